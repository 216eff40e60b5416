package io.cardwire.pcsc.internal.winscard;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.PcscFault.Kind;
import io.cardwire.pcsc.internal.service.ReturnCode;
import java.util.List;

/** One connection to the PC/SC service. A call that waits blocks its whole context, so each reader has its own. */
final class Context {
    private static final int SCOPE_SYSTEM = 2;
    private static final int MAX_NAMES_BYTES = 16_384;
    private static final int MAX_ATR_BYTES = 33;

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
     * Memory for {@link #state}: an SCARD_READERSTATE, and behind it the name to which it points.
     *
     * <pre>
     * pointer    pointer      DWORD          DWORD        DWORD         33 to 36 bytes
     * name       user data    known state    new state    ATR length    ATR
     * </pre>
     */
    Memory stateQuery(byte[] reader) {
        int structure = dwordAt(3) + MAX_ATR_BYTES + Long.BYTES;
        Memory query = new Memory(structure + reader.length + 1L);
        query.clear();
        query.write(structure, reader, 0, reader.length);
        query.setPointer(0, query.share(structure));
        return query;
    }

    /** The known state stays 0, "unaware", to which the service answers at once. */
    ReaderState state(Memory query) throws PcscFault {
        synchronized (STATES) {
            ReturnCode.check(
                    library.call("SCardGetStatusChange", handle, library.dword(0), query, library.dword(1)),
                    Kind.NO_READER);
        }
        int atrLength = Math.max(0, Math.min(dword(query, 2), MAX_ATR_BYTES));
        return new ReaderState(dword(query, 1), query.getByteArray(dwordAt(3), atrLength));
    }

    private int dword(Memory query, int index) {
        return (int) Winscard.valueOf(query.getByteArray(dwordAt(index), library.dwordBytes));
    }

    private int dwordAt(int index) {
        return 2 * Native.POINTER_SIZE + index * library.dwordBytes;
    }

    /** Also frees the connections to cards, and the socket to a service that has gone. */
    void release() {
        library.call("SCardReleaseContext", handle);
    }
}
