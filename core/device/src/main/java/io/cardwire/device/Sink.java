package io.cardwire.device;

/** A consumer as its {@link Source} sees it. */
public interface Sink<T> {
    /** Takes the next item. Waits while the route's queue is full. */
    void accept(T item);

    /** Says that an item is on its way, and takes a moment. It does not wait. */
    default void announce() {}

    /** False while the context is starting other routes, which must see the device's first items too. */
    boolean mayOpen();

    /** Starts a thread that the source cannot work without. If it ends before the stop, liveness is down. */
    Thread startThread(String name, Runnable task);
}
