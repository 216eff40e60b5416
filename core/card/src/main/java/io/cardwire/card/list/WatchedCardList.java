package io.cardwire.card.list;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.cardwire.card.CardEvent;
import io.cardwire.device.file.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The last good version of a card list's file. All its users share it, and a thread that ends with the last of them. */
public final class WatchedCardList implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedCardList.class);

    /** Also how long a changed file must stay the same, so that a half-written list is not used. */
    private static final long POLL_MILLIS = 250;

    private static final long LONGEST_CHANGE_NANOS = SECONDS.toNanos(10);
    private static final long LONGEST_LOOK_NANOS = SECONDS.toNanos(60);

    /** By file, lookup and terms. Empty while a native image is built. Its lock also guards the count of users. */
    private static final Map<List<Object>, WatchedCardList> OPEN = new HashMap<>();

    /** How a reader's cards are found in a list. */
    public interface Lookup {
        Lookup BY_NUMBER = list -> list::check;

        /** Called once for each version. The function adds to a read what the list says of it. */
        Consumer<CardEvent.Builder> in(CardList list);
    }

    /** @param check also asks the readable rows of a newer file that does not load */
    private record InUse(CardList cards, Consumer<CardEvent.Builder> check) {}

    private final Path file;
    private final Lookup lookup;
    private final ListTerms terms;
    private final Thread watcher;
    private final CountDownLatch ended = new CountDownLatch(1);
    private int users;
    private volatile @Nullable InUse inUse;
    private volatile @Nullable String problem;
    private volatile String digest = "";
    private volatile long lookedAt = System.nanoTime();

    // Guarded by this.
    private @Nullable InUse lastGood;
    private String loadedVersion = "";
    private String failedVersion = "";
    private long retryAt;

    private WatchedCardList(Path file, Lookup lookup, ListTerms terms) {
        this.terms = terms;
        this.file = file;
        this.lookup = lookup;
        watcher = new Thread(this::watch, "Card list " + file);
    }

    /**
     * The list as its file is now. Close it once for each call.
     *
     * @throws IllegalArgumentException if the file cannot be loaded
     */
    public static WatchedCardList open(Path file, Lookup lookup, ListTerms terms) {
        // Links are not followed, as one may be turned to another list. Behind a link, ".." cannot be worked out.
        Path spelling = file.toString().contains("..")
                ? file.toAbsolutePath()
                : file.toAbsolutePath().normalize();
        WatchedCardList list;
        synchronized (OPEN) {
            list = OPEN.computeIfAbsent(
                    List.of(spelling, lookup, terms), absent -> new WatchedCardList(file, lookup, terms));
            list.users++;
        }
        try {
            list.start();
            return list;
        } catch (IOException | RuntimeException | Error e) {
            list.close();
            throw new IllegalArgumentException("Card list " + CardListFile.explain(file.toString(), e));
        }
    }

    private synchronized void start() throws IOException {
        catchUp();
        if (!watcher.isAlive()) {
            watcher.setDaemon(true);
            watcher.start();
        }
    }

    @Override
    public void close() {
        synchronized (OPEN) {
            if (--users == 0) {
                OPEN.values().remove(this);
                ended.countDown();
            }
        }
    }

    /** Adds to a read what the list says of it. */
    public void check(CardEvent.Builder read) {
        requireNonNull(inUse).check().accept(read);
    }

    /** Adds health details, and says why the list in use is not the file as it is now, if it is not. */
    public @Nullable String inspect(Map<String, Object> healthDetails) {
        CardList cards = requireNonNull(inUse).cards();
        healthDetails.put("cards", cards.size());
        healthDetails.put("cardListDigest", digest);
        if (!cards.doubts().isEmpty()) {
            healthDetails.put("cardListDoubts", String.join(". ", cards.doubts()));
        }
        String fault = System.nanoTime() - lookedAt > LONGEST_LOOK_NANOS
                ? file + ": reading it has taken over a minute; check its disk"
                : problem;
        if (fault != null) {
            healthDetails.put("cardListProblem", fault);
        }
        return fault;
    }

    private void watch() {
        String unexplained = file + ": could not be loaded; the program may be out of memory";
        while (ended.getCount() > 0) {
            try {
                if (!ended.await(POLL_MILLIS, MILLISECONDS)) {
                    refresh();
                }
            } catch (Throwable e) { // without memory, even telling of a failure fails
                problem = unexplained;
            }
        }
    }

    /** Returns when a changed file is in use or has failed. */
    public synchronized void refresh() {
        long start = System.nanoTime();
        lookedAt = start;
        String version = version();
        if (version.equals(failedVersion) && start - retryAt < 0) {
            return;
        }
        try {
            catchUp();
        } catch (IOException | RuntimeException | Error e) {
            String cause = CardListFile.explain(file.toString(), e);
            if (!version.equals(failedVersion)) {
                narrowed(requireNonNull(lastGood), file).ifPresent(both -> inUse = both);
            }
            if (!cause.equals(problem)) {
                LOG.error(
                        "Card list {}. The last good list, of {} cards, stays in use for those that the file does not take off it",
                        cause,
                        requireNonNull(lastGood).cards().size());
            }
            problem = cause;
            failedVersion = version;
            // The pause grows with the work, so that a long broken list does not keep a small box busy.
            retryAt = start + SECONDS.toNanos(1) + 5 * (System.nanoTime() - start);
        }
    }

    /** Where a newer version that does not load may be put, whose readable rows a card must then pass too. */
    public static Path refusedBeside(Path file) {
        return Path.of(file + ".refused");
    }

    /** A card that a broken file lacks or blocks must not go on passing. Empty if it has no readable row. */
    private Optional<InUse> narrowed(InUse good, Path broken) {
        try {
            CardList rows = Files.isRegularFile(broken)
                    ? CardList.ofGoodRows(CardListFile.open(broken), terms.withoutHolder())
                    : null;
            if (rows != null && rows.size() > 0) {
                return Optional.of(new InUse(good.cards(), good.check().andThen(lookup.in(rows))));
            }
        } catch (IOException | RuntimeException | Error e) {
            LOG.debug("No row of {} can be relied on; the cause is logged as an error", broken, e);
        }
        return Optional.empty();
    }

    private void catchUp() throws IOException {
        long start = System.nanoTime();
        for (String version = version(); !version.equals(loadedVersion); version = version()) {
            if (System.nanoTime() - start > LONGEST_CHANGE_NANOS) {
                throw new IOException(file + ": it keeps changing; write it under another name, and then rename it");
            }
            if (lastGood == null || staysAt(version)) {
                load(version);
            }
        }
        inUse = lastGood;
        problem = null;
        failedVersion = "";
    }

    /** Neither a result nor a failure counts if the file changed meanwhile. */
    private void load(String version) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) { // opening a pipe could wait for ever
            throw new IOException(file + ": cannot be read; it must be a file, not a folder or a pipe");
        }
        try {
            CardList loaded = CardList.load(file, terms);
            String loadedDigest = Sha256.of(file);
            if (version().equals(version)) {
                InUse alone = new InUse(loaded, lookup.in(loaded));
                InUse next = narrowed(alone, refusedBeside(file)).orElse(alone);
                log(loaded);
                lastGood = next;
                inUse = next;
                digest = loadedDigest;
                loadedVersion = version;
            }
        } catch (IOException e) {
            if (version().equals(version)) {
                throw e;
            }
        }
    }

    private boolean staysAt(String version) throws IOException {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(file + ": loading it was interrupted");
        }
        return version().equals(version);
    }

    private void log(CardList loaded) {
        int skipped = loaded.skippedRows();
        LOG.info(
                "Card list {} has {} cards{}",
                file,
                loaded.size(),
                skipped == 0 ? "" : "; " + skipped + " rows with a #, no number or an ambiguous one are left out");

        List<String> unused = loaded.unusedColumns();
        if (!unused.isEmpty()
                && (lastGood == null || !unused.equals(lastGood.cards().unusedColumns()))) {
            LOG.info("Card list {}: these columns have no effect: {}", file, String.join(", ", unused));
        }
        loaded.doubts().forEach(doubt -> LOG.warn("Card list {}, {}", file, doubt));
    }

    private String version() {
        return version(file) + version(refusedBeside(file));
    }

    private static String version(Path file) {
        try {
            // Where there is one, the inode's change time also shows a copy that kept size and date, and a chmod.
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            return new TreeMap<>(Files.readAttributes(
                            file, unix ? "unix:size,lastModifiedTime,fileKey,ctime" : "size,lastModifiedTime,fileKey"))
                    .toString();
        } catch (IOException e) {
            return e.getClass().getName();
        }
    }
}
