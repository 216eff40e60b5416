package io.cardwire.app.shell;

import static java.util.Objects.requireNonNull;

import io.cardwire.device.Options;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Completes a command with what depends on the list of readers, which its annotations cannot know. */
public final class ReaderArguments {
    private ReaderArguments() {}

    /** Adds the options that each object declares, under its reader's scheme. */
    public static void addOptions(CommandSpec command, Map<String, ?> readers) {
        readers.forEach((scheme, options) -> command.addMixin(scheme, CommandSpec.forAnnotatedObjectLenient(options)));
    }

    /** The reader that an argument names, or else that one of its own options implies. */
    public static @Nullable String namedReader(
            CommandSpec command, String argument, @Nullable String name, Set<String> schemes) {
        String named = name == null ? null : Failure.checked(() -> Options.choice(argument, name, schemes));
        for (String scheme : schemes) {
            for (OptionSpec option :
                    requireNonNull(command.mixins().get(scheme)).options()) {
                if (command.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                    if (named != null && !named.equals(scheme)) {
                        throw Failure.wrongUsage(option.longestName() + " is for " + scheme + ", not for " + named);
                    }
                    named = scheme;
                }
            }
        }
        return named;
    }

    /** Gives the argument with this label the values that help and completion offer. */
    public static void offer(CommandSpec command, String label, Collection<String> values) {
        ArgSpec argument = command.args().stream()
                .filter(candidate -> candidate.paramLabel().equals(label))
                .findFirst()
                .orElseThrow();
        command.remove(argument);
        command.add(
                argument instanceof OptionSpec option
                        ? option.toBuilder().completionCandidates(values).build()
                        : ((PositionalParamSpec) argument)
                                .toBuilder().completionCandidates(values).build());
    }
}
