package io.cardwire.app.convert;

import io.cardwire.app.shell.Failure;
import io.cardwire.card.rules.EventStamper;
import java.time.Clock;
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
        name = "decode",
        description = "Turns a capture into JSON lines, one event for each card.",
        footer = {
            "%nExamples:",
            "  echo 00111222222233 | cardwire decode idgetter",
            "  cardwire decode bdx118 capture.bin --preset safe"
        })
public final class DecodeCommand implements Callable<Integer>, IModelTransformer {
    @Mixin
    final FormatOptions options;

    @Option(names = "--name", paramLabel = "NAME", description = "The reader's name in the events.")
    public @Nullable String name;

    public DecodeCommand(Map<String, Supplier<List<Format>>> readers) {
        options = new FormatOptions(readers);
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
        return options.complete(command);
    }

    @Override
    public Integer call() {
        Format format = Failure.checked(options::chosen);
        Codec codec = Failure.checked(() -> format.codec().apply(options.hex));
        return Input.convert(options.file, input -> {
            Capture capture =
                    new Capture(input, options.hex, new EventStamper(name, format.device(), Clock.systemUTC()));
            codec.decode(capture);
            if (capture.errors() > 0) {
                throw Failure.of(input.name + ": " + capture.errors()
                        + (capture.errors() == 1 ? " error event says" : " error events say")
                        + " what could not be read");
            }
            return ExitCode.OK;
        });
    }
}
