package io.cardwire.app.reader.bdx118;

import io.cardwire.app.probe.Finding;
import io.cardwire.app.probe.ListeningTrace;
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
            // With these options, cards decode even if the reader does not answer when it is next asked.
            return finding(layout, found);
        } catch (IllegalArgumentException undecodable) {
            String cause =
                    " It cannot be read until 'cardwire bdx118 apply' changes that. " + Messages.of(undecodable) + ".";
            return new Finding("bdx118", Map.of(), found + cause, assumingFactory(found + cause));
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
    public List<Finding> fitting(String bytes) {
        String caveat =
                ". It did not answer: a card was in, it needs switching off and on, or its RxD is not connected."
                        + " With the factory layout, reads warn layoutUnconfirmed until it does.";
        return Layouts.presets().values().stream()
                .filter(layout -> Recognition.fits(new LayoutFrames(layout).captureDecoder(), bytes))
                .map(layout -> finding(layout, "Heard " + describe(layout) + caveat))
                .toList();
    }

    @Override
    public Trace.Method traceMethod() {
        if (source.isGiven()) {
            return listening(source.layoutOrFactory());
        }
        return trace -> {
            Finding finding = ask(trace.questions());
            String untold = "The reader has not told its layout; if it is not the factory's, give --preset or --from.";
            (finding == null ? assumingFactory(untold) : finding.traceMethod()).run(trace);
        };
    }

    private static Trace.Method assumingFactory(String why) {
        return trace -> {
            trace.log().comment(why);
            listening(Bdx118Layout.factory()).run(trace);
        };
    }

    private static Finding finding(Bdx118Layout layout, String explanation) {
        return new Finding("bdx118", Layouts.changesFromFactory(layout), explanation, listening(layout));
    }

    private static Trace.Method listening(Bdx118Layout layout) {
        LayoutFrames frames = new LayoutFrames(layout);
        return new ListeningTrace(
                describe(layout),
                frames.lineDecoder(),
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
