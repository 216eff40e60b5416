package io.cardwire.app.cli;

import io.cardwire.app.convert.DecodeCommand;
import io.cardwire.app.convert.EncodeCommand;
import io.cardwire.app.probe.DetectCommand;
import io.cardwire.app.probe.PortsCommand;
import io.cardwire.app.probe.TraceCommand;
import io.cardwire.app.reader.bdx118.Bdx118Command;
import io.cardwire.app.reader.chipdrive.command.ChipdriveCommand;
import io.cardwire.app.reader.idgetter.EnrolCommand;
import io.cardwire.app.simulate.SimulateCommand;
import io.quarkus.runtime.ImageMode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** The program's commands. Modelling them all would take half of a start, so only those in use are added. */
final class Commands {
    private record Entry(String name, Class<?> type) {}

    /** The other commands take none: a forgotten one must not spend a card's last try, or reveal a card. */
    private static final List<Entry> WITH_SETTINGS = List.of(
            new Entry("demo", DemoCommand.class),
            new Entry("read", ReadCommand.class),
            new Entry("run", RunCommand.class),
            new Entry("outbox", OutboxCommand.class));

    private static final List<Entry> TOOLS = List.of(
            new Entry("ports", PortsCommand.class),
            new Entry("detect", DetectCommand.class),
            new Entry("trace", TraceCommand.class),
            new Entry("bdx118", Bdx118Command.class),
            new Entry("chipdrive", ChipdriveCommand.class),
            new Entry("decode", DecodeCommand.class),
            new Entry("encode", EncodeCommand.class),
            new Entry("enrol", EnrolCommand.class),
            new Entry("simulate", SimulateCommand.class));

    /** Modelled while the binary is built, which spares each start the reflection. */
    private static final @Nullable CommandLine PREBUILT =
            ImageMode.current() == ImageMode.NATIVE_BUILD ? parser(WITH_SETTINGS) : null;

    private Commands() {}

    /** With the command that the first argument names, or else with all, as help and completion list them. */
    static CommandLine parserFor(String... arguments) {
        List<Entry> all = Stream.concat(WITH_SETTINGS.stream(), TOOLS.stream()).toList();
        List<Entry> named = all.stream()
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

    private static CommandLine parser(List<Entry> commands) {
        // No option has these types, and picocli would look them up by reflection for each command.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine parser = new CommandLine(new Main());
        commands.forEach(command -> parser.addSubcommand(command.type()));
        return parser;
    }
}
