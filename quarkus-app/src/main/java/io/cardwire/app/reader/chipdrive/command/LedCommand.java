package io.cardwire.app.reader.chipdrive.command;

import io.cardwire.app.shell.Failure;
import io.cardwire.chipdrive.hardware.Led;
import io.cardwire.device.Options;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "led", description = "Sets the terminal's LED.")
final class LedCommand extends SlotCommand {
    @Parameters(index = "1", paramLabel = "STATE", description = "off, on, red, green or yellow.")
    String state = "";

    @Override
    public Integer call() throws InterruptedException {
        Led led = Failure.checked(() -> Options.choice("STATE", state, Led.class));
        return withTerminal(SlotCommand::sampleEid, drive -> drive.setLed(led));
    }
}
