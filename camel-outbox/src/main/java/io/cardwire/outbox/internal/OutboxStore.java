package io.cardwire.outbox.internal;

import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.OutboxStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.apache.camel.util.StopWatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The events of one open outbox. Any thread may append; the delivery thread reads and removes.
 *
 * <p>Each event is one file, and its state is the place where that file is. Its checksum tells whether it was written
 * whole. Every change of state is one rename or one deletion, so a crash leaves an event in its old state or in its new
 * one. N is the event's sequence number:
 *
 * <pre>
 * pending/N.event    It is in the backlog. It is deleted when the receiver has acknowledged it.
 * aside/N.REASON     It was refused or is damaged. It is tried again whenever the backlog is empty.
 * requeued/N.event   An operator has moved it out of aside/. The store moves it on to pending/.
 * </pre>
 *
 * <p>Memory holds only an index of these files, which is rebuilt from them when the store opens.
 */
public final class OutboxStore implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutboxStore.class);
    private static final long DEFAULT_MAX_BYTES = 1L << 30;
    private static final long RETRY_MILLIS = 500;
    private static final long LOG_AGAIN_MILLIS = 60_000;

    private final FolderLayout folder;
    private final FolderLock lock;
    private final long openedAt = System.currentTimeMillis();
    private final StopWatch sinceOpened = new StopWatch();

    // Guarded by this.
    private final EventFiles pending;
    private EventFiles aside;
    private long asideVersion = -1;
    private long maxBytes = DEFAULT_MAX_BYTES;
    private long lastSequence;
    private long delivered;
    private @Nullable String problem;
    private long nextLog;
    private boolean closed;

    record Stored(long sequence, OutboxEvent event) {}

    private OutboxStore(FolderLayout folder, FolderLock lock) throws IOException {
        this.folder = folder;
        this.lock = lock;
        pending = EventFiles.listPending(folder.pending);
        aside = new EventFiles(folder.aside);
        lastSequence = isEmpty() ? 0 : pending.entries().lastKey();
        Path newest = pending.file(lastSequence);
        if (Files.isRegularFile(newest) && Files.size(newest) == 0) {
            LOG.warn("Outbox {}: an event was about to be stored when the program was killed, and is lost", root());
            Files.delete(newest);
            pending.forget(lastSequence);
        }
        refresh();
    }

    /** @throws IOException with a one-line cause, as when another process has the folder */
    public static OutboxStore open(Path root) throws IOException {
        FolderLayout folder = new FolderLayout(root);
        try {
            folder.prepare();
            FolderLock lock = FolderLock.take(folder.lock);
            try {
                return new OutboxStore(folder, lock);
            } catch (IOException | RuntimeException | Error e) { // the next try must find the folder free
                lock.release();
                throw e;
            }
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    /** Makes the folder if it is missing, and returns its real path, which is the same however it was spelt. */
    public static Path realFolder(Path root) throws IOException {
        try {
            PrivateFiles.createFolder(root.toAbsolutePath().normalize());
            return root.toRealPath();
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    private static IOException unusable(Path root, IOException failure) {
        return new IOException("Outbox " + root + ": " + PrivateFiles.explain(failure));
    }

    /** The time of day, which does not step while the outbox is open. */
    private long now() {
        return openedAt + sinceOpened.taken();
    }

    /** Takes note of what an operator has re-queued, or deleted from among the files set aside. */
    synchronized void refresh() throws IOException {
        if (!closed && Files.isDirectory(folder.pending)) { // while the disk is away, nothing would be counted
            folder.restoreSideFolders();
            // aside/ is read before requeued/, so that a file that is re-queued meanwhile is not missed.
            long version = folder.aside.toFile().lastModified();
            if (version != asideVersion) { // listing holds up storing
                aside = EventFiles.list(folder.aside);
                asideVersion = version;
                lastSequence =
                        Math.max(lastSequence, hasAside() ? aside.entries().lastKey() : 0);
            }
            adopt(EventFiles.list(folder.requeued));
        }
    }

    private void adopt(EventFiles requeued) throws IOException {
        for (long own : requeued.entries().keySet()) {
            // Its own number restores its place in the order, unless it was copied in from another outbox.
            boolean taken = pending.entries().containsKey(own) || Files.exists(aside.file(own));
            long sequence = taken ? lastSequence + 1 : own;
            pending.moveIn(requeued.file(own), sequence, EventFiles.EVENT, now());
            aside.forget(sequence);
            lastSequence = Math.max(lastSequence, sequence);
            notifyAll();
        }
        if (!requeued.entries().isEmpty()) {
            LOG.info(
                    "Outbox {}: {} events were re-queued",
                    root(),
                    requeued.entries().size());
        }
    }

    /**
     * Returns when the event is synced to disk.
     *
     * @param keepWaiting asked while the outbox or the disk is full, or the disk fails
     */
    public synchronized void append(OutboxEvent event, BooleanSupplier keepWaiting)
            throws IOException, InterruptedException {
        byte[] bytes = EventFile.encode(event);
        for (String cause = tryAppend(bytes); cause != null; cause = tryAppend(bytes)) {
            if (now() >= nextLog) { // while a backlog drains, each delivery makes room for just one event
                LOG.error("Outbox {} cannot store events: {}", root(), cause);
                nextLog = now() + LOG_AGAIN_MILLIS;
            }
            problem = cause;
            if (closed || !keepWaiting.getAsBoolean()) {
                throw new IOException("Outbox " + folder.root + " did not store event "
                        + event.card().id() + ": " + cause);
            }
            wait(RETRY_MILLIS);
        }
        problem = null;
    }

    private @Nullable String tryAppend(byte[] bytes) {
        if (closed) {
            return "it is closed";
        }
        try {
            if (isFull(bytes.length)) {
                refresh();
            }
            if (isFull(bytes.length)) {
                return fullMessage();
            }
            lastSequence++; // also after a failure, which may leave its file behind
            PrivateFiles.writeNew(pending.file(lastSequence), bytes);
            pending.add(lastSequence, EventFiles.EVENT, bytes.length, now());
            notifyAll();
            return null;
        } catch (IOException e) {
            return PrivateFiles.explain(e) + "; free space on its disk, or repair it";
        }
    }

    private boolean isFull(int nextLength) {
        return pending.bytes() + aside.bytes() + EventFiles.spaceFor(nextLength) > maxBytes;
    }

    private String fullMessage() {
        return "it is full (" + maxBytes + " bytes); restore delivery, clear what was set aside, or raise its size";
    }

    @SuppressWarnings("WaitNotInLoop") // the caller looks again, so an early return does no harm
    synchronized void awaitBacklog(long timeoutMillis) throws InterruptedException {
        if (isEmpty()) {
            wait(timeoutMillis);
        }
    }

    /** The oldest event of a backlog that is not empty. Null if it was damaged and is now set aside. */
    synchronized @Nullable Stored readOldest() throws IOException {
        long sequence = pending.entries().firstKey();
        Path file = pending.file(sequence);
        try {
            return new Stored(sequence, EventFile.read(file));
        } catch (DeliveryException damaged) {
            setAside(sequence, String.valueOf(damaged.getMessage()));
        } catch (IOException e) {
            // A fault of the box, such as a lack of descriptors or a disk that is away, hits the newest file too.
            long newest = pending.entries().lastKey();
            if (!folder.isDeleted(file) && (newest == sequence || tryRead(pending, newest) == null)) {
                throw e;
            }
            setAside(sequence, "unreadable");
        }
        return null;
    }

    /**
     * The event that follows a run of the backlog. Null if there is none, if it cannot be read, which is dealt with in
     * its turn, or if one was re-queued that comes before the run.
     */
    synchronized @Nullable Stored readAfter(long first, long last) {
        Long next = pending.entries().higherKey(last);
        return next == null || pending.entries().firstKey() != first ? null : tryRead(pending, next);
    }

    private static @Nullable Stored tryRead(EventFiles place, long sequence) {
        try {
            return new Stored(sequence, EventFile.read(place.file(sequence)));
        } catch (IOException | DeliveryException e) {
            return null;
        }
    }

    synchronized @Nullable Long asideAfter(long sequence) {
        return aside.entries().higherKey(sequence);
    }

    /** Null if the event is no longer set aside, or cannot be read this time. */
    synchronized @Nullable Stored readAside(long sequence) {
        if (folder.isDeleted(aside.file(sequence))) {
            aside.forget(sequence);
        }
        return tryRead(aside, sequence);
    }

    /** The deletion is not synced. After a power cut the event may be sent again, which at-least-once allows. */
    synchronized void acknowledge(long sequence) throws IOException {
        if (!closed) { // or the folder's next user may have given this number to a new event
            EventFiles place = pending.entries().containsKey(sequence) ? pending : aside;
            Files.deleteIfExists(place.file(sequence));
            place.forget(sequence);
            delivered++;
            notifyAll();
        }
    }

    synchronized void setAside(long sequence, String reason) throws IOException {
        Path file = pending.file(sequence);
        if (folder.isDeleted(file)) {
            LOG.error("Outbox {}: {} was deleted before it was delivered", root(), file.getFileName());
        } else {
            folder.restoreSideFolders();
            aside.moveIn(file, sequence, FolderLayout.suffixFor(reason), now());
            int count = aside.entries().size();
            LOG.warn("Outbox {}: event {} is set aside ({}); {} in all", root(), sequence, reason, count);
        }
        pending.forget(sequence);
    }

    public synchronized boolean isEmpty() {
        return pending.entries().isEmpty();
    }

    synchronized boolean hasAside() {
        return !aside.entries().isEmpty();
    }

    public synchronized void setMaxBytes(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public Path root() {
        return folder.root;
    }

    public synchronized OutboxStatus status(@Nullable String deliveryProblem, boolean deliveryDead) {
        long age = isEmpty()
                ? 0
                : now() - pending.entries().firstEntry().getValue().since();
        String cause = isFull(1) ? fullMessage() : fullMessage().equals(problem) ? null : problem;
        return new OutboxStatus(
                root(),
                pending.entries().size(),
                aside.entries().size(),
                delivered,
                pending.bytes() + aside.bytes(),
                maxBytes,
                Duration.ofMillis(Math.max(0, age)),
                cause,
                deliveryProblem,
                deliveryDead);
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            if (!isEmpty()) {
                LOG.info(
                        "Outbox {} keeps {} events for the next start",
                        root(),
                        pending.entries().size());
            }
            closed = true;
            notifyAll();
            lock.release();
        }
    }
}
