package io.cardwire.app.reader.chipdrive.command;

import picocli.CommandLine.Command;

@Command(
        name = "chipdrive",
        description = "Works with the card in a Towitoko CHIPDRIVE. The port 'sim' needs no hardware.",
        subcommands = {
            StatusCommand.class,
            ReadCardCommand.class,
            DumpCommand.class,
            WriteCommand.class,
            PinCommand.class,
            ApduCommand.class,
            LedCommand.class,
            BalanceCommand.class
        })
public final class ChipdriveCommand {}
