package io.cardwire.app.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.codec.CardDecoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells which kind of reader is on a line: by its answer to a question, or else by the bytes of a card. */
public final class Recognition {
    /** How long a polled reader may take to start, counted from the port's opening. */
    private static final long START_UP_MILLIS = 3000;

    /** More than this is a reader that sends a card, and no noise of one that starts. */
    private static final int MAX_NOISE_BYTES = 256;

    private static final long NOISE_GAP_MILLIS = 200;

    private final Collection<ReaderProbe> readers;

    Recognition(Collection<ReaderProbe> readers) {
        this.readers = readers;
    }

    /** Asks for each kind once, the polled ones first, and then again for a polled one that is still starting. */
    @Nullable
    Finding ask(Questions questions) {
        Finding finding = ask(questions, ReaderProbe::isPolled);
        if (finding == null) {
            finding = askUnpolled(questions);
        }
        return finding == null ? askWhileStarting(questions) : finding;
    }

    @Nullable
    Finding askUnpolled(Questions questions) {
        return ask(questions, reader -> !reader.isPolled());
    }

    private @Nullable Finding ask(Questions questions, Predicate<ReaderProbe> which) {
        return readers.stream()
                .filter(which)
                .map(reader -> reader.ask(questions))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Noise does not end the asking. If no reader answers, what was heard is put back for listening. */
    private @Nullable Finding askWhileStarting(Questions questions) {
        ProbeLine line = questions.line;
        List<Chunk> heard = new ArrayList<>();
        while (!questions.echoed() && line.now() < START_UP_MILLIS) {
            if (line.hasKeptBytes()) {
                line.listenToBurst(heard, NOISE_GAP_MILLIS, () -> line.now() >= START_UP_MILLIS);
                String bytes = Chunk.join(heard);
                if (bytes.length() > MAX_NOISE_BYTES || !dialects(bytes).isEmpty()) {
                    break;
                }
            }
            Finding finding = ask(questions, ReaderProbe::isPolled);
            if (finding != null) {
                return finding;
            }
        }
        line.putBack(heard);
        return null;
    }

    /** The dialects of the first kind that has any for these bytes. If there are several, the bytes do not decide. */
    List<Dialect> dialects(String heard) {
        String bytes = heard.replaceFirst("^[\\x00\\x1C\\x80-\\xFF]{1,16}(?=[\\x02\\d])", ""); // from switching on
        return readers.stream()
                .map(reader -> reader.dialects(bytes))
                .filter(fitting -> !fitting.isEmpty())
                .findFirst()
                .orElse(List.of());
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
