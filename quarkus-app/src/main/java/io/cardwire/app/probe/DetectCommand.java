package io.cardwire.app.probe;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.ReaderUri;
import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import io.cardwire.device.Options;
import io.cardwire.serial.link.PortAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "detect",
        description = "Finds out which reader is on a port, and prints its URI. It changes no reader and no card.")
public final class DetectCommand implements Callable<Integer> {
    private static final long ASK_AGAIN_MILLIS = 2000;

    /** A card that has begun when the time is up may finish. */
    private static final long GRACE_MILLIS = 2000;

    private static final List<String> ON_SILENCE = List.of(
            "Power: a BDX118 or an IDGetter needs its own supply. A BDX118 flashes its green LED while it waits.",
            "A card left in: a BDX118 then does not answer. Take it out, and switch the reader off and on.",
            "No card: an IDGetter speaks only when one goes in. --wait gives more time.",
            "Wires: the reader's TxD goes to the computer's RxD, and ground to ground. Try crossing TxD and RxD.",
            "The port: 'cardwire ports' lists the others.");

    @Mixin
    LineOptions options = new LineOptions();

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            description = "How long to listen for a card when no reader answers. The default is 30s.")
    String wait = "30s";

    @Mixin
    SystemPorts system = new SystemPorts();

    private final Collection<ReaderProbe> readers;
    private final Recognition recognition;
    private List<String> advice = ON_SILENCE;

    /** @param readers the first is also the reader behind the port {@code sim} */
    public DetectCommand(Collection<ReaderProbe> readers) {
        this.readers = readers;
        recognition = new Recognition(readers);
    }

    @Override
    public Integer call() {
        long patience = Failure.checked(() -> Options.duration("--wait", Options.millis("--wait", wait), 0));
        try (ProbeLine line = ProbeLine.open(options, readers.iterator().next())) {
            Questions questions = new Questions(line, options, row -> {});
            Finding finding = recognition.ask(questions);
            return finding == null ? listen(line, questions, patience) : answered(finding);
        }
    }

    private int listen(ProbeLine line, Questions questions, long patience) {
        if (patience > 0 && !questions.echoed()) {
            Screen.ERR.println(Screen.ERR.styled(
                    Style.NOTE, "No reader answers. Insert a card now; if one is in, take it out first."));
        }
        long start = System.nanoTime();
        long askAt = line.now() + ASK_AGAIN_MILLIS;
        while (!questions.echoed() && (millisSince(start) < patience || line.hasKeptBytes())) {
            List<Chunk> burst = new ArrayList<>();
            line.listenToBurst(burst, () -> millisSince(start) > patience + GRACE_MILLIS);
            if (!burst.isEmpty()) {
                String bytes = Chunk.join(burst);
                List<Dialect> fitting = recognition.dialects(bytes);
                if (!fitting.isEmpty()) {
                    return heard(fitting);
                }
                unrecognised(bytes);
            }
            // A reader may answer once its card is out, or its boot loader is done.
            if (line.now() >= askAt && millisSince(start) < patience) {
                Finding finding = recognition.askUnpolled(questions);
                if (finding != null) {
                    return answered(finding);
                }
                askAt = line.now() + ASK_AGAIN_MILLIS;
            }
        }
        return nothing(
                questions.echoed()
                        ? List.of("What is sent comes back: this is a loopback. Look for a test plug, a short between"
                                + " TxD and RxD, or a device server that echoes.")
                        : advice);
    }

    private static long millisSince(long nanos) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanos);
    }

    private void unrecognised(String bytes) {
        List<String> latest = List.of(Recognition.advice(bytes));
        if (!latest.equals(advice)) {
            Screen.ERR.println(
                    "Heard " + bytes.length() + " bytes that fit no reader. Take the card out, and try it again.");
        }
        advice = latest;
    }

    private int answered(Finding finding) {
        return found(finding.scheme(), finding.options(), finding.explanation());
    }

    private int found(String scheme, Map<String, String> needed, String explanation) {
        String uri = uri(scheme, needed);
        Screen.ERR.println(Screen.ERR.styled(Style.GOOD, explanation));
        Screen.ERR.println("Read a card with: cardwire read " + ReaderUri.quoted(uri));
        // A person pastes it into a shell; a script's $(...) would keep the quotes.
        Screen.OUT.println(Screen.OUT.isTerminal() ? ReaderUri.quoted(uri) : uri);
        return ExitCode.OK;
    }

    private int heard(List<Dialect> fitting) {
        if (fitting.size() == 1) {
            Dialect only = fitting.get(0);
            return found(only.scheme(), only.options(), "Heard " + only.description() + "." + only.caveat());
        }
        Screen.ERR.println(Screen.ERR.styled(
                Style.BAD, "Heard a Wiegand converter, but its line is ambiguous. It fits each of these:"));
        fitting.forEach(
                dialect -> Screen.ERR.println("  " + ReaderUri.quoted(uri(dialect.scheme(), dialect.options()))));
        Screen.ERR.println("Look up the converter's setting, set it to send bits, or try another card.");
        return ExitCode.SOFTWARE;
    }

    private int nothing(List<String> checks) {
        Screen.ERR.println(Screen.ERR.styled(
                Style.BAD, "No reader found on " + Screen.harmless(options.port.toString()) + ". What to check:"));
        checks.forEach(check -> Screen.ERR.println("- " + check));
        return ExitCode.SOFTWARE;
    }

    private String uri(String scheme, Map<String, String> needed) {
        String port = options.port.address().toString();
        String stable = options.port.address() instanceof PortAddress.Local ? system.stablePath(port) : port;
        Map<String, String> all = new LinkedHashMap<>(needed);
        all.putAll(options.given());
        return ReaderUri.of(scheme, ReaderUri.takes(stable) ? stable : port, all);
    }
}
