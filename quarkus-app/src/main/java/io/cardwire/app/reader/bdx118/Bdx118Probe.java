package io.cardwire.app.reader.bdx118;

import io.cardwire.app.probe.Dialect;
import io.cardwire.app.probe.Finding;
import io.cardwire.app.probe.Questions;
import io.cardwire.app.probe.ReaderProbe;
import io.cardwire.app.probe.Recognition;
import io.cardwire.app.probe.Trace;
import io.cardwire.app.probe.TraceRow;
import io.cardwire.app.shell.Messages;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.bdx118.tool.LayoutFrames;
import io.cardwire.bdx118.tool.LayoutQuestions;
import io.cardwire.bdx118.tool.Layouts;
import io.cardwire.serial.reader.CardSimulator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** Finds a BDX118 by asking for its layout, or by a card in one of the presets. */
final class Bdx118Probe implements ReaderProbe {
    @Mixin
    LayoutSource source = new LayoutSource();

    @Override
    public CardSimulator simulator() {
        return new Bdx118Simulator(source.layoutOrFactory());
    }

    @Override
    public @Nullable Finding ask(Questions questions) {
        Bdx118Layout layout = askForLayout(questions);
        if (layout == null) {
            return null;
        }
        String found = "Found " + describe(layout) + ".";
        try {
            Dialect dialect = dialect(layout);
            // With these options, cards decode even if the reader does not answer when it is next asked.
            return new Finding("bdx118", dialect.options(), found, trace -> trace.listen(dialect));
        } catch (IllegalArgumentException undecodable) {
            String cause = Messages.of(undecodable) + ".";
            String explanation = found + " It cannot be read until 'cardwire bdx118 apply' changes that. " + cause;
            return new Finding("bdx118", Map.of(), explanation, trace -> {
                trace.log().comment(cause);
                trace.listenForAnyDialect();
            });
        }
    }

    /** Null if no BDX118 answers, or a card interrupts it. */
    private static @Nullable Bdx118Layout askForLayout(Questions line) {
        LayoutQuestions questions = new LayoutQuestions();
        for (String question = questions.next(); question != null && line.mayAsk(); question = questions.next()) {
            String reply = line.ask(question, "BDX118 location " + questions.location() + "?", 0, questions::isReply);
            if (reply == null) {
                questions.timedOut();
            } else {
                line.understood(reply, "holds " + questions.value());
            }
        }
        return line.mayAsk() ? questions.layout() : null;
    }

    @Override
    public List<Dialect> dialects(String bytes) {
        return Layouts.presets().values().stream()
                .filter(layout -> Recognition.fits(new LayoutFrames(layout).captureDecoder(), bytes))
                .map(Bdx118Probe::dialect)
                .toList();
    }

    @Override
    public Trace.Method traceMethod() {
        Dialect assumed = dialect(source.layoutOrFactory());
        if (source.isGiven()) {
            return trace -> trace.listen(assumed);
        }
        return trace -> {
            Finding finding = trace.mayAsk() ? ask(trace.questions()) : null;
            if (finding == null) {
                trace.log()
                        .comment(
                                "The reader has not told its layout; if it is not the factory's, give --preset or --from.");
                trace.listen(assumed);
            } else {
                finding.traceMethod().run(trace);
            }
        };
    }

    private static Dialect dialect(Bdx118Layout layout) {
        LayoutFrames frames = new LayoutFrames(layout);
        return new Dialect(
                "bdx118",
                Layouts.changesFromFactory(layout),
                describe(layout),
                " It did not answer: a card was in, it needs switching off and on, or its RxD is not connected."
                        + " With the factory layout, reads warn layoutUnconfirmed until it does.",
                frames::lineDecoder,
                "",
                (bytes, timeAt) -> frames.cut(bytes).stream()
                        .map(frame -> new TraceRow(
                                TraceRow.Direction.RECEIVED,
                                timeAt.apply(frame.from()),
                                bytes.substring(frame.from(), frame.to()),
                                frame.framing(),
                                frame.note()))
                        .toList());
    }

    private static String describe(Bdx118Layout layout) {
        String name = Layouts.presetName(layout)
                .map(preset -> "the " + preset + " layout")
                .orElse("a layout of its own");
        return "a BDX118 with " + name + " (" + layout.options().get("fields") + ")";
    }
}
