package io.cardwire.app.probe;

import io.cardwire.app.reader.bdx118.Bdx118Dialect;
import io.cardwire.app.reader.bdx118.LayoutQuestions;
import io.cardwire.app.reader.chipdrive.ChipdriveTrace;
import io.cardwire.app.terminal.Failure;
import io.cardwire.app.terminal.Messages;
import io.cardwire.app.terminal.StopSignals;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.frames.Grammar;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.device.internal.Options;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "trace",
        description = "Shows a reader's bytes with their time and meaning. Card data is masked, for a bug report.")
public final class TraceCommand implements Callable<Integer> {
    @Mixin
    LineOptions options = new LineOptions();

    @Mixin
    public ReaderOptions reader = new ReaderOptions();

    @Option(names = "--listen-only", description = "Never write to the port. Not for a CHIPDRIVE.")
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

    private final AtomicBoolean interrupted = new AtomicBoolean();

    @Override
    public Integer call() throws InterruptedException {
        Device device = reader.device();
        Dialect declared = reader.dialect();
        checkUsage(device);
        long nanos = limitNanos();
        StopSignals.handle(this::interrupt);
        // The port first, so that a wrong one does not empty an earlier trace's files.
        try (Line line = Line.open(options, Objects.requireNonNullElse(device, Device.BDX118));
                TraceFile saved = new TraceFile(save);
                TraceFile capture = new TraceFile(raw)) {
            TraceLog log = new TraceLog(reveal, saved, capture);
            log.comment(
                    "Trace of " + line.address() + " at " + options.settings().baudRate() + " baud, "
                            + LocalDate.now(ZoneOffset.UTC) + ", times in UTC. > sent, < received, = decoded.");
            log.comment(reveal ? "Card data is shown: do not pass this on." : "Card data is masked as **.");
            long start = System.nanoTime();
            BooleanSupplier stopped = () -> interrupted.get() || System.nanoTime() - start >= nanos || isComplete(log);
            if (declared == null) {
                traceUndeclared(line, log, device, stopped);
            } else {
                listen(line, log, declared, stopped);
            }
        }
        return ExitCode.OK;
    }

    private void checkUsage(@Nullable Device device) {
        reader.slot();
        if (count != null && count < 1) {
            throw Failure.wrongUsage("--count must be 1 or more");
        }
        if (raw != null && !reveal) {
            throw Failure.wrongUsage("--raw writes card data unmasked; add --reveal, or use --save for a masked trace");
        }
        if (raw != null && save != null && absolute(raw).equals(absolute(save))) {
            throw Failure.wrongUsage("--raw and --save need different files");
        }
        if (device == Device.CHIPDRIVE) {
            checkChipdriveUsage();
        }
    }

    private static Path absolute(Path file) {
        return file.toAbsolutePath().normalize();
    }

    private void checkChipdriveUsage() {
        if (listenOnly) {
            throw Failure.wrongUsage("a CHIPDRIVE speaks only when asked; leave out --listen-only");
        }
        if (raw != null) {
            throw Failure.wrongUsage("a CHIPDRIVE's dialogue has no data format for --raw; use --save");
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

    private boolean isComplete(TraceLog log) {
        return count != null && log.reads() >= count;
    }

    private void traceUndeclared(Line line, TraceLog log, @Nullable Device device, BooleanSupplier stopped)
            throws InterruptedException {
        Questions questions = new Questions(line, options, log::row);
        boolean mayBeChipdrive = device == null && !listenOnly;
        if (device == Device.CHIPDRIVE || (mayBeChipdrive && questions.chipdriveModel() != null)) {
            poll(line, log, stopped);
            return;
        }
        Layout layout = listenOnly ? null : LayoutQuestions.layout(questions);
        if (mayBeChipdrive && layout == null && questions.startingChipdriveModel() != null) {
            poll(line, log, stopped);
        } else {
            listenByAnswer(line, log, device == Device.BDX118, layout, questions.echoed(), stopped);
        }
    }

    private void poll(Line line, TraceLog log, BooleanSupplier stopped) throws InterruptedException {
        checkChipdriveUsage();
        log.comment("Polling a CHIPDRIVE; a poll that repeats the one before is left out. Insert a card.");
        new ChipdriveTrace(line, log).run(options, reader.slot(), stopped);
    }

    private void listenByAnswer(
            Line line,
            TraceLog log,
            boolean isBdx118,
            @Nullable Layout layout,
            boolean echoed,
            BooleanSupplier stopped) {
        Dialect dialect = layout == null ? null : decodable(layout, log);
        if (isBdx118 && layout == null) {
            log.comment("The reader has not told its layout; if it is not the factory's, give --preset or --from.");
            dialect = Bdx118Dialect.of(Bdx118Layout.factory());
        } else if (dialect == null) {
            log.comment(
                    echoed
                            ? "What is sent comes back: this is a loopback."
                            : "Listening to tell the format. Insert a card.");
            dialect = ListeningTrace.recognise(line, log, stopped);
        }
        if (dialect != null) {
            listen(line, log, dialect, stopped);
        }
    }

    private static @Nullable Dialect decodable(Layout layout, TraceLog log) {
        try {
            return new Bdx118Dialect(new Grammar(layout));
        } catch (IllegalArgumentException e) {
            log.comment(Messages.of(e) + ".");
            return null;
        }
    }

    private void listen(Line line, TraceLog log, Dialect dialect, BooleanSupplier stopped) {
        log.comment("Decoding as " + dialect.description() + ".");
        new ListeningTrace(line, log, dialect).run(stopped, () -> isComplete(log));
    }
}
