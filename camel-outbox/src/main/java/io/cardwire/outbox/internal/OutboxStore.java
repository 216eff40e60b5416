package io.cardwire.outbox.internal;

import io.cardwire.device.file.Folders;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.OutboxStatus;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The events of one open outbox. Any thread may append; the delivery thread reads and removes.
 *
 * <p>Each event is one file, and its state is the place where that file is. Every change of state is one rename or one
 * deletion, so a crash leaves an event in its old state or in its new one. N is the event's sequence number:
 *
 * <pre>
 * pending/N.tmp      It is being written. Once it is synced, it is renamed to N.event.
 * pending/N.event    It is in the backlog. It is deleted when the receiver has acknowledged it.
 * aside/N.REASON     It was refused or is damaged. It is tried again whenever the backlog is empty.
 * requeued/N.event   An operator has moved it out of aside/. The store moves it on to pending/.
 * </pre>
 *
 * <p>Memory holds only an index of these files, which is rebuilt from them when the store opens.
 */
public final class OutboxStore implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(OutboxStore.class);
    private static final long DEFAULT_MAX_BYTES = 1L << 30;
    private static final long RETRY_MILLIS = 500;
    private static final long RECOVERED_MILLIS = 2000;

    private final FolderLayout folder;
    private final FolderLock lock;
    private final long openedAt = MonotonicClock.millis();

    // Guarded by this.
    private final NavigableMap<Long, IndexEntry> pending = new TreeMap<>();
    private final AsideFiles aside;
    private long maxBytes = DEFAULT_MAX_BYTES;
    private long pendingBytes;
    private long lastSequence;
    private long lastRecovered = Long.MAX_VALUE;
    private long delivered;
    private @Nullable String problem;
    private boolean inOutage;
    private long lastFailure;
    private boolean closed;

    record Stored(long sequence, OutboxEvent event) {}

    /** @param since when the event was stored, on the monotonic clock */
    private record IndexEntry(int space, long since) {}

    private OutboxStore(FolderLayout folder, FolderLock lock) {
        this.folder = folder;
        this.lock = lock;
        aside = new AsideFiles(folder);
    }

    /** @throws IOException with a one-line cause, as when another process has the folder */
    public static OutboxStore open(Path root) throws IOException {
        FolderLayout folder = new FolderLayout(root);
        try {
            folder.prepare();
            OutboxStore store = new OutboxStore(folder, FolderLock.take(folder.lock));
            try {
                store.recover();
                return store;
            } catch (IOException | RuntimeException | Error e) { // the next try must find the folder free
                store.close();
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

    private synchronized void recover() throws IOException {
        List<FolderLayout.NumberedFile> unfinished = new ArrayList<>();
        FolderLayout.forEach(folder.pending, entry -> {
            lastSequence = Math.max(lastSequence, entry.sequence());
            if (entry.suffix().equals(FolderLayout.EVENT)) {
                addFound(entry.sequence());
            } else if (entry.suffix().equals(FolderLayout.UNFINISHED)) {
                unfinished.add(entry);
            }
        });
        for (FolderLayout.NumberedFile entry : unfinished) {
            if (Files.size(entry.file()) == 0) {
                LOG.warn(
                        "Outbox {}: an event was about to be stored when the program was killed, and is lost",
                        folder.root);
                Files.delete(entry.file());
            } else {
                // Its checksum will tell whether it is whole.
                adopt(entry);
            }
        }
        refresh();
        lastRecovered = lastSequence;
    }

    /** Only the file's date tells how long it has waited. That is read once, so later steps of the clock do not count. */
    private void addFound(long sequence) {
        long written = folder.pending(sequence).toFile().lastModified();
        long since = MonotonicClock.millis() - (written == 0 ? 0 : Math.max(0, System.currentTimeMillis() - written));
        add(sequence, sequence > lastRecovered ? Math.max(since, openedAt) : since);
    }

    private void add(long sequence, long since) {
        int space = (int) Math.min(FolderLayout.spaceOf(folder.pending(sequence)), Integer.MAX_VALUE);
        pending.put(sequence, new IndexEntry(space, since));
        pendingBytes += space;
        lastSequence = Math.max(lastSequence, sequence);
        notifyAll();
    }

    private void adopt(FolderLayout.NumberedFile entry) throws IOException {
        // Its own number restores its place in the order, unless it was copied in from another outbox.
        long sequence = isTaken(entry.sequence()) ? lastSequence + 1 : entry.sequence();
        Files.move(entry.file(), folder.pending(sequence));
        aside.forget(sequence);
        addFound(sequence);
    }

    private boolean isTaken(long sequence) {
        Path setAside = aside.file(sequence);
        return pending.containsKey(sequence) || (setAside != null && Files.exists(setAside));
    }

    /** Takes note of what an operator has re-queued, or deleted from among the files set aside. */
    synchronized void refresh() throws IOException {
        if (!closed && Files.isDirectory(folder.pending)) { // while the disk is away, nothing would be counted
            folder.restoreSideFolders();
            // aside/ is read before requeued/, so that a file that is re-queued meanwhile is not missed.
            aside.refresh();
            lastSequence = Math.max(lastSequence, aside.lastSequence());
            int before = pending.size();
            FolderLayout.forEach(folder.requeued, this::adopt);
            if (pending.size() > before) {
                LOG.info("Outbox {}: {} events were re-queued", folder.root, pending.size() - before);
            }
        }
        endOutage();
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
            if (!inOutage) {
                LOG.error("Outbox {} cannot store events: {}", folder.root, cause);
            }
            problem = cause;
            inOutage = true;
            lastFailure = MonotonicClock.millis();
            if (closed || !keepWaiting.getAsBoolean()) {
                throw new IOException("Outbox " + folder.root + " did not store event "
                        + event.card().id() + ": " + cause);
            }
            wait(RETRY_MILLIS);
        }
        problem = null;
        endOutage();
    }

    /** While a backlog drains, each delivery makes room for just one event. That is still the same outage. */
    private void endOutage() {
        if (inOutage && problem == null && !isFull(1) && MonotonicClock.millis() - lastFailure >= RECOVERED_MILLIS) {
            LOG.info("Outbox {} stores events again", folder.root);
            inOutage = false;
        }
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
            write(lastSequence + 1, bytes);
            return null;
        } catch (IOException e) {
            return PrivateFiles.explain(e) + "; free space on its disk, or repair it";
        }
    }

    private void write(long sequence, byte[] bytes) throws IOException {
        Path unfinished = folder.unfinished(sequence);
        try {
            Files.deleteIfExists(unfinished);
            PrivateFiles.writeNew(unfinished, bytes);
            Files.move(unfinished, folder.pending(sequence), StandardCopyOption.ATOMIC_MOVE);
            Folders.sync(folder.pending);
            add(sequence, MonotonicClock.millis());
        } catch (IOException e) {
            discard(unfinished);
            throw e;
        }
    }

    /** If the file stayed, the next start would take it for an event that a crash had interrupted. */
    private static void discard(Path unfinished) {
        try {
            Files.deleteIfExists(unfinished);
        } catch (IOException e) {
            LOG.debug("{} stays", unfinished, e);
        }
    }

    private boolean isFull(int nextLength) {
        return pendingBytes + aside.bytes() + FolderLayout.spaceFor(nextLength) > maxBytes;
    }

    private String fullMessage() {
        return "it is full (" + maxBytes + " bytes); restore delivery, clear what was set aside, or raise its size";
    }

    @SuppressWarnings("WaitNotInLoop") // the caller looks again, so an early return does no harm
    synchronized void awaitBacklog(long timeoutMillis) throws InterruptedException {
        if (pending.isEmpty()) {
            wait(timeoutMillis);
        }
    }

    /** The oldest event of the backlog. Null if there is none, or if it was damaged and is now set aside. */
    synchronized @Nullable Stored readOldest() throws IOException {
        if (pending.isEmpty()) {
            return null;
        }
        long sequence = pending.firstKey();
        Path file = folder.pending(sequence);
        try {
            return new Stored(sequence, EventFile.read(file));
        } catch (EventFile.DamagedFileException damaged) {
            setAside(sequence, String.valueOf(damaged.getMessage()));
        } catch (IOException e) {
            // A fault of the box, such as a lack of descriptors or a disk that is away, hits the newest file too.
            if (!folder.isDeleted(file) && (pending.size() == 1 || readPending(pending.lastKey()) == null)) {
                throw e;
            }
            setAside(sequence, "unreadable");
        }
        return null;
    }

    /** The next event of the backlog. Null if there is none or it cannot be read, which is dealt with in its turn. */
    synchronized @Nullable Stored readAfter(long sequence) {
        Long next = pending.higherKey(sequence);
        return next == null ? null : readPending(next);
    }

    private @Nullable Stored readPending(long sequence) {
        return tryRead(sequence, folder.pending(sequence));
    }

    private static @Nullable Stored tryRead(long sequence, Path file) {
        try {
            return new Stored(sequence, EventFile.read(file));
        } catch (IOException | EventFile.DamagedFileException e) {
            return null;
        }
    }

    synchronized @Nullable Long asideAfter(long sequence) {
        return aside.after(sequence);
    }

    /** Null if the event is no longer set aside, or cannot be read this time. */
    synchronized @Nullable Stored readAside(long sequence) {
        Path file = aside.file(sequence);
        if (file == null || folder.isDeleted(file)) {
            aside.forget(sequence);
            return null;
        }
        return tryRead(sequence, file);
    }

    /** The deletion is not synced. After a power cut the event may be sent again, which at-least-once allows. */
    synchronized void acknowledge(long sequence) throws IOException {
        if (closed) {
            return; // the folder's next user may have given this number to a new event
        }
        Path setAside = aside.file(sequence);
        if (pending.containsKey(sequence)) {
            Files.deleteIfExists(folder.pending(sequence));
            forget(sequence);
        } else if (setAside != null) {
            Files.deleteIfExists(setAside);
            aside.forget(sequence);
        }
        delivered++;
    }

    synchronized void setAside(long sequence, String reason) throws IOException {
        Path file = folder.pending(sequence);
        if (folder.isDeleted(file)) {
            LOG.error("Outbox {}: {} was deleted before it was delivered", folder.root, file.getFileName());
        } else {
            aside.moveIn(sequence, reason);
            LOG.warn("Outbox {}: event {} is set aside ({}); {} in all", folder.root, sequence, reason, aside.count());
        }
        forget(sequence);
    }

    private void forget(long sequence) {
        IndexEntry entry = pending.remove(sequence);
        pendingBytes -= entry == null ? 0 : entry.space();
        notifyAll();
    }

    synchronized boolean isEmpty() {
        return pending.isEmpty();
    }

    synchronized boolean hasAside() {
        return aside.count() > 0;
    }

    synchronized void setMaxBytes(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public Path root() {
        return folder.root;
    }

    synchronized OutboxStatus status(@Nullable String deliveryProblem, boolean deliveryDead) {
        Duration age = Duration.ofMillis(
                pending.isEmpty()
                        ? 0
                        : MonotonicClock.millis()
                                - pending.firstEntry().getValue().since());
        String cause = isFull(1) ? fullMessage() : fullMessage().equals(problem) ? null : problem;
        return new OutboxStatus(
                folder.root,
                pending.size(),
                aside.count(),
                delivered,
                pendingBytes + aside.bytes(),
                maxBytes,
                age,
                cause,
                deliveryProblem,
                deliveryDead);
    }

    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            notifyAll();
            lock.release();
        }
    }
}
