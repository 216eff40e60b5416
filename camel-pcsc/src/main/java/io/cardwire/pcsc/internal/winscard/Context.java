package io.cardwire.pcsc.internal.winscard;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.PcscFault.Kind;
import io.cardwire.pcsc.internal.service.ReturnCode;
import java.util.List;

/** One connection to the PC/SC service. A call that waits blocks its whole context, so each reader has its own. */
final class Context {
    private static final int SCOPE_SYSTEM = 2;
    private static final int MAX_NAMES_BYTES = 16_384;
    private static final int MAX_ATR_BYTES = 33;
    private static final int CHANGED = 0x02;
    private static final int TIMEOUT = 0x8010000A;

    /** pcsc-lite before 2.0 puts the readers' states of all contexts in one array, without a lock. */
    private static final Object STATES = new Object();

    final Winscard library;
    final Object handle;

    /** @param flags SCARD_STATE_*, and in the upper 16 bits a count of insertions and removals */
    record ReaderState(int flags, byte[] atr) {}

    Context() throws PcscFault {
        library = Winscard.load();
        byte[] established = new byte[library.handleBytes];
        ReturnCode.check(
                library.call("SCardEstablishContext", library.dword(SCOPE_SYSTEM), null, null, established),
                Kind.NO_SERVICE);
        handle = library.handle(Winscard.valueOf(established));
    }

    List<byte[]> readers() throws PcscFault {
        byte[] names = new byte[MAX_NAMES_BYTES];
        int code;
        synchronized (STATES) {
            code = library.call("SCardListReaders", handle, null, names, library.dwords(names.length));
        }
        if (ReturnCode.SCARD_E_NO_READERS_AVAILABLE.is(code)) {
            return List.of();
        }
        ReturnCode.check(code, Kind.NO_SERVICE);
        return MultiString.split(names);
    }

    /**
     * Memory for {@link #state}: an SCARD_READERSTATE for each reader, and behind them the names to which they point.
     *
     * <pre>
     * pointer    pointer      DWORD          DWORD        DWORD         33 to 36 bytes
     * name       user data    known state    new state    ATR length    ATR
     * </pre>
     */
    Memory stateQuery(List<byte[]> readers) {
        long nameAt = stateAt(readers.size());
        Memory query = new Memory(
                nameAt + readers.stream().mapToInt(name -> name.length + 1).sum());
        query.clear();
        for (int i = 0; i < readers.size(); i++) {
            byte[] name = readers.get(i);
            query.write(nameAt, name, 0, name.length);
            query.setPointer(stateAt(i), query.share(nameAt));
            nameAt += name.length + 1L;
        }
        return query;
    }

    /** The known state stays 0, "unaware", to which the service answers at once. */
    ReaderState state(Memory query) throws PcscFault {
        synchronized (STATES) {
            ReturnCode.check(
                    library.call("SCardGetStatusChange", handle, library.dword(0), query, library.dword(1)),
                    Kind.NO_READER);
        }
        int atrLength = Math.max(0, Math.min(dword(query, dwordAt(2)), MAX_ATR_BYTES));
        return new ReaderState(dword(query, dwordAt(1)), query.getByteArray(dwordAt(3), atrLength));
    }

    /**
     * Waits until the state of one of the query's readers is not the known one, which it then becomes. It cannot hold
     * {@link #STATES} that long, so it only tells when to look, and never what is there.
     *
     * @return false if it ended early without a new state, as when the service fails
     */
    boolean awaitChange(Memory query, int readers, int millis) {
        int code = library.call("SCardGetStatusChange", handle, library.dword(millis), query, library.dword(readers));
        boolean changed = false;
        for (int i = 0; i < readers && code == 0; i++) {
            long knownAt = stateAt(i) + dwordAt(0);
            int flags = dword(query, stateAt(i) + dwordAt(1)) & ~CHANGED;
            changed |= flags != dword(query, knownAt);
            query.write(knownAt, library.dwords(flags), 0, library.dwordBytes);
        }
        return changed || code == TIMEOUT;
    }

    private int dword(Memory query, long offset) {
        return (int) Winscard.valueOf(query.getByteArray(offset, library.dwordBytes));
    }

    /** Only macOS packs the structures. */
    private long stateAt(int index) {
        int bytes = dwordAt(3) + MAX_ATR_BYTES;
        return (long) index * (Platform.isMac() ? bytes : bytes + Math.floorMod(-bytes, Native.POINTER_SIZE));
    }

    private int dwordAt(int index) {
        return 2 * Native.POINTER_SIZE + index * library.dwordBytes;
    }

    /** Also frees the connections to cards, and the socket to a service that has gone. */
    void release() {
        library.call("SCardReleaseContext", handle);
    }
}
