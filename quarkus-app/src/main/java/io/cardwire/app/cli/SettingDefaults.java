package io.cardwire.app.cli;

import io.cardwire.app.delivery.Delivery;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * Takes what the command line leaves out from the settings: {@code --some-option} from {@code cardwire.some-option},
 * and a command's parameters from the setting that their {@code descriptionKey} names.
 */
final class SettingDefaults {
    private SettingDefaults() {}

    /** Sets the program's defaults, and returns the arguments with the parameters that the settings add. */
    static String[] apply(CommandLine program, String... arguments) {
        // A first, lenient pass, since --config and -D say where the settings are.
        commands(program).forEach(command -> command.parser().collectErrors(true));
        ParseResult given = program.parseArgs(arguments);
        commands(program).forEach(command -> command.parser().collectErrors(false));

        Path file = null;
        for (ParseResult level = given; level != null; level = level.subcommand()) {
            if (level.isUsageHelpRequested() || level.isVersionHelpRequested()) {
                return arguments;
            }
            file = level.matchedOptionValue("--config", file);
            level.matchedOptionValue("-D", Map.<String, String>of()).forEach(System::setProperty);
            given = level;
        }
        ProgramSettings settings = new ProgramSettings(file);
        settings.requireKnown(SettingDefaults::knownSettings);

        // picocli would expand a default once more, and make $ of $$.
        given.commandSpec().defaultValueProvider(defaults(settings, given)).interpolateVariables(false);
        String[] completed = withParameters(settings, given, arguments);
        settings.export(); // last, since it hides which source a list came from
        return completed;
    }

    private static Set<String> knownSettings() {
        Stream<String> ofOptions = commands(Commands.parserOfSettings())
                .flatMap(command -> command.args().stream())
                .map(SettingDefaults::settingOf)
                .filter(Objects::nonNull);
        return Stream.concat(Delivery.settingNames(), ofOptions).collect(Collectors.toSet());
    }

    private static Stream<CommandSpec> commands(CommandLine parent) {
        return Stream.concat(
                Stream.of(parent.getCommandSpec()),
                parent.getSubcommands().values().stream().flatMap(SettingDefaults::commands));
    }

    /** The name of the setting that stands in for an option or parameter, if one does. */
    static @Nullable String settingOf(ArgSpec argument) {
        CommandSpec command = argument.command();
        if (command != null && !Commands.takesSettings(command)) {
            return null;
        }
        if (argument instanceof OptionSpec option) {
            boolean settable = option.longestName().startsWith("--") && !option.usageHelp() && !option.versionHelp();
            return settable ? ProgramSettings.PREFIX + option.longestName().substring(2) : null;
        }
        String key = argument.descriptionKey();
        return key != null && key.startsWith(ProgramSettings.PREFIX) ? key : null;
    }

    /** Looked up before picocli asks, as it would wrap a failure in words of its own. */
    private static IDefaultValueProvider defaults(ProgramSettings settings, ParseResult given) {
        IdentityHashMap<ArgSpec, @Nullable String> defaults = new IdentityHashMap<>();
        for (OptionSpec option : given.commandSpec().options()) {
            String name = settingOf(option);
            // An option that is given gets no default: picocli would turn a flag into the opposite of its default.
            if (name != null && !given.hasMatchedOption(option)) {
                defaults.put(option, settings.value(name));
            }
        }
        return defaults::get;
    }

    /** Appends the parameters as arguments, because a picocli default is one string and cannot hold a list. */
    private static String[] withParameters(ProgramSettings settings, ParseResult given, String... arguments) {
        List<String> completed = new ArrayList<>(List.of(arguments));
        for (PositionalParamSpec parameter : given.commandSpec().positionalParameters()) {
            String name = settingOf(parameter);
            if (name != null && given.matchedPositionals().isEmpty()) {
                completed.addAll(settings.values(name));
            }
        }
        return completed.toArray(String[]::new);
    }
}
