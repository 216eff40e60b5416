package io.cardwire.serial.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The bounded queue between a port's owner and one route, for one run of that route. */
final class HandOver<T> {
    private static final long BATCH_MILLIS = 2;

    private final int capacity;
    private final Deque<T> items = new ArrayDeque<>();
    private boolean paused;
    private boolean draining;
    private boolean closed;
    private boolean delivering;
    private boolean ownerWaiting;
    private int wakeOwnerAt;

    HandOver(int capacity) {
        this.capacity = capacity;
    }

    /** Waits while the queue is full. False if the item will not be delivered, as the queue is closed. */
    synchronized boolean put(T item) {
        try {
            for (boolean first = true; items.size() >= capacity && !draining && !closed; first = false) {
                ownerWaiting = true;
                // In a burst, waking the owner for each free place would cost more than the route does.
                wakeOwnerAt = first ? capacity / 2 : capacity - 1;
                wait(first ? BATCH_MILLIS : 0);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        ownerWaiting = false;
        if (!closed) {
            items.add(item);
            notifyAll();
        }
        return !closed;
    }

    /** The next item, or null once closed. Calling it says that the previous item is done. */
    synchronized @Nullable T next() throws InterruptedException {
        delivering = false;
        if (items.isEmpty()) {
            notifyAll();
        }
        while (!closed && (items.isEmpty() || (paused && !draining))) {
            wait();
        }
        delivering = !closed;
        T item = items.poll();
        if (ownerWaiting && items.size() <= wakeOwnerAt) {
            notifyAll();
        }
        return item;
    }

    synchronized void setPaused(boolean paused) {
        this.paused = paused;
        notifyAll();
    }

    /** Ends any pause and lifts the bound, which releases the owner. The caller then cuts off the supply. */
    synchronized boolean startDraining() {
        boolean first = !draining;
        draining = true;
        notifyAll();
        return first;
    }

    synchronized boolean isDraining() {
        return draining;
    }

    synchronized void awaitDrained(long timeoutNanos) throws InterruptedException {
        long start = System.nanoTime();
        while ((delivering || !items.isEmpty()) && System.nanoTime() - start < timeoutNanos) {
            TimeUnit.NANOSECONDS.timedWait(this, timeoutNanos - (System.nanoTime() - start));
        }
    }

    /** Returns how many items were left undelivered. */
    synchronized int close() {
        int left = items.size();
        items.clear();
        closed = true;
        notifyAll();
        return left;
    }

    synchronized int size() {
        return items.size();
    }

    synchronized int unfinished() {
        return items.size() + (delivering ? 1 : 0);
    }

    synchronized boolean isOwnerWaiting() {
        return ownerWaiting;
    }
}
