package io.cardwire.app.probe;

import io.cardwire.app.reader.bdx118.Bdx118Dialect;
import io.cardwire.app.reader.bdx118.LayoutQuestions;
import io.cardwire.app.reader.bdx118.Layouts;
import io.cardwire.app.reader.idgetter.IdGetterDialect;
import io.cardwire.app.terminal.Failure;
import io.cardwire.app.terminal.Messages;
import io.cardwire.app.terminal.ReaderUri;
import io.cardwire.app.terminal.Screen;
import io.cardwire.app.terminal.Screen.Style;
import io.cardwire.bdx118.internal.protocol.frames.Grammar;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.device.internal.Options;
import io.cardwire.serial.internal.link.PortAddress;
import java.util.ArrayList;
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

    private static final List<String> SILENCE = List.of(
            "Power: a BDX118 or an IDGetter needs its own supply. A waiting BDX118 flashes its green LED.",
            "Wires: the reader's TxD goes to the computer's RxD, and ground to ground. Try crossing TxD and RxD.",
            "A card left in: a BDX118 then does not answer. Take it out, and switch the reader off and on.",
            "No card inserted: an IDGetter speaks only when one goes in. --wait gives more time.",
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

    private List<String> advice = SILENCE;

    @Override
    public Integer call() {
        long patience = Failure.checked(() -> Options.duration("--wait", Options.millis("--wait", wait), 0));
        try (Line line = Line.open(options, Device.BDX118)) {
            Questions questions = new Questions(line, options, row -> {});
            String model = questions.chipdriveModel();
            if (model != null) {
                return foundChipdrive(model);
            }
            Layout layout = LayoutQuestions.layout(questions);
            if (layout != null) {
                return answered(layout);
            }
            model = questions.startingChipdriveModel();
            return model == null ? listen(line, questions, patience) : foundChipdrive(model);
        }
    }

    private int foundChipdrive(String model) {
        String slots = model.equals("twin") ? " A twin's second slot is slot=2." : "";
        return found(Device.CHIPDRIVE, Map.of(), "Found a CHIPDRIVE, model " + model + "." + slots);
    }

    private int listen(Line line, Questions questions, long patience) {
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
                List<Dialect> fitting = Recognition.of(bytes);
                if (!fitting.isEmpty()) {
                    return fitting.size() == 1 ? heard(fitting.get(0)) : ambiguous(fitting);
                }
                unrecognised(bytes);
            }
            // A BDX118 answers once its card is out, or its boot loader is done.
            if (line.now() >= askAt && millisSince(start) < patience) {
                Layout layout = LayoutQuestions.layout(questions);
                if (layout != null) {
                    return answered(layout);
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

    private int answered(Layout layout) {
        String explanation = "Found " + Bdx118Dialect.describe(layout) + ".";
        Map<String, String> needed = Map.of();
        try {
            Grammar.requireDecodable(layout);
            // So that cards decode even if the reader does not answer when it is next asked.
            needed = Layouts.changesFromFactory(layout);
        } catch (IllegalArgumentException e) {
            explanation += " It cannot be read until 'cardwire bdx118 apply' changes that. " + Messages.of(e) + ".";
        }
        return found(Device.BDX118, needed, explanation);
    }

    private int heard(Dialect dialect) {
        String explanation = "Heard " + dialect.description() + ".";
        if (dialect.device() == Device.BDX118) {
            explanation +=
                    " It did not answer: a card was in, it needs switching off and on, or its RxD is not connected."
                            + " With the factory layout, reads warn layoutUnconfirmed until it does.";
        } else if (dialect instanceof IdGetterDialect getter && getter.isUnchecked()) {
            explanation += " No other format fits, but a bare number proves little: compare a read with the card.";
        }
        return found(dialect.device(), dialect.options(), explanation);
    }

    private int found(Device device, Map<String, String> needed, String explanation) {
        String uri = uri(device, needed);
        Screen.ERR.println(Screen.ERR.styled(Style.GOOD, explanation));
        Screen.ERR.println("Read a card with: cardwire read " + ReaderUri.quoted(uri));
        // A person pastes it into a shell; a script's $(...) would keep the quotes.
        Screen.OUT.println(Screen.OUT.isTerminal() ? ReaderUri.quoted(uri) : uri);
        return ExitCode.OK;
    }

    private int ambiguous(List<Dialect> fitting) {
        Screen.ERR.println(Screen.ERR.styled(
                Style.BAD, "Heard a Wiegand converter, but its line is ambiguous. It fits each of these:"));
        fitting.forEach(
                dialect -> Screen.ERR.println("  " + ReaderUri.quoted(uri(dialect.device(), dialect.options()))));
        Screen.ERR.println("Look up the converter's setting, set it to send bits, or try another card.");
        return ExitCode.SOFTWARE;
    }

    private int nothing(List<String> checks) {
        Screen.ERR.println(Screen.ERR.styled(
                Style.BAD, "No reader found on " + Screen.harmless(options.port) + ". What to check:"));
        checks.forEach(check -> Screen.ERR.println("- " + check));
        return ExitCode.SOFTWARE;
    }

    private String uri(Device device, Map<String, String> needed) {
        String port = options.address().toString();
        String stable = options.address() instanceof PortAddress.Device ? system.stablePath(port) : port;
        Map<String, String> all = new LinkedHashMap<>(needed);
        all.putAll(options.given());
        return ReaderUri.of(Options.spelling(device), ReaderUri.takes(stable) ? stable : port, all);
    }
}
