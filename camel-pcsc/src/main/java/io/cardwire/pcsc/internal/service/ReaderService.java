package io.cardwire.pcsc.internal.service;

import java.util.List;

/** A set of PC/SC readers. What it hands out connects at first use, and is for one thread at a time. */
public interface ReaderService {
    Directory directory();

    ReaderLink link(String reader);

    /** Tells which readers are attached. */
    interface Directory extends AutoCloseable {
        List<String> names() throws PcscFault;

        @Override
        default void close() {}
    }
}
