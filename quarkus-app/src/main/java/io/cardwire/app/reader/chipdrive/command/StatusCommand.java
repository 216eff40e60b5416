package io.cardwire.app.reader.chipdrive.command;

import picocli.CommandLine.Command;

@Command(name = "status", description = "Shows the terminal's model and what kind of card is in it.")
final class StatusCommand extends SlotCommand {
    @Override
    public Integer call() throws InterruptedException {
        return withTerminal(
                SlotCommand::sampleEid,
                drive -> drive.status().forEach((key, value) -> System.out.printf("%-12s %s%n", key + ":", value)));
    }
}
