package io.cardwire.app.cli;

import io.cardwire.app.convert.DecodeCommand;
import io.cardwire.app.convert.EncodeCommand;
import io.cardwire.app.probe.DetectCommand;
import io.cardwire.app.probe.PortsCommand;
import io.cardwire.app.probe.TraceCommand;
import io.cardwire.app.reader.ReaderKind.Tools;
import io.cardwire.app.simulate.SimulateCommand;
import io.quarkus.runtime.ImageMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;

/** The program's commands. Modelling them all would take half of a start, so only those in use are added. */
final class Commands {
    /** The other commands take none: a forgotten one must not spend a card's last try, or reveal a card. */
    private static final List<Object> WITH_SETTINGS =
            List.of(DemoCommand.class, DeskCommand.class, ReadCommand.class, RunCommand.class, OutboxCommand.class);

    /** Modelled while the binary is built, which spares each start the reflection. */
    private static final @Nullable CommandLine PREBUILT =
            ImageMode.current() == ImageMode.NATIVE_BUILD ? parser(WITH_SETTINGS) : null;

    private Commands() {}

    /** With the command that the first argument names, or else with all, as help and completion list them. */
    static CommandLine parserFor(String... arguments) {
        String name = arguments.length == 0 ? "" : arguments[0];
        if (PREBUILT != null && PREBUILT.getSubcommands().containsKey(name)) {
            return PREBUILT;
        }
        List<Object> all = new ArrayList<>(WITH_SETTINGS);
        if (named(all, name).isEmpty()) {
            all.add(new PortsCommand(ReaderKinds::otherPorts));
            all.add(new DetectCommand(ReaderKinds.each(Tools::probe).values()));
            all.add(new TraceCommand(ReaderKinds.each(Tools::probe)));
            all.add(new SimulateCommand(ReaderKinds.each(Tools::simulation)));
            all.add(new DecodeCommand(ReaderKinds.each(Tools::formats)));
            all.add(new EncodeCommand(ReaderKinds.each(Tools::formats)));
            all.addAll(ReaderKinds.each(Tools::command).values());
        }
        List<Object> named = named(all, name);
        return named.isEmpty() ? parser(all).addSubcommand(CompletionCommand.class) : parser(named);
    }

    private static List<Object> named(List<Object> commands, String name) {
        return commands.stream()
                .filter(command -> (command instanceof Class<?> type ? type : command.getClass())
                        .getAnnotation(Command.class)
                        .name()
                        .equals(name))
                .toList();
    }

    static CommandLine parserOfSettings() {
        return PREBUILT == null ? parser(WITH_SETTINGS) : PREBUILT;
    }

    static boolean takesSettings(CommandSpec command) {
        return command.parent() == null
                || WITH_SETTINGS.contains(command.userObject().getClass());
    }

    /** @param commands each a command, or its class */
    private static CommandLine parser(List<?> commands) {
        // No option has these types, and picocli would look them up by reflection for each command.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine parser = new CommandLine(new Main());
        for (Object command : commands) {
            CommandLine subcommand = new CommandLine(command);
            if (subcommand.getCommand() instanceof IModelTransformer completing) {
                completing.transform(subcommand.getCommandSpec());
            }
            parser.addSubcommand(subcommand);
        }
        return parser;
    }
}
