package io.cardwire.app.probe;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.ReaderArguments;
import io.cardwire.app.shell.StopSignals;
import io.cardwire.device.Options;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.camel.util.StopWatch;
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

    @Mixin
    TraceLog log = new TraceLog();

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
    public Integer call() throws InterruptedException, IOException {
        String scheme = ReaderArguments.namedReader(spec, "--device", device, readers.keySet());
        ReaderProbe named = readers.get(scheme);
        Trace.Method method = named == null ? this::traceUnknown : Failure.checked(named::traceMethod);
        log.check();
        checkUsageFor(scheme);
        String time = duration;
        long millis = time == null ? Long.MAX_VALUE : Failure.checked(() -> Options.millis("--duration", time));
        StopSignals.handle(this::interrupt);
        // The port first, so that a wrong one does not empty an earlier trace's files.
        try (ProbeLine line = new ProbeLine(
                        options, named == null ? readers.values().iterator().next() : named);
                TraceLog open = log) {
            open.begin(line.address() + " at " + options.settings().baudRate() + " baud");
            StopWatch watch = new StopWatch();
            BooleanSupplier stopped = () -> interrupted.get() || watch.taken() >= millis || log.isComplete();
            method.run(new Trace(new Questions(line, options, listenOnly, log::row), log, stopped));
        }
        return ExitCode.OK;
    }

    private void traceUnknown(Trace trace) throws InterruptedException {
        ProbeLine line = trace.line();
        Recognition recognition = new Recognition(readers.values(), trace.questions(), bytes -> {
            log.unasked(TraceRow.masked(line.arrival(), bytes, bytes.length() + " bytes from an unknown reader"));
            log.comment(Recognition.advice(bytes));
        });
        try {
            List<Finding> found = recognition.find(
                    () -> log.comment("Listening to tell the format. Insert a card."), trace.stopped());
            if (found.size() == 1) {
                checkUsageFor(found.get(0).scheme());
                found.get(0).traceMethod().run(trace);
            } else if (found.size() > 1) {
                throw Failure.of("the line fits several Wiegand encodings; choose with --format and --encoding");
            } else if (trace.questions().echoed()) {
                log.comment(Recognition.LOOPBACK);
            }
        } finally {
            log.unasked(TraceRow.masked(line.arrival(), line.take(), "not decoded"));
        }
    }

    private void checkUsageFor(@Nullable String scheme) {
        ReaderProbe reader = readers.get(scheme);
        if (reader != null && reader.isPolled() && (listenOnly || log.raw != null)) {
            throw Failure.wrongUsage(scheme + " speaks only when asked"
                    + (listenOnly ? "; leave out --listen-only" : ", so it has no data format for --raw; use --save"));
        }
    }

    /** The first Ctrl-C lets a card's read finish; a second does not wait for that. */
    private void interrupt() {
        if (interrupted.getAndSet(true)) {
            Runtime.getRuntime().halt(ExitCode.SOFTWARE);
        }
    }
}
