package io.cardwire.app.reader.chipdrive.command;

import io.cardwire.app.shell.Failure;
import io.cardwire.device.Options;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.smartcardio.CommandAPDU;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "apdu",
        description =
                "Sends commands to a processor card in one session, and prints each response with its status word.")
final class ApduCommand extends SlotCommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "HEX", description = "A command APDU.")
    List<String> commands = new ArrayList<>();

    @Option(names = "--raw", description = "Send the bytes as they are, whatever the protocol, as T=14 needs.")
    boolean raw;

    @Override
    public Integer call() throws InterruptedException {
        List<byte[]> bursts = commands.stream()
                .map(command -> Failure.checked(() -> Options.secretHex("a command", command)))
                .toList();
        if (!raw) {
            bursts.forEach(burst -> Failure.checked(() -> new CommandAPDU(burst)));
        }
        return withCard(SlotCommand::sampleEid, drive -> {
            try {
                for (byte[] burst : bursts) {
                    System.out.println(HexFormat.ofDelimiter(" ")
                            .withUpperCase()
                            .formatHex(raw ? drive.raw(burst) : drive.apdu(burst)));
                }
            } finally {
                drive.deactivate();
            }
        });
    }
}
