package io.cardwire.pcsc.internal.service;

import java.util.List;

/** A set of PC/SC readers. What it hands out is for one thread at a time. */
public interface ReaderService {
    Directory directory();

    ReaderLink link(String reader) throws PcscFault;

    /** For a single question; whoever keeps asking holds a {@link #directory}. */
    default List<String> names() throws PcscFault {
        try (Directory directory = directory()) {
            return directory.names();
        }
    }

    /** Tells which readers are attached. It connects at first use, and again after a failure. */
    interface Directory extends AutoCloseable {
        List<String> names() throws PcscFault;

        /**
         * Waits, for about a second at most, until a reader comes or goes, or a card in one of these.
         *
         * @return false if the service cannot tell, so that the caller must poll
         */
        default boolean awaitChange(List<String> readers) {
            return false;
        }

        @Override
        default void close() {}
    }
}
