package io.cardwire.app.convert;

import io.cardwire.app.shell.ReaderArguments;
import io.cardwire.device.Options;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code decode} and {@code encode} both take: the format, its options and the file. */
final class FormatOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "FORMAT", description = "One of ${COMPLETION-CANDIDATES}.")
    String format = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The default, or -, is standard input.")
    Path file = Path.of("-");

    @Option(names = "--hex", description = "For formats of raw bytes: lines of hex instead of bytes.")
    boolean hex;

    private final Map<String, Supplier<List<Format>>> readers;
    private final Map<String, Format> formats = new LinkedHashMap<>();

    /** @param readers by scheme; the picocli options that each declares become options of the command */
    FormatOptions(Map<String, Supplier<List<Format>>> readers) {
        this.readers = readers;
        readers.values().forEach(reader -> reader.get().forEach(each -> formats.put(each.name(), each)));
    }

    CommandSpec complete(CommandSpec spec) {
        ReaderArguments.offer(spec, "FORMAT", formats.keySet());
        ReaderArguments.addOptions(spec, readers);
        return spec;
    }

    /** @throws IllegalArgumentException if it is unknown, or an option belongs to another format */
    Format chosen() {
        Format chosen = Objects.requireNonNull(formats.get(Options.choice("FORMAT", format, formats.keySet())));
        refuseOptionsOfOthers(chosen.name());
        return chosen;
    }

    private void refuseOptionsOfOthers(String chosen) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            List<String> takers = formats.values().stream()
                    .filter(other -> other.options().contains(option.longestName()))
                    .map(Format::name)
                    .toList();
            if (!takers.isEmpty() && !takers.contains(chosen)) {
                throw new IllegalArgumentException(
                        option.longestName() + " is no option of " + chosen + ", only of " + String.join(", ", takers));
            }
        }
    }
}
