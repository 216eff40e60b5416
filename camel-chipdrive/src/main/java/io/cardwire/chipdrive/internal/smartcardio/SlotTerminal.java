package io.cardwire.chipdrive.internal.smartcardio;

import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.chipdrive.internal.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.smartcardio.Card;
import javax.smartcardio.CardException;
import javax.smartcardio.CardNotPresentException;
import javax.smartcardio.CardTerminal;

/** One slot as a {@link CardTerminal}. */
public final class SlotTerminal extends CardTerminal {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final String name;
    private final Supplier<Slot> slot;

    /** @param slot asked at each use, since the endpoint may have been restarted */
    public SlotTerminal(String name, Supplier<Slot> slot) {
        this.name = name;
        this.slot = slot;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public Card connect(String protocol) throws CardException {
        if (!protocol.matches("\\*|[Tt]=[01]")) {
            throw new IllegalArgumentException("Unsupported protocol " + protocol + "; use T=0, T=1 or *");
        }
        if (!isCardPresent()) {
            throw new CardNotPresentException("No card is in " + name);
        }
        Slot current = slot.get();
        Card card = new SlotCard(current, call(() -> current.inTurn(current::connect)));
        if (!protocol.equals("*") && !protocol.equalsIgnoreCase(card.getProtocol())) {
            throw new CardException(
                    "The card runs its first protocol, " + card.getProtocol() + "; connect with that or *");
        }
        return card;
    }

    @Override
    public boolean isCardPresent() throws CardException {
        Slot current = slot.get();
        return call(() -> current.inTurn(current::status)).present();
    }

    @Override
    public boolean waitForCardPresent(long timeout) throws CardException {
        return waitFor(true, timeout);
    }

    @Override
    public boolean waitForCardAbsent(long timeout) throws CardException {
        return waitFor(false, timeout);
    }

    private boolean waitFor(boolean present, long timeoutMillis) throws CardException {
        if (timeoutMillis < 0) {
            throw new IllegalArgumentException("timeout must not be negative");
        }
        long start = System.nanoTime();
        while (isCardPresent() != present) {
            if (timeoutMillis > 0 && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) >= timeoutMillis) {
                return false;
            }
            // An interrupt ends the wait at the next status query.
            LockSupport.parkNanos(POLL_NANOS);
        }
        return true;
    }

    static <T> T call(Terminal.Work<T> work) throws CardException {
        try {
            return work.run();
        } catch (IOException e) {
            throw new CardException(e.getMessage(), e);
        }
    }
}
