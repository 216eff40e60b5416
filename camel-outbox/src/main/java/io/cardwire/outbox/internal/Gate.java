package io.cardwire.outbox.internal;

/** Lets one thread begin a piece of work only while it is open, and lets others wait for that piece to end. */
final class Gate {
    private boolean open = true;
    private boolean occupied;

    /** Returns false, after at most this long, if the gate was closed. */
    synchronized boolean enter(long timeoutMillis) throws InterruptedException {
        occupied = open;
        Monotonic.await(this, () -> open, timeoutMillis);
        return occupied;
    }

    synchronized void leave() {
        occupied = false;
        notifyAll();
    }

    synchronized void close(long timeoutMillis) throws InterruptedException {
        open = false;
        Monotonic.await(this, () -> !occupied, timeoutMillis);
    }

    synchronized void open() {
        open = true;
        notifyAll();
    }

    synchronized boolean isOpen() {
        return open;
    }
}
