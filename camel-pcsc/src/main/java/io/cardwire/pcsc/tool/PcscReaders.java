package io.cardwire.pcsc.tool;

import io.cardwire.pcsc.internal.slot.ReaderSelector;
import io.cardwire.pcsc.internal.winscard.SystemReaders;
import java.io.IOException;
import java.util.List;

/** The system's PC/SC readers. No card is touched. */
public final class PcscReaders {
    private PcscReaders() {}

    /** @throws IOException naming the remedy, if there is none */
    public static List<String> names() throws IOException {
        return ReaderSelector.EVERY.select(new SystemReaders().names());
    }
}
