package io.cardwire.app.probe;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.ReaderArguments;
import io.cardwire.app.shell.StopSignals;
import io.cardwire.device.Options;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "trace",
        description = "Shows a reader's bytes with their time and meaning. Card data is masked, for a bug report.")
public final class TraceCommand implements Callable<Integer>, IModelTransformer {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    LineOptions options = new LineOptions();

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "One of ${COMPLETION-CANDIDATES}. By default it is detected.")
    @Nullable
    String device;

    @Option(
            names = "--listen-only",
            description = "Never write to the port. Not for a reader that speaks only when asked.")
    boolean listenOnly;

    @Option(names = "--reveal", description = "Show card data, in the saved trace too.")
    boolean reveal;

    @Option(names = "--save", paramLabel = "FILE", description = "Also write the trace to this file.")
    @Nullable
    Path save;

    @Option(
            names = "--raw",
            paramLabel = "FILE",
            description = "Write the reader's own bytes to this file, for 'cardwire decode'. Needs --reveal.")
    @Nullable
    Path raw;

    @Option(names = "--count", paramLabel = "N", description = "Stop after N reads.")
    @Nullable
    Integer count;

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this time, such as 30s.")
    @Nullable
    String duration;

    private final Map<String, ReaderProbe> readers;
    private final AtomicBoolean interrupted = new AtomicBoolean();

    /** @param readers by scheme; the first is behind the port {@code sim}, unless the options name another */
    public TraceCommand(Map<String, ReaderProbe> readers) {
        this.readers = readers;
    }

    @Override
    public CommandSpec transform(CommandSpec command) {
        ReaderArguments.offer(command, "DEVICE", readers.keySet());
        ReaderArguments.addOptions(command, readers);
        return command;
    }

    @Override
    public Integer call() throws InterruptedException {
        String scheme = namedScheme();
        ReaderProbe named = scheme == null ? null : readers.get(scheme);
        Trace.Method method = named == null ? this::traceUnknown : Failure.checked(named::traceMethod);
        checkUsage();
        checkUsageFor(scheme);
        long nanos = limitNanos();
        StopSignals.handle(this::interrupt);
        // The port first, so that a wrong one does not empty an earlier trace's files.
        try (ProbeLine line = ProbeLine.open(
                        options, named == null ? readers.values().iterator().next() : named);
                TraceFile saved = save == null ? null : new TraceFile(save);
                TraceFile capture = raw == null ? null : new TraceFile(raw)) {
            TraceLog log = new TraceLog(reveal, saved, capture);
            log.comment(
                    "Trace of " + line.address() + " at " + options.settings().baudRate() + " baud, "
                            + LocalDate.now(ZoneOffset.UTC) + ", times in UTC. > sent, < received, = decoded.");
            log.comment(reveal ? "Card data is shown: do not pass this on." : "Card data is masked as **.");
            long start = System.nanoTime();
            BooleanSupplier complete = () -> count != null && log.reads() >= count;
            BooleanSupplier stopped =
                    () -> interrupted.get() || System.nanoTime() - start >= nanos || complete.getAsBoolean();
            Questions questions = new Questions(line, options, log::row);
            method.run(new Trace(questions, log, new Recognition(readers.values()), !listenOnly, stopped, complete));
        }
        return ExitCode.OK;
    }

    /** The reader that {@code --device} names or another option implies; null if it is to be detected. */
    private @Nullable String namedScheme() {
        Map<String, String> optionsByScheme = new LinkedHashMap<>();
        String name = device;
        if (name != null) {
            optionsByScheme.put(Failure.checked(() -> Options.choice("--device", name, readers.keySet())), "--device");
        }
        for (String scheme : readers.keySet()) {
            optionsByScheme.computeIfAbsent(scheme, key -> ReaderArguments.givenOption(spec, key));
        }
        if (optionsByScheme.size() > 1) {
            throw Failure.wrongUsage(optionsByScheme.entrySet().stream()
                    .map(given -> given.getValue() + " means " + given.getKey())
                    .collect(Collectors.joining(", ", "the options name different readers: ", "")));
        }
        return optionsByScheme.keySet().stream().findFirst().orElse(null);
    }

    private void traceUnknown(Trace trace) throws InterruptedException {
        Finding finding = trace.mayAsk() ? trace.recognition().ask(trace.questions()) : null;
        if (finding == null) {
            trace.listenForAnyDialect();
        } else {
            checkUsageFor(finding.scheme());
            finding.traceMethod().run(trace);
        }
    }

    private void checkUsage() {
        if (count != null && count < 1) {
            throw Failure.wrongUsage("--count must be 1 or more");
        }
        if (raw != null && !reveal) {
            throw Failure.wrongUsage("--raw writes card data unmasked; add --reveal, or use --save for a masked trace");
        }
        if (raw != null && save != null && absolute(raw).equals(absolute(save))) {
            throw Failure.wrongUsage("--raw and --save need different files");
        }
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private void checkUsageFor(@Nullable String scheme) {
        ReaderProbe reader = readers.get(scheme);
        if (reader != null && reader.isPolled() && (listenOnly || raw != null)) {
            throw Failure.wrongUsage(scheme + " speaks only when asked"
                    + (listenOnly ? "; leave out --listen-only" : ", so it has no data format for --raw; use --save"));
        }
    }

    private long limitNanos() {
        String time = duration;
        return time == null
                ? Long.MAX_VALUE
                : TimeUnit.MILLISECONDS.toNanos(Failure.checked(() -> Options.millis("--duration", time)));
    }

    /** The first Ctrl-C lets a card's read finish; a second does not wait for that. */
    private void interrupt() {
        if (interrupted.getAndSet(true)) {
            Runtime.getRuntime().halt(ExitCode.SOFTWARE);
        }
    }
}
