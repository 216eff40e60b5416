package io.cardwire.bdx118.internal.protocol.dialogue;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardwire.bdx118.internal.protocol.detection.LayoutFollower;
import io.cardwire.bdx118.internal.protocol.detection.LayoutPolicy;
import io.cardwire.bdx118.internal.protocol.detection.LayoutStatus;
import io.cardwire.card.CardEvent;
import io.cardwire.card.codec.CardDecoder;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that passes between the host and one reader: cards, and the configuration dialogue that shares their line. The
 * caller sends what {@link #takeOutput} returns after each call.
 *
 * <h2>Theory of operation</h2>
 *
 * The reader sends a card whenever one is shown, and from then on ignores commands. A reply has no framing that sets it
 * apart from card text. So only one command is under way at a time, and only the reply to that command is taken out of
 * the input. Every other byte goes to the {@link LayoutFollower}, in every state, so a card is never lost to a dialogue.
 *
 * <pre>
 * state       on                           next
 * Idle        a dialogue begins            Asked
 * Asked       the reply                    Asked for the next command, or Idle after the last
 *             500 ms of silence            AskedAgain
 *             500 ms, and a card came      the dialogue fails; Idle
 * AskedAgain  500 ms of silence            the dialogue fails; GaveUp
 *             anything else                as in Asked
 * GaveUp      the reply                    Idle; it is not believed
 *             a dialogue begins            Asked
 * any         the link is lost             the dialogue fails; Idle
 * </pre>
 *
 * AskedAgain repeats the command because noise in the reader's input spoils the first one after it. GaveUp keeps a late
 * reply from being taken for a card. A failed dialogue that has unlocked the reader goes to Asked once more, to lock it.
 * A dialogue begins on request, or when the {@link DialogueSchedule} says so and the line is quiet.
 */
public final class Conversation implements CardDecoder {
    static final long REPLY_MILLIS = 500;
    private static final long HOLD_MILLIS = 50;
    private static final long QUIET_AFTER_CARD_MILLIS = 300;

    // Bytes this soon after opening, and no more than the line carries in that time, were already under way.
    private static final long OPENING_MILLIS = 20;
    private static final int OPENING_BYTES = 32;

    /**
     * A command whose reply may come; there is none in the state Idle.
     *
     * @param dialogue null in the state GaveUp
     */
    private record Request(
            @Nullable Dialogue dialogue, Command command, ReplyFilter filter, long deadline, boolean again) {}

    private final LayoutFollower cards = new LayoutFollower(this::startOver);
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final DialogueSchedule schedule;
    private @Nullable Request request;

    /** Until the reader has answered, each command follows one that makes it discard any unfinished command. */
    private boolean mayHoldHalfCommand = true;

    /** The location for which a second reply may still come, or 0. */
    private int askedTwice;

    private long openingUntil = -1;
    private long lastByteAt;
    private long quietAt;
    private volatile boolean heardCard;

    public Conversation() {
        this(new DialogueSchedule(true));
    }

    private Conversation(DialogueSchedule schedule) {
        this.schedule = schedule;
    }

    /** One that begins no dialogue by itself. If the reader could not be locked, the next dialogue locks it. */
    public static Conversation onRequest() {
        return new Conversation(new DialogueSchedule(false));
    }

    /** @param local whether bytes reach the host as they are sent, so that their timing can be trusted */
    public void opened(long now, boolean local, Consumer<CardEvent.Builder> events) {
        cards.abandon(events);
        cards.reconnected();
        openingUntil = local ? now + OPENING_MILLIS : -1;
        quietAt = local ? openingUntil + 1 : now;
        startOver();
    }

    public void follow(LayoutPolicy next, long now, Consumer<CardEvent.Builder> events) {
        if (!next.equals(cards.policy())) {
            cards.tick(now, events);
            cards.follow(next);
            schedule.restart();
        }
    }

    /** Another reader may be at the other end now, and may hold an unfinished command. */
    private void startOver() {
        mayHoldHalfCommand = true;
        schedule.restart();
    }

    /** The reader may be listening again, as after a card is taken out. */
    public void retrySoon() {
        schedule.retrySoon();
    }

    /** When {@link #begin} may next be called, or {@link Long#MAX_VALUE} while a dialogue is under way. */
    public long freeAt() {
        // A new command replaces the filter, and with it what may be a card's first digit.
        boolean holdsBytes = request != null && request.filter().holdsBytes();
        return dialogue() != null ? Long.MAX_VALUE : Math.max(quietAt, holdsBytes ? lastByteAt + HOLD_MILLIS : 0);
    }

    private @Nullable Dialogue dialogue() {
        return request == null ? null : request.dialogue();
    }

    public void begin(Dialogue dialogue, long now) {
        if (schedule.lockIsDue()) {
            dialogue.lockAtEnd();
        }
        advance(dialogue, now, null);
    }

    /** The command whose reply is awaited, or null if no dialogue is under way. */
    public @Nullable Command awaitedCommand() {
        return request == null || request.dialogue() == null ? null : request.command();
    }

    public byte[] takeOutput() {
        if (request != null && request.dialogue() != null) {
            request.dialogue().sent(request.command());
        }
        byte[] bytes = output.toByteArray();
        output.reset();
        return bytes;
    }

    /** The outcome of the last dialogue that began by itself. Each is returned once. */
    public Dialogue.@Nullable Outcome takeOwnOutcome() {
        return schedule.takeOutcome();
    }

    /** For any thread. */
    public LayoutStatus status() {
        return cards.status();
    }

    /** Whether anything but replies has come, which is taken for a card. For any thread. */
    public boolean heardCard() {
        return heardCard;
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        boolean startMayBeMissed = now <= openingUntil && length < OPENING_BYTES;
        openingUntil = -1;
        lastByteAt = now;
        ByteArrayOutputStream others = new ByteArrayOutputStream(length);
        int next = 0;
        while (next < length && request != null) {
            Request asked = request;
            Integer value = asked.filter().accept(bytes[next++], others);
            if (value != null) {
                passOn(others, false, now, events);
                answered(asked, value, now, events);
            }
        }
        others.write(bytes, next, length - next);
        passOn(others, startMayBeMissed, now, events);
    }

    private void passOn(
            ByteArrayOutputStream others, boolean startMayBeMissed, long now, Consumer<CardEvent.Builder> events) {
        if (others.size() > 0) {
            cards.feed(others.toByteArray(), now, startMayBeMissed, events);
            others.reset();
            heardCard = true;
            quietAt = now + QUIET_AFTER_CARD_MILLIS;
            if (status().unapplied() && dialogue() == null) {
                schedule.restart(); // a reader that refused a value may have been replaced
            } else {
                schedule.retrySoon();
            }
        }
    }

    private void answered(Request asked, int value, long now, Consumer<CardEvent.Builder> events) {
        Command command = asked.command();
        Dialogue dialogue = asked.dialogue();
        request = null;
        if (dialogue == null) {
            return;
        }
        if (mayHoldHalfCommand) {
            mayHoldHalfCommand = false;
            askedTwice = command.location(); // the unfinished command may have been for this location too
        }
        if (dialogue.believes(command, value)) {
            if (!command.isContradictedBy(value)) {
                cards.learn(command.location(), value, events);
            }
            dialogue.answered(command, value);
        }
        advance(dialogue, now, null);
    }

    private void unanswered(Request asked, Dialogue dialogue, long now, Consumer<CardEvent.Builder> events) {
        release(asked, now, events);
        if (asked.filter().sawOtherBytes()) {
            dialogue.fail("a card interrupted the dialogue; take it out");
            advance(dialogue, now, null);
        } else if (asked.again()) {
            dialogue.fail("the reader does not answer: a card is in, it needs switching off and on since the "
                    + "last card, or the cable does not reach its RxD");
            advance(dialogue, now, new Request(null, asked.command(), asked.filter(), Long.MAX_VALUE, true));
        } else {
            send(dialogue, asked.command(), now, true);
            askedTwice = asked.command().location();
        }
    }

    private void send(Dialogue dialogue, Command command, long now, boolean again) {
        if (mayHoldHalfCommand) {
            output.writeBytes(Command.CLEAR_LINE.getBytes(US_ASCII));
        }
        output.writeBytes(command.bytes());
        ReplyFilter filter = new ReplyFilter(command.location(), askedTwice, mayHoldHalfCommand);
        request = new Request(dialogue, command, filter, now + REPLY_MILLIS, again);
    }

    /** Sends the dialogue's next command, or ends it if it has none. */
    private void advance(Dialogue dialogue, long now, @Nullable Request whenOver) {
        Command command = dialogue.next();
        if (command == null) {
            request = whenOver;
            Dialogue.Outcome outcome = dialogue.finish();
            if (outcome.failure() == null && !dialogue.writes().isEmpty()) {
                cards.writesWereTaken(dialogue.writes(), outcome.values());
            }
            schedule.ended(dialogue, outcome, status().unapplied());
        } else {
            if (command.changesLayout()) {
                cards.writeWasSent(command.location());
            }
            send(dialogue, command, now, false);
        }
    }

    @Override
    public boolean isMidCard() {
        return cards.isMidCard();
    }

    @Override
    public long deadline() {
        long replyAt = request == null ? Long.MAX_VALUE : request.deadline();
        return Math.min(Math.min(cards.deadline(), releaseAt()), Math.min(replyAt, ownDialogueAt()));
    }

    /** A card's last digits can look like the start of the reply; when nothing follows, they are the card's. */
    private long releaseAt() {
        return request != null && request.filter().mayHoldEndOfCard() ? lastByteAt + HOLD_MILLIS : Long.MAX_VALUE;
    }

    private void release(Request asked, long now, Consumer<CardEvent.Builder> events) {
        ByteArrayOutputStream others = new ByteArrayOutputStream();
        asked.filter().flush(others);
        passOn(others, false, now, events);
    }

    private long ownDialogueAt() {
        return Math.max(schedule.nextAt(cards.policy(), cards.readerHasToldAll()), freeAt());
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        if (request != null && now >= releaseAt()) {
            release(request, now, events);
        }
        if (request != null && request.dialogue() != null && now >= request.deadline()) {
            unanswered(request, request.dialogue(), now, events);
        }
        cards.tick(now, events);
        if (now >= ownDialogueAt()) {
            begin(schedule.next(cards.policy(), now), now);
        }
    }

    @Override
    public void end(Consumer<CardEvent.Builder> events) {
        cards.end(events);
    }

    @Override
    public void abandon(Consumer<CardEvent.Builder> events) {
        Request lost = request;
        request = null;
        output.reset();
        if (lost != null && lost.filter().mayHoldEndOfCard()) {
            release(lost, lastByteAt, events);
        }
        if (lost != null && lost.dialogue() != null) {
            schedule.ended(lost.dialogue(), lost.dialogue().linkLost(), status().unapplied());
        }
        cards.abandon(events);
    }
}
