package io.cardwire.app.reader.bdx118;

import picocli.CommandLine.Command;

@Command(
        name = "bdx118",
        description = "Shows and changes how a BDX118 sends a card. The port 'sim' needs no hardware.",
        subcommands = {ShowCommand.class, ApplyCommand.class})
final class Bdx118Command {}
