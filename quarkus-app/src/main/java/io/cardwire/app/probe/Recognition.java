package io.cardwire.app.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.codec.CardDecoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Tells which kind of reader is on a line: by its answer to a question, or else by the bytes of a card. */
public final class Recognition {
    /** How long a polled reader may take to start, counted from the port's opening. */
    private static final long START_UP_MILLIS = 3000;

    static final String LOOPBACK = "What is sent comes back: this is a loopback. Look for a test plug, a short between"
            + " TxD and RxD, or a device server that echoes.";

    private static final long ASK_AGAIN_MILLIS = 2000;
    private static final long CARD_GAP_MILLIS = 1000;
    private static final long LONGEST_CARD_MILLIS = 5000;
    private static final int MAX_CARD_BYTES = 32 * 1024;

    private final Collection<ReaderProbe> readers;
    private final Questions questions;
    private final ProbeLine line;
    private final Consumer<String> unknown;

    /** @param unknown is given the bytes that fit no reader */
    Recognition(Collection<ReaderProbe> readers, Questions questions, Consumer<String> unknown) {
        this.readers = readers;
        this.questions = questions;
        this.unknown = unknown;
        line = questions.line;
    }

    /**
     * Asks, and then listens until it is stopped. Several findings mean that a card's bytes, which stay on the line, do
     * not decide.
     *
     * @param prompt is run when no reader has answered
     */
    List<Finding> find(Runnable prompt, BooleanSupplier stopped) {
        List<Finding> found = askEachKind(stopped);
        if (found.isEmpty() && !questions.echoed()) {
            prompt.run();
        }
        long askAt = line.now() + ASK_AGAIN_MILLIS;
        while (found.isEmpty()
                && !questions.echoed()
                && (!stopped.getAsBoolean() || !line.kept().isEmpty())) {
            found = hear(stopped);
            // A reader may answer once its card is out, or its boot loader is done.
            if (found.isEmpty() && line.now() >= askAt && !stopped.getAsBoolean()) {
                found = ask(false);
                askAt = line.now() + ASK_AGAIN_MILLIS;
            }
        }
        return found;
    }

    /** The polled kinds first, and then again for one that is still starting, which noise does not end. */
    private List<Finding> askEachKind(BooleanSupplier stopped) {
        List<Finding> found = ask(true);
        found = found.isEmpty() ? ask(false) : found;
        while (found.isEmpty()
                && line.now() < START_UP_MILLIS
                && (questions.mayAsk() || !line.kept().isEmpty())) {
            found = hear(stopped);
            found = found.isEmpty() ? ask(true) : found;
        }
        return found;
    }

    private List<Finding> ask(boolean polled) {
        return readers.stream()
                .filter(reader -> reader.isPolled() == polled)
                .map(reader -> reader.ask(questions))
                .filter(Objects::nonNull)
                .limit(1)
                .toList();
    }

    /** Lets a card that has begun finish, and gives the findings of the first kind that has any. */
    private List<Finding> hear(BooleanSupplier stopped) {
        long start = line.now();
        long lastByteAt = start;
        do {
            // After a stop, bytes no longer prolong the wait, as noise never falls silent.
            lastByteAt = line.listen() && !stopped.getAsBoolean() ? line.now() : lastByteAt;
            if (line.kept().isEmpty()) {
                return List.of();
            }
        } while (line.now() < Math.min(lastByteAt + CARD_GAP_MILLIS, start + LONGEST_CARD_MILLIS)
                && line.kept().length() < MAX_CARD_BYTES);
        String bytes =
                line.kept().replaceFirst("^[\\x00\\x1C\\x80-\\xFF]{1,16}(?=[\\x02\\d])", ""); // from switching on
        for (ReaderProbe reader : readers) {
            List<Finding> fitting = reader.fitting(bytes);
            if (!fitting.isEmpty()) {
                return fitting;
            }
        }
        unknown.accept(line.take());
        return List.of();
    }

    /** Whether a decoder reads all of these bytes, as cards or as the reader's own reports of bad cards. */
    public static boolean fits(CardDecoder decoder, String bytes) {
        List<CardEvent.Builder> events = new ArrayList<>();
        decoder.feed(bytes.getBytes(ISO_8859_1), bytes.length(), 0, events::add);
        decoder.end(events::add);
        return !events.isEmpty()
                && events.stream()
                        .map(event -> event.build().error())
                        .allMatch(error -> error == null || error.kind() == ErrorKind.READER);
    }

    /** Mostly printable, which leaves room for accents and framing bytes. */
    public static boolean isText(String bytes) {
        long printable = bytes.chars()
                .filter(next -> (next >= ' ' && next <= '~') || next == '\r' || next == '\n' || next == '\t')
                .count();
        return 3 * printable >= 2L * bytes.length();
    }

    /** What to check about bytes that fit nothing. */
    static String advice(String bytes) {
        return isText(bytes)
                ? "Text arrives, but in no format that Cardwire knows unasked. A reader with a layout of its own must be"
                        + " asked for it: take the card out, switch the reader off and on, and connect its RxD."
                : "The bytes are garbage, which means a wrong baud rate: try --baud-rate, and over tcp:// the device"
                        + " server's setting. Else check the ground wire, and that the adapter is RS232, not TTL.";
    }
}
