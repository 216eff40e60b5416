package io.cardwire.acceptance;

import java.util.List;

/** A receiver on loopback that can go away and come back at the same address, with what it had acknowledged. */
interface Peer extends AutoCloseable {
    String url();

    void start() throws Exception;

    void stop();

    /** The bodies that it has acknowledged, in order. */
    List<String> received() throws Exception;

    @Override
    default void close() {
        stop();
    }
}
