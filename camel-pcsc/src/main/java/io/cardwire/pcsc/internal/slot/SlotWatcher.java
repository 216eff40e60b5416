package io.cardwire.pcsc.internal.slot;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.pcsc.internal.service.PcscFault;
import java.io.IOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns what happens in one slot into one route's events: for each card one read or one error, and then its removal.
 *
 * <pre>
 * state      a look finds the same card          it finds none, another, or no reader
 * empty      (a card: unread)
 * unread     read it: reported, or try again     error and removal: empty
 * reported                                       removal: empty
 * </pre>
 */
final class SlotWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(SlotWatcher.class);
    private static final int ATTEMPTS = 3;

    /** Longer than pcscd takes to notice a removal, so that a pulled card is not tried again. */
    private static final long RETRY_MILLIS = 500;

    /** If the search is held up. A chip's proof lapses when its slot is out of sight for two seconds. */
    private static final long LONGEST_REST_MILLIS = 1500;

    final Thread thread;

    private final ReaderSlot slot;
    private final PcscSource.Settings settings;
    private final Runnable newCard;
    private final Consumer<CardEvent.Builder> events;
    private final BlockingQueue<Boolean> wakeUps = new ArrayBlockingQueue<>(1);
    private final WaitTimer hindered = new WaitTimer();
    private volatile String hindrance = "";
    private volatile @Nullable String failure;
    private volatile boolean listed = true;
    private volatile boolean stopped;

    private long card = ReaderSlot.EMPTY;
    private boolean reported;
    private int failures;
    private long retryAt = System.nanoTime();

    /** pcscd can admit a user to the readers and not to their cards. Only a card shows that, so it outlasts the card. */
    private boolean denied;

    private String cause = PcscFault.Kind.NO_CARD.advice();

    /** @param slot acquired; the thread releases it */
    SlotWatcher(ReaderSlot slot, PcscSource.Settings settings, Runnable newCard, Consumer<CardEvent.Builder> events) {
        this.slot = slot;
        this.settings = settings;
        this.newCard = newCard;
        this.events = event -> events.accept(event.reader(slot.name()));
        thread = settings.threads().newThread(this::run);
    }

    private void run() {
        try {
            while (!stopped && pollUnlessGone()) {
                rest();
            }
        } catch (IOException | InterruptedException e) {
            LOG.debug("Watching {} is stopped", slot.name(), e);
        } finally {
            slot.release();
        }
    }

    private void rest() throws InterruptedException {
        if (failure != null) {
            Thread.sleep(RETRY_MILLIS);
            return;
        }
        boolean unread = card != ReaderSlot.EMPTY && !reported;
        wakeUps.poll(unread ? settings.pollMillis() : LONGEST_REST_MILLIS, TimeUnit.MILLISECONDS);
    }

    void stop() {
        stopped = true;
        thread.interrupt();
    }

    /** Whether the last search found this reader. */
    boolean isListed() {
        return listed;
    }

    /** Asks for a look, after a search. */
    void wake(boolean listed) {
        this.listed = listed;
        wakeUps.offer(true);
    }

    private boolean pollUnlessGone() throws IOException {
        try {
            // Asked anew: a reader can be back, and its card read, before the next search. Ending would repeat it.
            if (!listed && !slot.isAttached()) {
                cardLeft();
                return false;
            }
            poll();
            failure = null;
        } catch (RuntimeException | Error e) {
            failure = CardFault.survived(e);
        }
        return true;
    }

    /** @throws IOException only if the thread is interrupted */
    private void poll() throws IOException {
        long found;
        try {
            found = slot.look();
        } catch (PcscFault e) {
            hinder(e);
            cause = String.valueOf(e.getMessage());
            cardLeft();
            return;
        }
        if (found != card) {
            cardLeft();
            card = found;
            if (card != ReaderSlot.EMPTY) {
                newCard.run();
            }
        }
        if (card == ReaderSlot.EMPTY || reported) {
            if (denied) {
                hindrance = PcscFault.Kind.DENIED.advice();
            } else {
                hindered.stop();
            }
        } else if (System.nanoTime() - retryAt >= 0) {
            read();
        }
    }

    private void read() throws IOException {
        CardEvent.Builder event;
        try {
            event = slot.read(card, settings.choice());
        } catch (PcscFault e) {
            cause = String.valueOf(e.getMessage());
            if (e.kind() == PcscFault.Kind.DENIED) {
                denied = true;
                retryIn(PcscFault.DENIED_PAUSE_MILLIS);
            }
            if (e.kind() == PcscFault.Kind.DENIED || e.isOfAnotherProgram()) {
                hinder(e);
                return;
            }
            retryIn(RETRY_MILLIS);
            if (++failures < ATTEMPTS) {
                return;
            }
            event = unread();
        } catch (CardFault e) {
            event = CardFault.eventFor(e);
        } catch (RuntimeException e) {
            event = CardFault.eventFor(CardFault.unforeseen(e));
        }
        reported = true;
        denied = false;
        hindered.stop();
        events.accept(event);
    }

    /** Ends the story of the card that was in, if one was. */
    private void cardLeft() {
        if (card != ReaderSlot.EMPTY) {
            if (!reported) {
                events.accept(unread());
            }
            events.accept(CardEvent.removed());
        }
        card = ReaderSlot.EMPTY;
        reported = false;
        failures = 0;
        cause = PcscFault.Kind.NO_CARD.advice();
        retryIn(0);
    }

    private void retryIn(long millis) {
        retryAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    }

    private CardEvent.Builder unread() {
        return CardEvent.failed(new CardError(ErrorKind.INCOMPLETE, cause));
    }

    private void hinder(PcscFault fault) {
        hindrance = String.valueOf(fault.getMessage());
        hindered.start();
    }

    /** What has kept this reader from reading for some time, if anything. Any thread may ask. */
    @Nullable
    String problem() {
        String problem = failure == null ? slot.holdUp() : failure;
        if (problem == null && hindered.isOverdue()) {
            problem = hindrance;
        }
        return problem == null ? null : slot.name() + ": " + problem;
    }
}
