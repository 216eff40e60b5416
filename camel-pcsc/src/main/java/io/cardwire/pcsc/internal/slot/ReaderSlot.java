package io.cardwire.pcsc.internal.slot;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.CardResponses;
import io.cardwire.card.apps.iso7816.Waits;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.PcscFault.Kind;
import io.cardwire.pcsc.internal.service.ReaderLink;
import io.cardwire.pcsc.internal.service.ReaderLink.Finding;
import io.cardwire.pcsc.internal.service.ReaderService;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One reader's slot, at which its consumers and producers take turns.
 *
 * <p>It tells cards apart by number: each insertion that a look shows, or may have missed, gets the next. Work on a
 * card starts only if its number is the same after connecting, and a connection never reaches a later card. So all that
 * one piece of work reads comes from one card.
 */
public final class ReaderSlot {
    /** What {@link #look} gives for an empty slot. */
    public static final long EMPTY = 0;

    private static final Logger LOG = LoggerFactory.getLogger(ReaderSlot.class);
    private static final int MAX_RESETS = 10;

    /** A chip may take several seconds to sign. */
    private static final long COMMAND_SECONDS = 10;

    private final ReaderService service;
    private final String name;
    private final ChallengeRecord challenges = new ChallengeRecord();
    private final AtomicInteger users = new AtomicInteger();
    private final WaitTimer wait = new WaitTimer();
    private final WaitTimer answer = new WaitTimer(COMMAND_SECONDS);
    private final ReentrantLock turn = new ReentrantLock(true);

    // Guarded by turn.
    private @Nullable ReaderLink link;
    private long insertions;
    private long card = EMPTY;

    /** Whether a route has sent this card an APDU. It then stays connected, or the service would power it down. */
    private boolean inSession;

    private interface Work<T> {
        T run() throws IOException;
    }

    private interface CardWork<T> {
        /** @param channel null if the card speaks neither T=0 nor T=1 */
        T run(byte[] atr, @Nullable ApduChannel channel) throws IOException;
    }

    ReaderSlot(ReaderService service, String name) {
        this.service = service;
        this.name = name;
    }

    public String name() {
        return name;
    }

    boolean isAttached() {
        try {
            return service.names().contains(name);
        } catch (PcscFault e) {
            return false;
        }
    }

    /** The number of the card that is in, or {@link #EMPTY}. */
    public long look() throws IOException {
        return inTurn(() -> {
            if (link != null) {
                try {
                    return lookThrough(link);
                } catch (PcscFault e) {
                    LOG.debug("A new link to {} is tried at once, as the service may have restarted", name, e);
                }
            }
            link = wait.during(() -> service.link(name));
            return lookThrough(link);
        });
    }

    private long lookThrough(ReaderLink open) throws PcscFault {
        Finding finding;
        try {
            finding = wait.during(open::look);
        } catch (PcscFault e) {
            closeLink();
            throw e;
        }
        if (finding == Finding.UNCERTAIN_CARD) {
            challenges.loseTrack();
        } else if (finding == Finding.LIKELY_SAME_CARD) {
            challenges.doubtCard();
        }
        challenges.saw(finding != Finding.EMPTY, finding == Finding.SWAPPED_CARD);
        boolean same = finding == Finding.CARD || finding == Finding.LIKELY_SAME_CARD;
        if (!same || card == EMPTY) {
            inSession = false;
            open.disconnect(false);
            card = finding == Finding.EMPTY ? EMPTY : ++insertions;
        }
        return card;
    }

    /** Whether the card with this number gives no answer to its reset. It is sent no command. */
    public boolean isMute(long number) throws IOException {
        try {
            return withCard(number, (atr, channel) -> false);
        } catch (PcscFault e) {
            return e.kind() == Kind.MUTE;
        }
    }

    /** Reads the card with this number, and starts again when another program has reset it. */
    public CardEvent.Builder read(long number, CardChoice choice) throws IOException {
        for (int resets = 0; ; resets++) {
            try {
                return withCard(number, (atr, channel) -> Contactless.read(choice, atr, channel, challenges))
                        .finish()
                        .reader(name);
            } catch (PcscFault e) {
                if (e.kind() != Kind.RESET || resets == MAX_RESETS) {
                    throw e;
                }
            }
        }
    }

    /** The card stays connected until it fails, leaves or is deactivated. */
    public List<byte[]> transmit(long number, List<byte[]> commands) throws IOException {
        return withCard(number, (atr, channel) -> {
            if (channel == null) {
                throw new CardFault(ErrorKind.MALFORMED, "the card speaks neither T=0 nor T=1");
            }
            inSession = true;
            List<byte[]> responses = new ArrayList<>();
            for (byte[] command : commands) {
                responses.add(channel.transmit(command));
            }
            return responses;
        });
    }

    /** Resets the card to which {@link #transmit} has sent commands, if it is still in. */
    public void deactivate() throws IOException {
        inTurn(() -> {
            // The look ends the session of a card that has gone, so that the next is not reset.
            if (inSession && look() != EMPTY && inSession && link != null) {
                inSession = false;
                link.connect();
                link.disconnect(true);
            }
            return true;
        });
    }

    /** All the work is one transaction, so that no other program can select a file in between. */
    private <T> T withCard(long number, CardWork<T> work) throws IOException {
        return inTurn(() -> {
            ReaderLink open = linkTo(number);
            try {
                boolean carriesApdus = wait.during(open::connect);
                return inTransaction(linkTo(number), carriesApdus, work);
            } catch (PcscFault e) {
                open.disconnect(false);
                throw e;
            } finally {
                if (!inSession) {
                    open.disconnect(false);
                }
            }
        });
    }

    private ReaderLink linkTo(long number) throws IOException {
        if (look() != number || link == null) {
            throw new PcscFault(Kind.NO_CARD);
        }
        return link;
    }

    private <T> T inTransaction(ReaderLink connected, boolean carriesApdus, CardWork<T> work) throws IOException {
        wait.during(() -> {
            connected.beginTransaction();
            return true;
        });
        try {
            byte[] atr = connected.atr();
            ApduChannel channel = CardResponses.of(atr, apdu -> answer.during(() -> connected.transmit(apdu)));
            return work.run(atr, carriesApdus ? channel : null);
        } catch (PcscFault e) {
            challenges.doubtCard();
            throw e;
        } finally {
            connected.endTransaction();
        }
    }

    /** What a call has long been waiting for, if anything. PC/SC sets its calls no time limit. */
    @Nullable
    String holdUp() {
        if (answer.isOverdue()) {
            return "a command gets no answer; take the card out, or plug the reader in again";
        }
        return wait.isOverdue() ? Kind.BUSY.advice() : null;
    }

    void acquire() {
        users.incrementAndGet();
    }

    boolean isInUse() {
        return users.get() > 0;
    }

    /** The last user frees the link. This never waits. */
    public void release() {
        if (users.decrementAndGet() == 0 && turn.tryLock()) {
            endTurn();
        }
    }

    private <T> T inTurn(Work<T> work) throws IOException {
        Waits.during(turn::lockInterruptibly);
        try {
            return work.run();
        } finally {
            endTurn();
        }
    }

    private void endTurn() {
        try {
            if (turn.getHoldCount() == 1 && !isInUse()) {
                closeLink();
            }
        } finally {
            turn.unlock();
        }
    }

    private void closeLink() {
        inSession = false;
        if (link != null) {
            link.close();
            link = null;
        }
        card = EMPTY;
        challenges.loseTrack();
    }
}
