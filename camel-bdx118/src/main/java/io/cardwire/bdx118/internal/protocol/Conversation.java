package io.cardwire.bdx118.internal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.CardDecoder;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that passes between the host and one reader: cards, and the dialogue that shares their line. One command is
 * under way at a time. The caller sends what {@link #takeOutput} returns after each call.
 */
public final class Conversation implements CardDecoder {
    private static final long REPLY_MILLIS = 500;
    private static final long HOLD_MILLIS = 50;
    private static final long FIRST_RETRY_MILLIS = 1000;
    private static final long LAST_RETRY_MILLIS = 30_000;
    private static final long QUIET_AFTER_CARD_MILLIS = 300;

    // Bytes this soon after opening, and no more than the line carries in that time, were already under way.
    private static final long OPENING_MILLIS = 20;
    private static final int OPENING_BYTES = 32;

    private final LayoutFollower cards = new LayoutFollower();
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private Dialogue.@Nullable Outcome ownOutcome;
    private Policy policy = Policy.PASSIVE;
    private @Nullable Dialogue dialogue;
    private @Nullable Request request;
    private boolean runsOwnErrands = true;
    private boolean heardCard;
    private boolean ownErrandDue;
    private boolean lockOwed;
    private boolean mayHoldHalfCommand = true;
    private long openingUntil = -1;
    private int askedTwice;
    private long lastByteAt;
    private long quietAt;
    private long retryAt;
    private long retryDelay = FIRST_RETRY_MILLIS;

    private record Request(Command command, ReplyFilter filter, long deadline, boolean repeated) {}

    /** One that sends nothing unless it is given an errand. The next errand pays a lock that is owed. */
    public static Conversation onRequest() {
        Conversation conversation = new Conversation();
        conversation.runsOwnErrands = false;
        return conversation;
    }

    /** @param local whether bytes reach the host as they are sent, so that their timing can be trusted */
    public void opened(long now, boolean local, Consumer<CardEvent.Builder> events) {
        cards.reconnected(now, events);
        mayHoldHalfCommand = true;
        openingUntil = local ? now + OPENING_MILLIS : -1;
        quietAt = local ? openingUntil + 1 : now;
        restartOwnErrand(now);
    }

    public boolean follows(Policy wanted) {
        return wanted.equals(policy);
    }

    public void follow(Policy next, long now, Consumer<CardEvent.Builder> events) {
        if (!follows(next)) {
            policy = next;
            cards.follow(next, now, events);
            restartOwnErrand(now);
        }
    }

    private void restartOwnErrand(long now) {
        ownErrandDue = policy.mode() != LayoutMode.DECLARED;
        retrySoon(now);
    }

    /** The reader may be listening again, as after a card is taken out. */
    public void retrySoon(long now) {
        retryDelay = FIRST_RETRY_MILLIS;
        retryAt = now;
    }

    /** When {@link #begin} may next be called, or {@link Long#MAX_VALUE} while an errand is under way. */
    public long freeAt() {
        return dialogue == null ? quietAt : Long.MAX_VALUE;
    }

    public void begin(Dialogue errand, long now) {
        dialogue = errand;
        if (lockOwed) {
            errand.owesLock();
        }
        advance(errand, now);
    }

    public byte[] takeOutput() {
        byte[] bytes = output.toByteArray();
        output.reset();
        return bytes;
    }

    /** How asking for or applying the layout went, once. */
    public Dialogue.@Nullable Outcome takeOwnOutcome() {
        Dialogue.Outcome outcome = ownOutcome;
        ownOutcome = null;
        return outcome;
    }

    public boolean layoutIsTrusted() {
        return cards.isTrusted();
    }

    /** Whether anything but replies has come, which is taken for a card. */
    public boolean heardCard() {
        return heardCard;
    }

    /** Why no card can be decoded, if so. */
    public @Nullable String problem() {
        return cards.problem();
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        if (now <= openingUntil && length < OPENING_BYTES) {
            cards.startMayBeMissed();
        }
        openingUntil = -1;
        lastByteAt = now;
        ByteArrayOutputStream others = new ByteArrayOutputStream(length);
        for (int i = 0; i < length; i++) {
            Request awaited = request;
            if (awaited == null) {
                others.write(bytes, i, length - i);
                break;
            }
            Integer value = awaited.filter().accept(bytes[i], others);
            if (value != null) {
                passOn(others, now, events);
                answered(awaited.command(), value, now, events);
            }
        }
        passOn(others, now, events);
    }

    private void passOn(ByteArrayOutputStream others, long now, Consumer<CardEvent.Builder> events) {
        if (others.size() > 0) {
            cards.feed(others.toByteArray(), others.size(), now, events);
            others.reset();
            heardCard = true;
            quietAt = now + QUIET_AFTER_CARD_MILLIS;
            retrySoon(now);
        }
    }

    private void answered(Command command, int value, long now, Consumer<CardEvent.Builder> events) {
        request = null;
        if (mayHoldHalfCommand) {
            mayHoldHalfCommand = false;
            askedTwice = command.location(); // the half-typed command may have been for this location too
        }
        cards.learn(command.location(), value, now, events);
        Dialogue errand = dialogue;
        if (errand != null) {
            errand.answered(command, value);
            advance(errand, now);
        }
    }

    private void advance(Dialogue errand, long now) {
        Command command = errand.next();
        if (command == null) {
            finish(errand);
        } else {
            send(command, now, false);
        }
    }

    private void finish(Dialogue errand) {
        dialogue = null;
        lockOwed = errand.finish().leftUnlocked();
    }

    private void send(Command command, long now, boolean repeated) {
        if (mayHoldHalfCommand) {
            output.writeBytes(Command.CLEAR_LINE.getBytes(US_ASCII));
        }
        output.writeBytes(command.bytes());
        ReplyFilter filter = new ReplyFilter(command.location(), askedTwice, mayHoldHalfCommand);
        request = new Request(command, filter, now + REPLY_MILLIS, repeated);
    }

    @Override
    public boolean isMidCard() {
        return cards.isMidCard();
    }

    @Override
    public long deadline() {
        Request awaited = request;
        long dialogueAt = dialogue != null && awaited != null ? awaited.deadline() : ownErrandAt();
        return Math.min(Math.min(cards.deadline(), releaseAt()), dialogueAt);
    }

    /** A card's last digits can look like the start of the reply; when nothing follows, they are the card's. */
    private long releaseAt() {
        Request awaited = request;
        return awaited != null && awaited.filter().mayHoldEndOfCard() ? lastByteAt + HOLD_MILLIS : Long.MAX_VALUE;
    }

    private void release(Request awaited, long now, Consumer<CardEvent.Builder> events) {
        ByteArrayOutputStream others = new ByteArrayOutputStream();
        awaited.filter().flush(others);
        passOn(others, now, events);
    }

    private long ownErrandAt() {
        boolean wanted = ownErrandDue || lockOwed || !cards.isTrusted();
        return wanted && runsOwnErrands ? Math.max(retryAt, freeAt()) : Long.MAX_VALUE;
    }

    @Override
    public long restsAfter() {
        return cards.restsAfter();
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        Request awaited = request;
        Dialogue errand = dialogue;
        if (awaited != null && now >= releaseAt()) {
            release(awaited, now, events);
        }
        if (errand != null && awaited != null && now >= awaited.deadline()) {
            unanswered(errand, awaited, now, events);
        }
        cards.tick(now, events);
        if (now >= ownErrandAt()) {
            beginOwnErrand(now);
        }
    }

    private void unanswered(Dialogue errand, Request awaited, long now, Consumer<CardEvent.Builder> events) {
        release(awaited, now, events);
        boolean interrupted = awaited.filter().sawOtherBytes();
        if (!interrupted && !awaited.repeated()) {
            // Noise in the reader's input spoils the first command after it.
            send(awaited.command(), now, true);
            askedTwice = awaited.command().location();
            return;
        }
        if (awaited.command().value() != null) {
            cards.learn(awaited.command().location(), null, now, events);
        }
        errand.fail(
                interrupted
                        ? "a card interrupted the dialogue; take it out"
                        : "the reader does not answer: a card is in, it needs switching off and on since the last card, "
                                + "or the cable does not reach its RxD");
        // The filter stays until the next command, so that a late reply is not taken for a card.
        request = interrupted ? null : request;
        advance(errand, now);
    }

    private void beginOwnErrand(long now) {
        boolean applies = ownErrandDue && policy.mode() == LayoutMode.APPLY;
        retryAt = now + 2 * REPLY_MILLIS + retryDelay;
        retryDelay = Math.min(2 * retryDelay, LAST_RETRY_MILLIS);
        Dialogue errand = applies ? Dialogue.apply(policy.options()) : Dialogue.readLayout();
        begin(
                errand.whenDone(outcome -> {
                    // Writing again what the reader refused would only wear its memory.
                    ownErrandDue &= outcome.failure() != null && !outcome.refused();
                    ownOutcome = outcome;
                }),
                now);
    }

    @Override
    public void end(Consumer<CardEvent.Builder> events) {
        cards.end(events);
    }

    @Override
    public void abandon(Consumer<CardEvent.Builder> events) {
        Request awaited = request;
        if (awaited != null && awaited.filter().mayHoldEndOfCard()) {
            release(awaited, lastByteAt, events);
        }
        request = null;
        output.reset();
        Dialogue errand = dialogue;
        if (errand != null) {
            errand.fail("the link was lost");
            finish(errand);
        }
        cards.abandon(events);
    }
}
