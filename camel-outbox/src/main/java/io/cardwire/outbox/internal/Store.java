package io.cardwire.outbox.internal;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An open outbox: any thread appends, and one takes events off in order. It keeps a number and a size for each. */
public final class Store implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Store.class);
    private static final long DEFAULT_MAX_BYTES = 1L << 30;
    private static final long RETRY_MILLIS = 500;
    private static final int READ_ATTEMPTS = 3;
    private static final int CHEAP_TO_COUNT = 1000;

    private final OutboxFolder folder;

    private final FileChannel lock;

    // Guarded by this.
    private final NavigableMap<Long, Long> pending = new TreeMap<>();
    private long maxBytes = DEFAULT_MAX_BYTES;
    private long pendingBytes;
    private long asideBytes;
    private long asideCount;
    private long asideModified;
    private long lastSequence;
    private long delivered;
    private int failedReads;
    private @Nullable String problem;
    private boolean closed;

    record Stored(long sequence, CardEvent event) {}

    private Store(OutboxFolder folder, FileChannel lock) {
        this.folder = folder;

        this.lock = lock;
    }

    /** @throws IOException with a one-line cause, as when another process has the folder */
    public static Store open(Path root) throws IOException {
        OutboxFolder folder = new OutboxFolder(root);
        try {
            folder.prepare();
            Store store = new Store(folder, FolderLock.take(folder.lock));
            try {
                store.recover();
                return store;
            } catch (IOException e) {
                store.close();
                throw e;
            }
        } catch (IOException e) {
            throw unusable(root, e);
        }
    }

    /** Makes the folder if it is missing, and gives the one name for all ways to spell it. */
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
        List<OutboxFolder.Entry> unfinished = new ArrayList<>();
        OutboxFolder.forEach(folder.pending, entry -> {
            lastSequence = Math.max(lastSequence, entry.sequence());
            if (entry.suffix().equals(OutboxFolder.EVENT)) {
                add(entry.sequence());
            } else if (entry.suffix().equals(OutboxFolder.UNFINISHED)) {
                unfinished.add(entry);
            }
        });
        for (OutboxFolder.Entry entry : unfinished) {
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
        // In this order, no file is missed that is re-queued meanwhile.
        countAside();
        adoptRequeued();
    }

    private void add(long sequence) {
        long space = OutboxFolder.spaceOf(folder.pending(sequence));
        pending.put(sequence, space);
        pendingBytes += space;
        lastSequence = Math.max(lastSequence, sequence);
        notifyAll();
    }

    private void adopt(OutboxFolder.Entry entry) throws IOException {
        // Its own number restores its place in the order, unless it was copied in from another outbox.
        long sequence = pending.containsKey(entry.sequence()) ? lastSequence + 1 : entry.sequence();
        Files.move(entry.file(), folder.pending(sequence));
        add(sequence);
    }

    private void countAside() throws IOException {
        asideModified = folder.aside.toFile().lastModified();
        asideCount = 0;
        asideBytes = 0;
        OutboxFolder.forEach(folder.aside, entry -> {
            asideCount++;
            asideBytes += OutboxFolder.spaceOf(entry.file());
            lastSequence = Math.max(lastSequence, entry.sequence());
        });
    }

    private void adoptRequeued() throws IOException {
        int before = pending.size();
        OutboxFolder.forEach(folder.requeued, this::adopt);
        if (pending.size() > before) {
            LOG.info("Outbox {}: {} events were re-queued", folder.root, pending.size() - before);
            countAside();
        }
    }

    /** Takes note of what an operator has re-queued, or deleted from among the files set aside. */
    synchronized void refresh() throws IOException {
        folder.restoreSideFolders();
        adoptRequeued();
        // Counting holds up storing, so a large heap is counted again only when someone else has touched it.
        if (asideCount > 0 && (asideCount <= CHEAP_TO_COUNT || isAsideTouched())) {
            countAside();
        }
    }

    private boolean isAsideTouched() {
        return folder.aside.toFile().lastModified() != asideModified;
    }

    /**
     * Returns when the event is synced to disk.
     *
     * @param keepWaiting asked while the outbox or the disk is full, or the disk fails
     */
    public synchronized void append(CardEvent event, BooleanSupplier keepWaiting)
            throws IOException, InterruptedException {
        byte[] bytes = EventFile.encode(event);
        for (String obstacle = tryAppend(bytes); obstacle != null; obstacle = tryAppend(bytes)) {
            if (problem == null) {
                LOG.error("Outbox {} cannot store events: {}", folder.root, obstacle);
            }
            problem = obstacle;
            if (closed || !keepWaiting.getAsBoolean()) {
                throw new IOException("Outbox " + folder.root + " did not store event " + event.id() + ": " + obstacle);
            }
            wait(RETRY_MILLIS);
        }
        // Not while it hovers at its limit, which would log two lines for each event.
        if (problem != null && !isFull(bytes.length)) {
            LOG.info("Outbox {} stores events again", folder.root);
            problem = null;
        }
    }

    private @Nullable String tryAppend(byte[] bytes) {
        if (closed) {
            return "it is closed";
        }
        long sequence = lastSequence + 1;
        Path unfinished = folder.unfinished(sequence);
        try {
            if (isFull(bytes.length)) {
                refresh();
            }
            if (isFull(bytes.length)) {
                return fullMessage();
            }
            Files.deleteIfExists(unfinished);
            PrivateFiles.writeNew(unfinished, bytes);
            Files.move(unfinished, folder.pending(sequence), StandardCopyOption.ATOMIC_MOVE);
            PrivateFiles.sync(folder.pending);
            add(sequence);
            return null;
        } catch (IOException e) {
            discard(unfinished);
            return PrivateFiles.explain(e) + "; free space on its disk, or repair it";
        }
    }

    /** The next start would take it for the work of a crash. */
    private static void discard(Path unfinished) {
        try {
            Files.deleteIfExists(unfinished);
        } catch (IOException e) {
            LOG.debug("{} stays", unfinished, e);
        }
    }

    private boolean isFull(int nextLength) {
        return pendingBytes + asideBytes + OutboxFolder.spaceFor(nextLength) > maxBytes;
    }

    private String fullMessage() {
        return "it is full (" + maxBytes + " bytes); restore delivery, clear what was set aside, or raise its size";
    }

    /** The oldest event that can be read, or null if none comes in time. Damaged files on the way are set aside. */
    synchronized @Nullable Stored next(long timeoutMillis) throws IOException, InterruptedException {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        while (pending.isEmpty() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        if (pending.isEmpty()) {
            return null;
        }
        long sequence = pending.firstKey();
        try {
            return new Stored(sequence, EventFile.decode(read(sequence)));
        } catch (EventFile.Damaged damaged) {
            setAside(sequence, String.valueOf(damaged.getMessage()));
            return null;
        }
    }

    private byte[] read(long sequence) throws IOException, EventFile.Damaged {
        try (InputStream in = new FileInputStream(folder.pending(sequence).toFile())) {
            byte[] bytes = in.readNBytes(EventFile.MAX_BYTES);
            failedReads = 0;
            return bytes;
        } catch (IOException e) {
            // A shortage of descriptors must not condemn a good file.
            if (++failedReads < READ_ATTEMPTS) {
                throw e;
            }
            failedReads = 0;
            throw new EventFile.Damaged("unreadable");
        }
    }

    /** Not synced: after a power cut the event comes again, which at-least-once allows. */
    synchronized void acknowledge(long sequence) throws IOException {
        Files.deleteIfExists(folder.pending(sequence));
        forget(sequence);
        delivered++;
    }

    synchronized void setAside(long sequence, String reason) throws IOException {
        Path file = folder.pending(sequence);
        if (Files.notExists(file, LinkOption.NOFOLLOW_LINKS)) {
            LOG.error("Outbox {}: {} was deleted before it was delivered", folder.root, file.getFileName());
        } else {
            folder.restoreSideFolders();
            boolean touched = isAsideTouched();
            asideBytes += OutboxFolder.spaceOf(Files.move(file, folder.aside(sequence, reason)));
            asideCount++;
            if (!touched) {
                asideModified = folder.aside.toFile().lastModified();
            }
            LOG.warn("Outbox {}: event {} is set aside ({}); {} in all", folder.root, sequence, reason, asideCount);
        }
        forget(sequence);
    }

    private void forget(long sequence) {
        pendingBytes -= requireNonNullElse(pending.remove(sequence), 0L);
        notifyAll();
    }

    synchronized boolean isEmpty() {
        return pending.isEmpty();
    }

    public synchronized void setMaxBytes(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    public Path root() {
        return folder.root;
    }

    public synchronized OutboxStatus status(@Nullable String deliveryProblem) {
        long written = pending.isEmpty()
                ? 0
                : folder.pending(pending.firstKey()).toFile().lastModified();
        Duration age = Duration.ofMillis(written == 0 ? 0 : Math.max(0, System.currentTimeMillis() - written));
        String obstacle = isFull(1) ? fullMessage() : fullMessage().equals(problem) ? null : problem;
        return new OutboxStatus(
                folder.root,
                pending.size(),
                asideCount,
                delivered,
                pendingBytes + asideBytes,
                maxBytes,
                age,
                obstacle,
                deliveryProblem);
    }

    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            notifyAll();
            FolderLock.release(folder.lock, lock);
        }
    }
}
