package io.cardwire.app.reader.chipdrive.command;

import io.cardwire.chipdrive.hardware.Pin;
import io.cardwire.chipdrive.tool.SlotOperations;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "pin",
        description = {
            "Shows how many tries a memory card has left, or verifies or changes its PIN.",
            "PINs are asked for, or read from standard input, one to a line."
        })
final class PinCommand extends SlotCommand {
    @Option(names = "--verify", description = "Test a PIN. A wrong one costs a try.")
    boolean verify;

    @Option(names = "--change", description = "Take the present PIN and then a new one.")
    boolean change;

    @Option(
            names = "--last-try",
            description = "Let the PIN spend the last try. If it is wrong, the card is read-only for ever.")
    boolean lastTry;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Pin pin = verify || change ? PinInput.ask("PIN") : null;
        Pin newPin = change ? PinInput.askNew() : null;
        return withCard(MemoryJobs::sample, drive -> {
            if (pin != null) {
                drive.enterPin(pin, newPin, new SlotOperations.Risks(lastTry, false));
                System.out.println(change ? "the PIN is changed" : "the PIN is right");
            }
            System.out.println("tries left: " + drive.triesLeft());
        });
    }
}
