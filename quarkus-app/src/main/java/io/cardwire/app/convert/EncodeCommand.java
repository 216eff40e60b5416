package io.cardwire.app.convert;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.ReaderArguments;
import io.cardwire.device.Options;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

@Command(
        name = "encode",
        description = "Turns JSON lines or card numbers into what a reader would send.",
        footer = {
            "%nExamples:",
            "  echo 592-1234567-32 | cardwire encode wiegand26 --encoding facilityCard",
            "  cardwire encode bdx118 events.jsonl --preset safe > capture.bin"
        })
public final class EncodeCommand implements Callable<Integer>, IModelTransformer {
    private static final List<String> CARD_TYPES = List.of("EID", "SIS", "XEID");

    @Mixin
    final FormatOptions options;

    @Option(
            names = "--card-type",
            paramLabel = "TYPE",
            description = "The type of bare card numbers: ${COMPLETION-CANDIDATES}. The default is EID.")
    @Nullable
    String cardType;

    public EncodeCommand(Map<String, Supplier<List<Format>>> readers) {
        options = new FormatOptions(readers);
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
        ReaderArguments.offer(command, "TYPE", CARD_TYPES);
        return options.complete(command);
    }

    @Override
    public Integer call() {
        Codec codec = Failure.checked(() -> options.chosen().codec().apply(options.hex));
        String given = cardType;
        String type = given == null ? null : Failure.checked(() -> Options.choice("--card-type", given, CARD_TYPES));
        return Input.convert(options.file, input -> {
            Encoding encoding = new Encoding(codec, type, input, options.hex);
            Lines.read(input, encoding);
            return encoding.hasRefused() ? ExitCode.SOFTWARE : ExitCode.OK;
        });
    }
}
