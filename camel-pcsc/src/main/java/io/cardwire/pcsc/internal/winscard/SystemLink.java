package io.cardwire.pcsc.internal.winscard;

import com.sun.jna.Memory;
import io.cardwire.card.apps.iso7816.CardResponses;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.PcscFault.Kind;
import io.cardwire.pcsc.internal.service.ReaderLink;
import io.cardwire.pcsc.internal.service.ReturnCode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One reader of the system. The service counts its insertions and removals, so a look needs no connection to the card. */
final class SystemLink implements ReaderLink {
    private static final int UNKNOWN = 0x04;
    private static final int UNAVAILABLE = 0x08;
    private static final int PRESENT = 0x20;
    private static final int SHARED = 2;
    private static final int T0 = 1;
    private static final int T1 = 2;
    private static final int LEAVE_CARD = 0;
    private static final int UNPOWER_CARD = 2;
    private static final int HEADER = 5;

    /** pcscd looks at a reader every 400 ms, unless its driver reports cards by itself. */
    private static final long NOTICE_MILLIS = 500;

    private static final long STEP_MILLIS = 20;

    private final Context context = new Context();
    private final Winscard library = context.library;
    private final byte[] reader;
    private final Memory query;
    private final byte[] response = new byte[CardResponses.MAX_BYTES];
    private int lastFlags;
    private @Nullable Object card;
    private int protocol;
    private boolean brokeOff;

    SystemLink(String name) throws PcscFault {
        try {
            // The name's own bytes are taken, as they need not be valid text.
            reader = context.readers().stream()
                    .filter(listed -> Winscard.text(listed).equals(name))
                    .findFirst()
                    .orElseThrow(() -> new PcscFault(Kind.NO_READER));
        } catch (PcscFault e) {
            context.release();
            throw e;
        }
        query = context.stateQuery(List.of(reader));
    }

    @Override
    public Finding look() throws PcscFault {
        int flags = context.state(query).flags();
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
    private boolean cardStays() {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(NOTICE_MILLIS);
        try {
            while (compare(lastFlags, context.state(query).flags()) == Finding.CARD) {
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

    @Override
    public boolean connect() throws PcscFault {
        if (card != null) {
            return true;
        }
        byte[] name = Arrays.copyOf(reader, reader.length + 1);
        byte[] connected = new byte[library.handleBytes];
        byte[] active = library.dwords(0);
        int code = library.call(
                "SCardConnect", context.handle, name, library.dword(SHARED), library.dword(T0 | T1), connected, active);
        if (ReturnCode.SCARD_E_PROTO_MISMATCH.is(code)) {
            return false;
        }
        ReturnCode.check(code, Kind.MUTE);
        card = library.handle(Winscard.valueOf(connected));
        protocol = (int) Winscard.valueOf(active);
        brokeOff = false;
        return true;
    }

    @Override
    public byte[] atr() throws PcscFault {
        byte[] atr = context.state(query).atr();
        if (atr.length == 0) {
            throw new PcscFault(Kind.NO_CARD);
        }
        return atr;
    }

    @Override
    public void beginTransaction() throws PcscFault {
        if (card != null) {
            ReturnCode.check(library.call("SCardBeginTransaction", card), Kind.BROKEN_EXCHANGE);
        }
    }

    @Override
    public byte[] transmit(byte[] apdu) throws PcscFault {
        // T=0 cannot carry both data and an Le; the card announces its answer with 61xx instead.
        boolean dropsLe = protocol == T0 && apdu.length > HEADER + 1 && apdu.length == HEADER + (apdu[4] & 0xFF) + 1;
        Object sent = library.dword(dropsLe ? apdu.length - 1 : apdu.length);
        byte[] header = library.dwords(protocol, 2 * library.dwordBytes);
        byte[] length = library.dwords(response.length);
        int code =
                library.call("SCardTransmit", Objects.requireNonNull(card), header, apdu, sent, null, response, length);
        try {
            ReturnCode.check(code, Kind.BROKEN_EXCHANGE);
            if (Winscard.valueOf(length) < 2) {
                throw new PcscFault(Kind.BROKEN_EXCHANGE);
            }
        } catch (PcscFault e) {
            brokeOff = e.kind() == Kind.BROKEN_EXCHANGE;
            throw e;
        }
        return Arrays.copyOf(response, (int) Winscard.valueOf(length));
    }

    /** A card that broke off may be stuck within a command. It stays locked until {@link #disconnect} cuts its power. */
    @Override
    public void endTransaction() {
        if (card != null && !brokeOff) {
            library.call("SCardEndTransaction", card, library.dword(LEAVE_CARD));
        }
    }

    @Override
    public void disconnect(boolean reset) {
        if (card != null) {
            // If pcscd finds no card to power down, it calls the slot empty, and misses one that is back before its
            // next look.
            boolean cutsPower = brokeOff ? cardStays() : reset;
            library.call("SCardDisconnect", card, library.dword(cutsPower ? UNPOWER_CARD : LEAVE_CARD));
            card = null;
        }
    }

    @Override
    public void close() {
        disconnect(false);
        context.release();
    }
}
