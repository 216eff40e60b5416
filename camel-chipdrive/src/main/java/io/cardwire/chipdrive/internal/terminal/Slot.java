package io.cardwire.chipdrive.internal.terminal;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One card slot. All methods but {@link #inTurn} and {@link #withCard} must be called inside one of those two.
 *
 * <p>An empty slot answers like a blank card, so the slot tells cards apart by number: each change that a status
 * query shows, or may have missed, adds one. Activating a card notes its number, and work on it counts only if the
 * number is still the same afterwards. A processor card also has a session, from its reset until it is deactivated or
 * the number changes.
 */
public final class Slot {
    private static final Logger LOG = LoggerFactory.getLogger(Slot.class);
    public static final int PRESENT = 0x40;
    public static final int CHANGED = 0x80;
    private static final int NO_I2C_CHIP = 0x10;

    private final Terminal terminal;
    private final int index;
    private final Set<String> unprovenPins = new HashSet<>();
    private Status status = new Status(false, 0, false);
    private long activatedCard;
    private boolean trackLost;
    private volatile @Nullable ProcessorCard session;
    private volatile ChallengeRecord challenges = new ChallengeRecord();

    /**
     * @param card counts insertions and removals. The terminal tells a change only once, to whoever asks first
     * @param noI2cChip whether the last I2C address went unanswered. The protocol sheet lacks this bit, so a terminal
     *     may never set it
     */
    public record Status(boolean present, long card, boolean noI2cChip) {}

    Slot(Terminal terminal, int index) {
        this.terminal = terminal;
        this.index = index;
    }

    public Terminal terminal() {
        return terminal;
    }

    public <T> T inTurn(Terminal.Work<T> work) throws IOException {
        return terminal.inTurn(() -> {
            if (index > 0 && terminal.model() != ChipdriveModel.TWIN) {
                throw new IOException(
                        "only a twin has a second slot, and this terminal is " + Options.spelling(terminal.model()));
            }
            return work.run();
        });
    }

    /** Powers the card anew, does the work, checks that the card has stayed in, and always powers it down. */
    public <T> T withCard(Terminal.Work<T> work) throws IOException {
        return inTurn(() -> {
            try {
                return whileCardStays(() -> {
                    activate();
                    return work.run();
                });
            } finally {
                deactivateIfPossible();
            }
        });
    }

    /** An empty slot reads as FF and answers writes as usual, so only the status shows that a card was pulled. */
    <T> T whileCardStays(Terminal.Work<T> work) throws IOException {
        T result;
        try {
            result = work.run();
        } catch (CardFault fault) {
            terminal.awaitQuiet();
            requireSameCard(); // a pulled card explains the fault better
            throw fault;
        }
        requireSameCard();
        return result;
    }

    public Status status() throws IOException {
        int bits = terminal.query(index, Bytes.of(0x03), 1)[0];
        boolean present = (bits & PRESENT) != 0;
        boolean changed = (bits & CHANGED) != 0 || present != status.present();
        if (changed) {
            unprovenPins.clear();
        }
        // If a change may have been missed, this counts as another card, but failed PINs are still not sent again.
        if (present && (trackLost || hintsAtChange(terminal.discarded(), bits))) {
            challenges.loseTrack();
            changed = true;
        }
        challenges.saw(present, changed);
        trackLost = false;
        if (changed) {
            session = null;
        }
        status = new Status(present, status.card() + (changed ? 1 : 0), (bits & NO_I2C_CHIP) != 0);
        return status;
    }

    /** Whether a reply that could not be used ends in this status with the change bit, or in the checksum of that. */
    private static boolean hintsAtChange(byte[] reply, int bits) {
        if (reply.length == 0) {
            return false;
        }
        int changed = (bits | CHANGED) & 0xFF;
        return (reply[Math.max(0, reply.length - 2)] & 0xF0) == (changed & 0xF0)
                || (reply[reply.length - 1] & 0xFF)
                        == FrameChecksum.of(FrameChecksum.REPLY_START, Bytes.of(changed), 1);
    }

    /** A terminal that was out of reach may have been without power too, and then has seen no change of cards. */
    void loseTrack() {
        trackLost = true;
        session = null;
        challenges.loseTrack();
    }

    public ChallengeRecord challenges() {
        return challenges;
    }

    /** Goes on with a record that is older than this opening of the port. Any thread may call it. */
    public synchronized void resume(ChallengeRecord earlier) {
        if (!earlier.equals(challenges)) {
            earlier.loseTrack();
            challenges = earlier;
        }
    }

    /** Fails unless the card that was activated is still in. */
    public Status requireSameCard() throws IOException {
        Status now = status();
        if (now.card() != activatedCard) {
            throw new CardFault(ErrorKind.INCOMPLETE, "the card was pulled out");
        }
        return now;
    }

    /** The number, as {@link Status#card} counts, of the card that was last worked on. */
    public long activatedCard() {
        return activatedCard;
    }

    /** Powers the card, from cold. */
    public void activate() throws IOException {
        activatedCard = status().card();
        if (!status.present()) {
            throw new CardFault(ErrorKind.INCOMPLETE, "no card is in the slot");
        }
        powerCycle();
    }

    /** Ends whatever a PIN has unlocked, and whatever a probe has left in the card. */
    public void powerCycle() throws IOException {
        deactivate();
        command(0x60, 0x0F);
    }

    public void deactivate() throws IOException {
        session = null;
        terminal.query(index, Bytes.of(0x61, 0x0F), 0);
    }

    void deactivateIfPossible() {
        boolean interrupted = Thread.interrupted(); // a stop must not leave the card powered
        try {
            deactivate();
        } catch (IOException e) {
            LOG.debug("The card could not be deactivated; the port reports why", e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** The processor card that is powered and reset, if there is one. */
    public @Nullable ProcessorCard session() throws IOException {
        status();
        return session;
    }

    /** As {@link #session}, but without asking the terminal, and so from any thread. */
    public @Nullable ProcessorCard knownSession() {
        return session;
    }

    /** Resets the card, which must be activated. It stays usable until it is deactivated or pulled. */
    public ProcessorCard reset() throws IOException {
        ProcessorCard card = new ProcessorCard(this, new TransparentLine(this, index));
        session = card;
        return card;
    }

    /** Whether a processor reset brings an ATR. The card is powered from cold before and after. */
    public boolean answersProcessorReset() throws IOException {
        powerCycle();
        boolean answers = true;
        try {
            new TransparentLine(this, index).reset();
        } catch (CardFault none) {
            answers = false;
        }
        powerCycle();
        return answers;
    }

    /** The current session, or a new one that outlasts this turn. */
    public ProcessorCard connect() throws IOException {
        ProcessorCard existing = session();
        if (existing != null) {
            return existing;
        }
        try {
            return whileCardStays(() -> {
                activate();
                return reset();
            });
        } catch (IOException e) {
            deactivateIfPossible();
            throw e;
        }
    }

    /** Sends a command that has an empty reply. It is never repeated. */
    public void command(int... bytes) throws IOException {
        command(Bytes.of(bytes), 0);
    }

    public byte[] command(byte[] bytes, int replyLength) throws IOException {
        return terminal.command(index, bytes, replyLength);
    }

    /** The PINs that were sent to the card now in the slot and did not prove right. */
    public Set<String> unprovenPins() {
        return unprovenPins;
    }
}
