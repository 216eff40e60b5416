package io.cardwire.pcsc.internal.winscard;

import com.sun.jna.Memory;
import io.cardwire.pcsc.internal.service.CardConnection;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.PcscFault.Kind;
import io.cardwire.pcsc.internal.service.ReaderLink;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One reader of the system. The service counts its insertions and removals, so a look needs no connection to the card. */
final class SystemLink implements ReaderLink {
    private static final int UNKNOWN = 0x04;
    private static final int UNAVAILABLE = 0x08;
    private static final int PRESENT = 0x20;

    /** pcscd looks at a reader every 400 ms, unless its driver reports cards by itself. */
    private static final long NOTICE_MILLIS = 500;

    private static final long STEP_MILLIS = 20;

    private final String name;
    private @Nullable Open open;
    private int lastFlags;

    private record Open(Context context, byte[] reader, Memory query) {}

    SystemLink(String name) {
        this.name = name;
    }

    @Override
    public Finding look() throws PcscFault {
        int flags = state().flags();
        int before = lastFlags;
        lastFlags = flags;
        return compare(before, flags);
    }

    /** Takes the flags of two successive {@link Context.ReaderState}s. */
    static Finding compare(int before, int flags) throws PcscFault {
        if ((flags & (UNKNOWN | UNAVAILABLE)) != 0) {
            throw new PcscFault(Kind.NO_READER);
        }
        if ((flags & PRESENT) == 0) {
            return Finding.EMPTY;
        }
        int events = (short) ((flags >>> 16) - (before >>> 16));
        if (events == 0 || (before & PRESENT) == 0) {
            return Finding.CARD;
        }
        // A removal and an insertion count two. pcscd counts one when it finds a card again after a reader's failure,
        // and version 2 counts from zero again after a replug.
        return events > 0 && events % 2 == 0 ? Finding.SWAPPED_CARD : Finding.UNCERTAIN_CARD;
    }

    /** Whether the card of the last look is still in, once the service has had the time to notice a removal. */
    boolean cardStays() {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(NOTICE_MILLIS);
        try {
            while (compare(lastFlags, state().flags()) == Finding.CARD) {
                if (System.nanoTime() - end >= 0) {
                    return true;
                }
                Thread.sleep(STEP_MILLIS);
            }
            return false;
        } catch (PcscFault e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    Context.ReaderState state() throws PcscFault {
        Open current = open();
        return current.context().state(current.query());
    }

    @Override
    public CardConnection connect() throws PcscFault {
        Open current = open();
        return new SystemConnection(this, current.context(), current.reader());
    }

    private Open open() throws PcscFault {
        if (open == null) {
            Context context = new Context();
            try {
                // The name's own bytes are taken, as they need not be valid text.
                byte[] reader = context.readers().stream()
                        .filter(listed -> Winscard.text(listed).equals(name))
                        .findFirst()
                        .orElseThrow(() -> new PcscFault(Kind.NO_READER));
                open = new Open(context, reader, context.stateQuery(reader));
            } catch (PcscFault e) {
                context.release();
                throw e;
            }
        }
        return open;
    }

    @Override
    public void close() {
        if (open != null) {
            open.context().release();
            open = null;
        }
    }
}
