package io.cardwire.bdx118.internal.protocol.dialogue;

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

    private sealed interface State {}

    /** The states in which a reply may come. */
    private sealed interface Listening extends State {
        SentCommand request();
    }

    /** The states in which a dialogue is under way. */
    private sealed interface InDialogue extends Listening {
        Dialogue dialogue();
    }

    private record Idle() implements State {}

    private record Asked(Dialogue dialogue, SentCommand request) implements InDialogue {}

    private record AskedAgain(Dialogue dialogue, SentCommand request) implements InDialogue {}

    private record GaveUp(SentCommand request) implements Listening {}

    private record SentCommand(Command command, ReplyFilter filter, long deadline) {}

    private final LayoutFollower cards = new LayoutFollower(this::startOver);
    private final CommandWriter commands = new CommandWriter();
    private final LineActivity line = new LineActivity();
    private final DialogueSchedule schedule;
    private State state = new Idle();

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
        line.opened(now, local);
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
        commands.clearLineFirst();
        schedule.restart();
    }

    /** The reader may be listening again, as after a card is taken out. */
    public void retrySoon() {
        schedule.retrySoon();
    }

    /** When {@link #begin} may next be called, or {@link Long#MAX_VALUE} while a dialogue is under way. */
    public long freeAt() {
        if (state instanceof InDialogue) {
            return Long.MAX_VALUE;
        }
        // A new command replaces the filter, and with it what may be a card's first digit.
        boolean holdsBytes =
                state instanceof GaveUp late && late.request().filter().holdsBytes();
        return Math.max(line.quietAt(), holdsBytes ? line.lastByteAt() + HOLD_MILLIS : 0);
    }

    public void begin(Dialogue dialogue, long now) {
        if (schedule.lockIsDue()) {
            dialogue.lockAtEnd();
        }
        advance(dialogue, now, new Idle());
    }

    /** The command whose reply is awaited, or null if no dialogue is under way. */
    public @Nullable Command awaitedCommand() {
        return state instanceof InDialogue asked ? asked.request().command() : null;
    }

    public byte[] takeOutput() {
        if (state instanceof InDialogue asked) {
            asked.dialogue().sent(asked.request().command());
        }
        return commands.take();
    }

    /** The outcome of the last dialogue that began by itself. Each is returned once. */
    public Dialogue.@Nullable Outcome takeOwnOutcome() {
        return schedule.takeOutcome();
    }

    /** For any thread. */
    public LayoutStatus status() {
        return cards.status();
    }

    /** Whether anything but replies has come, which is taken for a card. */
    public boolean heardCard() {
        return line.heardCard();
    }

    @Override
    public void feed(byte[] bytes, int length, long now, Consumer<CardEvent.Builder> events) {
        boolean startMayBeMissed = line.wereUnderWayAtOpening(length, now);
        line.received(now);
        ByteArrayOutputStream others = new ByteArrayOutputStream(length);
        int next = 0;
        while (next < length && state instanceof Listening listening) {
            Integer value = listening.request().filter().accept(bytes[next++], others);
            if (value != null) {
                passOn(others, false, now, events);
                answered(listening, value, now, events);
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
            line.cardBytesCame(now);
            if (status().unapplied() && !(state instanceof InDialogue)) {
                schedule.restart(); // a reader that refused a value may have been replaced
            } else {
                schedule.retrySoon();
            }
        }
    }

    private void answered(Listening listening, int value, long now, Consumer<CardEvent.Builder> events) {
        Command command = listening.request().command();
        state = new Idle();
        if (listening instanceof InDialogue asked) {
            commands.answered(command);
            if (asked.dialogue().believes(command, value)) {
                if (!command.isContradictedBy(value)) {
                    cards.learn(command.location(), value, events);
                }
                asked.dialogue().answered(command, value);
            }
            advance(asked.dialogue(), now, new Idle());
        }
    }

    private void unanswered(InDialogue asked, long now, Consumer<CardEvent.Builder> events) {
        SentCommand request = asked.request();
        Command command = request.command();
        release(request, now, events);
        boolean interrupted = request.filter().sawOtherBytes();
        if (asked instanceof Asked && !interrupted) {
            state = new AskedAgain(
                    asked.dialogue(), new SentCommand(command, commands.repeat(command), now + REPLY_MILLIS));
            return;
        }
        asked.dialogue()
                .fail(
                        interrupted
                                ? "a card interrupted the dialogue; take it out"
                                : "the reader does not answer: a card is in, it needs switching off and on since the "
                                        + "last card, or the cable does not reach its RxD");
        advance(asked.dialogue(), now, interrupted ? new Idle() : new GaveUp(request));
    }

    /** Sends the dialogue's next command, or ends it if it has none. */
    private void advance(Dialogue dialogue, long now, State whenOver) {
        Command command = dialogue.next();
        if (command == null) {
            state = whenOver;
            Dialogue.Outcome outcome = dialogue.finish();
            if (outcome.failure() == null && !dialogue.writes().isEmpty()) {
                cards.writesWereTaken(dialogue.writes(), outcome.values());
            }
            schedule.ended(dialogue, outcome, status().unapplied());
        } else {
            if (command.changesLayout()) {
                cards.writeWasSent(command.location());
            }
            state = new Asked(dialogue, new SentCommand(command, commands.send(command), now + REPLY_MILLIS));
        }
    }

    @Override
    public boolean isMidCard() {
        return cards.isMidCard();
    }

    @Override
    public long deadline() {
        long dialogueAt = state instanceof InDialogue asked ? asked.request().deadline() : ownDialogueAt();
        return Math.min(Math.min(cards.deadline(), releaseAt()), dialogueAt);
    }

    /** A card's last digits can look like the start of the reply; when nothing follows, they are the card's. */
    private long releaseAt() {
        return state instanceof Listening listening
                        && listening.request().filter().mayHoldEndOfCard()
                ? line.lastByteAt() + HOLD_MILLIS
                : Long.MAX_VALUE;
    }

    private void release(SentCommand request, long now, Consumer<CardEvent.Builder> events) {
        ByteArrayOutputStream others = new ByteArrayOutputStream();
        request.filter().flush(others);
        passOn(others, false, now, events);
    }

    private long ownDialogueAt() {
        return Math.max(schedule.nextAt(cards.policy(), cards.readerHasToldAll()), freeAt());
    }

    @Override
    public void tick(long now, Consumer<CardEvent.Builder> events) {
        if (state instanceof Listening listening && now >= releaseAt()) {
            release(listening.request(), now, events);
        }
        if (state instanceof InDialogue asked && now >= asked.request().deadline()) {
            unanswered(asked, now, events);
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
        State lost = state;
        state = new Idle();
        commands.discard();
        if (lost instanceof Listening listening && listening.request().filter().mayHoldEndOfCard()) {
            release(listening.request(), line.lastByteAt(), events);
        }
        if (lost instanceof InDialogue asked) {
            schedule.ended(asked.dialogue(), asked.dialogue().linkLost(), status().unapplied());
        }
        cards.abandon(events);
    }
}
