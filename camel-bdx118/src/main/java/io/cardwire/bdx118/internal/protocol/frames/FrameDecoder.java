package io.cardwire.bdx118.internal.protocol.frames;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.codec.CardDecoder;
import io.cardwire.card.eid.EidField;
import io.cardwire.card.eid.EidText;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Assembles cards from frames. It holds one chunk of input and at most two cards, about 6 kB.
 *
 * <h2>Theory of operation</h2>
 *
 * The reader marks neither the start nor the end of a card. So the decoder assumes that a card starts at the offset
 * {@code start}, and reads all its fields from there in one {@link CardAttempt}. If that fails, it reports one error
 * and tries later offsets. No field is carried from one attempt to the next. It is in one of three states:
 *
 * <ul>
 *   <li><em>Reading:</em> a whole card is a read, and the next starts behind it. A bad frame leads to searching.
 *   <li><em>Searching:</em> it skips to where a card could start, such as behind a pause or a frame. Failures there
 *       are the rest of the same damage and are not reported. A whole card, or a long silence, leads back to reading.
 *   <li><em>Settling:</em> without field ids, a card that lost its last field looks whole once the next card's first
 *       has come. Where that is possible, the card waits for more bytes or for a short silence.
 * </ul>
 *
 * <p>If the reader may have one of several layouts, each offset is tried with each, and the best attempt counts.
 *
 * <p>With {@code fields=name,zip&fieldId=true&postfix=3B}, a card that is pulled out before a whole one:
 *
 * <pre>
 * 007MEERT;007DUPONT;0181000;
 * ^ offset 0 has a name, and then another name in the place of zip: one error
 *  ^^^^^^^^ no card can start at offsets 1 to 8
 *          ^ offset 9 has both fields: the read DUPONT, 1000
 * </pre>
 *
 * <p>With {@code fields=name,zip,municipality&postfix=3B}, a card that lost its last field:
 *
 * <pre>
 * MEERT;2580;  (pause)  DUPONT;1000;Brussel;
 * ^ offset 0 has three fields, but the line paused before the third: settling
 *                       ^ a name and a zip start here, so DUPONT is no municipality: one error, then this read
 * </pre>
 */
public final class FrameDecoder implements CardDecoder {
    private static final long DEFAULT_TIMEOUT_MILLIS = 1500;
    private static final long PAUSE_MILLIS = 150;
    private static final long SETTLE_MILLIS = 250;

    private final boolean capture;
    private final @Nullable Long givenTimeout;
    private final ReceivedBytes received = new ReceivedBytes();
    private List<Grammar> grammars;

    /** That of the attempt in hand. */
    private Grammar grammar;

    /** The longest time that the reader waits between two fields. */
    private int delay;

    private int start;
    private @Nullable FrameScanner scanner;
    /** An error was reported, and no card has started since. */
    private boolean searching;
    /** The end of the good fields before the last error. An attempt that starts before it gives no new error. */
    private int reportedUpTo;
    /** A whole card waits for proof that its last field is not the next card's first. */
    private boolean settling;

    private boolean startMayBeMissed;

    private FrameDecoder(Grammar grammar, boolean capture, @Nullable Long cardTimeout) {
        this.grammar = grammar;
        this.capture = capture;
        givenTimeout = cardTimeout;
        grammars = List.of(grammar);
        delay = grammar.layout().longestDelay();
    }

    /** @param cardTimeout the silence that ends a card, in milliseconds; null for the default */
    public static FrameDecoder forLine(Grammar grammar, @Nullable Long cardTimeout) {
        return new FrameDecoder(grammar, false, cardTimeout);
    }

    /** For bytes whose timing is lost: each card is checked against what follows it. */
    public static FrameDecoder forCapture(Grammar grammar) {
        return new FrameDecoder(grammar, true, null);
    }

    /** Decodes a capture that is all there, so no card is tried first without its end. */
    static void readWhole(Grammar grammar, byte[] bytes, Consumer<CardEvent.Builder> events) {
        FrameDecoder decoder = forCapture(grammar);
        decoder.received.append(bytes, bytes.length, 0, PAUSE_MILLIS);
        decoder.end(events);
    }

    /** Changes the layouts that are tried, the likeliest first. A card that is under way goes on. */
    public void use(List<Grammar> next) {
        grammars = next;
        delay = next.stream()
                .mapToInt(each -> each.layout().longestDelay())
                .max()
                .orElseThrow();
    }

    /** The next bytes were already under way when the port opened. */
    public void startMayBeMissed() {
        grammar = grammars.get(0);
        startMayBeMissed = !grammar.fieldIsMarked() && !grammar.hasChecksum();
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        tick(now, events);
        received.append(bytes, length, now, PAUSE_MILLIS + delay);
        if (startMayBeMissed
                && attempt(start, grammar, false).obstacle() != null
                && grammars.stream().noneMatch(other -> headerMayBeAt(start, other))) {
            fail(CardAttempt.incomplete("the port was opened in the middle of a card"), events);
        }
        startMayBeMissed = false;
        decode(false, false, events);
    }

    /** The layout that decoded the event that is being passed on. */
    public Layout latestLayout() {
        return grammar.layout();
    }

    int heldBytes() {
        return received.length();
    }

    @Override
    public boolean isMidCard() {
        return searching || start < received.length();
    }

    @Override
    public long deadline() {
        return Math.min(cardDeadline(), capture ? Long.MAX_VALUE : received.pauseDeadline());
    }

    private long cardDeadline() {
        long timeout = requireNonNullElse(givenTimeout, DEFAULT_TIMEOUT_MILLIS + delay);
        // In a capture that is still being written, silence only releases a card that is whole.
        return (capture ? settling : isMidCard())
                ? received.lastByteAt() + (settling ? Math.min(SETTLE_MILLIS + delay, timeout) : timeout)
                : Long.MAX_VALUE;
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        received.silentUntil(now);
        if (settling && now >= cardDeadline()) {
            decode(false, true, events);
        }
        if (now >= cardDeadline()) {
            end(events);
        }
    }

    @Override
    public void end(Consumer<CardEvent.Builder> events) {
        decode(true, true, events);
        reset();
    }

    @Override
    public void abandon(Consumer<CardEvent.Builder> events) {
        decode(false, true, events);
        if (start < received.length()) {
            report(
                    attempt(start, grammar, false),
                    CardAttempt.incomplete("the link was lost in the middle of a card"),
                    events);
        }
        reset();
    }

    private void reset() {
        received.clear();
        start = 0;
        reportedUpTo = 0;
        searching = false;
    }

    /**
     * @param ended whether the input is over, so that an unfinished card is an error
     * @param settled whether a whole card has waited long enough for the bytes behind it
     */
    private void decode(boolean ended, boolean settled, Consumer<CardEvent.Builder> events) {
        settling = false;
        boolean progress = true;
        while (progress && start < received.length()) {
            CardAttempt card = bestAttempt(ended);
            if (card == null) {
                start++;
            } else {
                progress = step(card, ended, settled, events);
            }
        }
        int dropped = received.keepFrom(start);
        start -= dropped;
        reportedUpTo = Math.max(0, reportedUpTo - dropped);
    }

    /** Null if no card can start here. */
    private @Nullable CardAttempt bestAttempt(boolean ended) {
        CardAttempt best = null;
        for (Grammar candidate : grammars) {
            if (!searching || couldStartAt(start, candidate)) {
                CardAttempt card = attempt(start, candidate, ended);
                if (best == null || card.rank(ended) > best.rank(ended)) {
                    best = card;
                    grammar = candidate;
                }
            }
        }
        return best;
    }

    /** Acts on one attempt. Returns false if it needs more bytes or more time. */
    private boolean step(CardAttempt card, boolean ended, boolean settled, Consumer<CardEvent.Builder> events) {
        if (card.obstacle() instanceof ScanResult.ReaderError error) {
            events.accept(CardEvent.failed(
                    new CardError(ErrorKind.READER, "the reader could not read the card", error.code())));
            resumeAt(error.end());
        } else if (card.obstacle() instanceof ScanResult.Broken broken) {
            report(card, withAdvice(card, broken), events);
        } else if (card.obstacle() == null) {
            settling = !acceptOrRefuse(card, ended, settled, events);
            return !settling;
        } else if (ended) {
            EidField awaited = grammar.slots().get(card.goodFields()).field();
            ScanResult.Broken cut = CardAttempt.incomplete("the card ended before " + awaited + " was complete");
            report(card, card.end() == received.length() ? withAdvice(card, cut) : cut, events);
        } else {
            return false;
        }
        return true;
    }

    /** Adds advice if the missing field is a repeated one. The manual does not promise that it is sent twice. */
    private ScanResult.Broken withAdvice(CardAttempt card, ScanResult.Broken broken) {
        List<EidField> fields = grammar.layout().fields();
        EidField missing = fields.get(Math.min(card.goodFields(), fields.size() - 1));
        if (broken.kind() != ErrorKind.INCOMPLETE
                || card.goodFields() == fields.size()
                || fields.indexOf(missing) == card.goodFields()) {
            return broken;
        }
        String once = fields.stream().distinct().map(EidField::toString).collect(joining(","));
        return CardAttempt.incomplete(broken.message() + ". If every card lacks its second " + missing
                + ", this reader sends a repeated field only once: set fields=" + once + " with layout=apply");
    }

    /** Decides on a card that has all its fields. Returns false if only later bytes, or their absence, can tell. */
    private boolean acceptOrRefuse(
            CardAttempt card, boolean ended, boolean settled, Consumer<CardEvent.Builder> events) {
        if (stalledIn(card, 0) || stalledIn(card, card.goodFields() - 1)) {
            reportStall(card, events);
            return true;
        }
        for (int index = 1; index < card.goodFields(); index++) {
            if (!mayStartAnother(card, index)) {
                continue;
            }
            int inner = card.bound(index);
            CardAttempt other = attempt(inner, grammar, ended);
            if (other.end() < card.end()) {
                continue;
            }
            boolean proven = other.end() > card.end() && grammar.proves(other.goodFields());
            boolean likely = received.pausedAt(inner) && isFollowedByFragment(card, ended);
            if (!proven && !settled && (likely || other.obstacle() instanceof ScanResult.Unfinished)) {
                return false;
            }
            if (proven || likely) {
                report(card, CardAttempt.incomplete("a field is missing where two cards meet"), events);
                // Without a pause to show it, the field they share could be either's, so neither is read.
                start = received.pausedAt(inner) ? inner : inner + 1;
                return true;
            }
        }
        events.accept(EidText.read(card.fields(grammar)));
        resumeAt(card.end());
        return true;
    }

    /**
     * Whether the read that is being passed on proves its layout. A reader that sends these fields in another order
     * makes the end of one card and the start of the next look whole. A pause before the card rules that out, and so
     * does a field that comes first and last.
     */
    public boolean latestProvesLayout() {
        return grammar.layout().cardCanProve() && (start == 0 || received.pausedAt(start) || grammar.endsAsItStarts());
    }

    private void reportStall(CardAttempt card, Consumer<CardEvent.Builder> events) {
        boolean inFirst = stalledIn(card, 0) && start >= reportedUpTo;
        report(card, CardAttempt.incomplete("the line stopped in the middle of a field"), events);
        // What follows such a stop in the first field could be the rest of a name as well as a new one.
        start = inFirst ? card.bound(1) : start;
    }

    /** Whether bytes follow the card at once that are not plainly a card of their own. */
    private boolean isFollowedByFragment(CardAttempt card, boolean ended) {
        if (card.end() == received.length() || received.pausedAt(card.end())) {
            return false;
        }
        CardAttempt next = attempt(card.end(), grammar, ended);
        return next.obstacle() != null && !grammar.proves(next.goodFields());
    }

    /**
     * Without ids, a card that lost its last field would take the next card's first for it. So the next card may have
     * begun at this field, unless the card came in one go, with nothing behind it.
     */
    private boolean mayStartAnother(CardAttempt card, int index) {
        boolean followed = grammar.canRealign() && (capture || card.end() < received.length());
        return !grammar.layout().fieldId() && (followed || received.pausedIn(card.bound(index), dataEnd(card, index)));
    }

    private int dataEnd(CardAttempt card, int index) {
        return card.bound(index + 1) - grammar.trailer().length();
    }

    private boolean stalledIn(CardAttempt card, int index) {
        return !grammar.checksExtent()
                && FieldShape.of(grammar.slots().get(index).field()) == FieldShape.TEXT
                && received.stalledBetween(card.bound(index), dataEnd(card, index));
    }

    /** The rest of a damaged card fails at every offset, so a failure is reported only if it is surely a new card's. */
    private void report(CardAttempt card, ScanResult.Broken broken, Consumer<CardEvent.Builder> events) {
        boolean firstFieldDamaged = broken.kind() == ErrorKind.CHECKSUM
                && (grammar.layout().fieldId() || grammar.slots().size() == 1)
                && grammar.frameEndsAt(received.bytes(), start);
        if (!searching || (start >= reportedUpTo && (grammar.proves(card.goodFields()) || firstFieldDamaged))) {
            reportedUpTo = card.end();
            fail(broken, events);
        } else {
            start++;
        }
    }

    private void fail(ScanResult.Broken broken, Consumer<CardEvent.Builder> events) {
        events.accept(CardEvent.failed(new CardError(broken.kind(), broken.message())));
        searching = true;
        start++;
    }

    private void resumeAt(int offset) {
        start = offset;
        searching = false;
    }

    private boolean couldStartAt(int offset, Grammar candidate) {
        if (!candidate.canRealign()) {
            return false;
        }
        return received.pausedAt(offset)
                || candidate.frameEndsAt(received.bytes(), offset)
                || (capture && FrameScanner.bareChecksumEndsAt(candidate, received.bytes(), offset))
                || headerMayBeAt(offset, candidate)
                || (candidate.errorIsMarked() && candidate.errors().stream().anyMatch(error -> mayBeAt(error, offset)));
    }

    private boolean headerMayBeAt(int offset, Grammar candidate) {
        return candidate.fieldIsMarked() && mayBeAt(candidate.slots().get(0).header(), offset);
    }

    private boolean mayBeAt(BytePattern pattern, int offset) {
        return pattern.at(received.bytes(), offset) != BytePattern.Match.NO;
    }

    private CardAttempt attempt(int offset, Grammar tried, boolean ended) {
        if (scanner == null
                || !scanner.grammar.equals(tried)
                || scanner.input != received.bytes()
                || scanner.ended != ended) {
            scanner = new FrameScanner(tried, received.bytes(), ended);
        }
        return CardAttempt.at(offset, scanner);
    }
}
