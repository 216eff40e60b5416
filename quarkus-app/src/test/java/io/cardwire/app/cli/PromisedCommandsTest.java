package io.cardwire.app.cli;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.testing.PromiseList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A script that calls the program keeps working, so config/public-commands.txt lists what it may say. */
class PromisedCommandsTest {
    @Test
    void theCommandsAndFlagsAreAsPromised() throws IOException {
        new PromiseList(Path.of("..", "config", "public-commands.txt"))
                .check(facts(Commands.parserFor()).toList());
    }

    private static Stream<String> facts(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        List<String> facts = new ArrayList<>();
        // One line for all, as a further required argument would break the scripts that exist.
        facts.add("needs only "
                + spec.args().stream()
                        .filter(ArgSpec::required)
                        .flatMap(PromisedCommandsTest::names)
                        .sorted()
                        .toList());
        for (ArgSpec argument : spec.args()) {
            if (spec.parent() == null || !isOnEveryCommand(argument)) {
                names(argument).forEach(name -> facts.addAll(facts(name, argument)));
            }
        }
        return Stream.concat(
                facts.stream().map(fact -> spec.qualifiedName() + ": " + fact),
                command.getSubcommands().values().stream().flatMap(PromisedCommandsTest::facts));
    }

    private static boolean isOnEveryCommand(ArgSpec argument) {
        return argument.inherited()
                || (argument instanceof OptionSpec option && (option.usageHelp() || option.versionHelp()));
    }

    private static List<String> facts(String name, ArgSpec argument) {
        List<String> facts = new ArrayList<>();
        Object standard = argument.defaultValue() == null ? argument.initialValue() : argument.defaultValue();
        facts.add("%s takes %s values, and defaults to %s".formatted(name, argument.arity(), standard));
        requireNonNullElse(argument.completionCandidates(), List.<String>of())
                .forEach(value -> facts.add(name + " takes " + value));
        return facts;
    }

    private static Stream<String> names(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? Stream.of(option.names())
                : Stream.of("argument " + ((PositionalParamSpec) argument).index());
    }
}
