package io.cardwire.app.cli;

import io.cardwire.app.convert.DecodeCommand;
import io.cardwire.app.convert.EncodeCommand;
import io.cardwire.app.probe.DetectCommand;
import io.cardwire.app.probe.PortsCommand;
import io.cardwire.app.probe.TraceCommand;
import io.cardwire.app.reader.ReaderKind;
import io.cardwire.app.simulate.SimulateCommand;
import io.quarkus.runtime.ImageMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IModelTransformer;

/** The program's commands. Modelling them all would take half of a start, so only those in use are added. */
final class Commands {
    /** @param command makes the command, or gives its class */
    private record Subcommand(String name, Supplier<Object> command) {}

    /** The other commands take none: a forgotten one must not spend a card's last try, or reveal a card. */
    private static final List<Subcommand> WITH_SETTINGS = List.of(
            new Subcommand("demo", DemoCommand::new),
            new Subcommand("desk", DeskCommand::new),
            new Subcommand("read", ReadCommand::new),
            new Subcommand("run", RunCommand::new),
            new Subcommand("outbox", OutboxCommand::new));

    /** Modelled while the binary is built, which spares each start the reflection. */
    private static final @Nullable CommandLine PREBUILT =
            ImageMode.current() == ImageMode.NATIVE_BUILD ? parser(WITH_SETTINGS) : null;

    private Commands() {}

    private static List<Subcommand> all() {
        List<Subcommand> all = new ArrayList<>(WITH_SETTINGS);
        all.add(new Subcommand(
                "ports",
                () -> new PortsCommand(ReaderKinds.each(ReaderKind::otherPorts).values())));
        all.add(new Subcommand(
                "detect",
                () -> new DetectCommand(ReaderKinds.each(ReaderKind::probe).values())));
        all.add(new Subcommand("trace", () -> new TraceCommand(ReaderKinds.each(ReaderKind::probe))));
        all.add(new Subcommand("simulate", () -> new SimulateCommand(ReaderKinds.each(ReaderKind::simulation))));
        all.add(new Subcommand("decode", () -> new DecodeCommand(ReaderKinds.each(ReaderKind::formats))));
        all.add(new Subcommand("encode", () -> new EncodeCommand(ReaderKinds.each(ReaderKind::formats))));
        for (ReaderKind kind : ReaderKinds.ALL) {
            kind.commands().forEach((name, type) -> all.add(new Subcommand(name, () -> type)));
        }
        return all;
    }

    /** With the command that the first argument names, or else with all, as help and completion list them. */
    static CommandLine parserFor(String... arguments) {
        List<Subcommand> all = all();
        List<Subcommand> named = all.stream()
                .filter(entry -> arguments.length > 0 && entry.name().equals(arguments[0]))
                .toList();
        if (named.isEmpty()) {
            return parser(all).addSubcommand(CompletionCommand.class);
        }
        return PREBUILT != null && WITH_SETTINGS.containsAll(named) ? PREBUILT : parser(named);
    }

    static CommandLine parserOfSettings() {
        return PREBUILT == null ? parser(WITH_SETTINGS) : PREBUILT;
    }

    static boolean takesSettings(String qualifiedName) {
        return qualifiedName.equals("cardwire")
                || WITH_SETTINGS.stream().anyMatch(entry -> qualifiedName.equals("cardwire " + entry.name()));
    }

    private static CommandLine parser(List<Subcommand> commands) {
        // No option has these types, and picocli would look them up by reflection for each command.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine parser = new CommandLine(new Main());
        for (Subcommand entry : commands) {
            Object command = entry.command().get();
            CommandLine subcommand = new CommandLine(command);
            if (command instanceof IModelTransformer completing) {
                completing.transform(subcommand.getCommandSpec());
            }
            parser.addSubcommand(subcommand);
        }
        return parser;
    }
}
