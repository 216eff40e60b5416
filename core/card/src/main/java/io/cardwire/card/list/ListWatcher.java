package io.cardwire.card.list;

import static io.cardwire.card.list.WatchedCardList.refusedBeside;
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
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows a card list's file. All its readers share one copy of the rows, and a thread that ends with the last of them. */
final class ListWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(ListWatcher.class);

    /** Also how long a changed file must stay the same, so that a half-written list is not used. */
    private static final long POLL_MILLIS = 250;

    private static final long LONGEST_CHANGE_NANOS = SECONDS.toNanos(10);
    private static final long LONGEST_LOOK_NANOS = SECONDS.toNanos(60);

    /** By file. Empty while a native image is built. Its lock also guards the count of reservations. */
    private static final Map<Path, ListWatcher> OPEN = new HashMap<>();

    private final Path file;
    private final Thread watcher;
    private final CountDownLatch ended = new CountDownLatch(1);
    /** Added to only under this object's lock, so a load knows every column that is needed. */
    private final List<WatchedCardList> users = new CopyOnWriteArrayList<>();

    private int reservations;
    /** Empty at first. Then the good rows, and behind them the readable ones of a refused version, if there is one. */
    private volatile List<ListedRows> lastGood = List.of();

    private volatile @Nullable String problem;
    private volatile String digest = "";
    private volatile long lookedAt = System.nanoTime();

    // Guarded by this.
    private List<ListedRows> inUse = List.of();
    private String loadedVersion = "";
    private String failedVersion = "";
    private long retryAt;

    private ListWatcher(Path file) {
        this.file = file;
        watcher = new Thread(this::watch, "Card list " + file);
    }

    /** A {@link #join} must follow. */
    static ListWatcher reserve(Path file) {
        // Links are not followed, as one may be turned to another list. Behind a link, ".." cannot be worked out.
        Path spelling = file.toString().contains("..")
                ? file.toAbsolutePath()
                : file.toAbsolutePath().normalize();
        synchronized (OPEN) {
            ListWatcher shared = OPEN.computeIfAbsent(spelling, absent -> new ListWatcher(file));
            shared.reservations++;
            return shared;
        }
    }

    synchronized void join(WatchedCardList user) {
        try {
            users.add(user);
            catchUp();
            if (user.inUse == null) {
                user.inUse = user.checkIn(lastGood);
            }
            if (!watcher.isAlive()) {
                watcher.setDaemon(true);
                watcher.start();
            }
        } catch (IOException | RuntimeException | Error e) {
            leave(user);
            throw new IllegalArgumentException("Card list " + CardListFile.explain(file.toString(), e));
        }
    }

    void leave(WatchedCardList user) {
        users.remove(user);
        synchronized (OPEN) {
            if (--reservations == 0) {
                OPEN.values().remove(this);
                ended.countDown();
            }
        }
    }

    @Nullable
    String inspect(Map<String, Object> healthDetails) {
        ListedRows cards = lastGood.get(0);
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

    synchronized void refresh() {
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
                useNarrowed(lastGood, file);
            }
            if (!cause.equals(problem)) {
                LOG.error(
                        "Card list {}. The last good list, of {} cards, stays in use for those that the file does not take off it",
                        cause,
                        lastGood.get(0).size());
            }
            problem = cause;
            failedVersion = version;
            // The pause grows with the work, so that a long broken list does not keep a small box busy.
            retryAt = start + SECONDS.toNanos(1) + 5 * (System.nanoTime() - start);
        }
    }

    /** All readers change over, or none. */
    private void use(List<ListedRows> versions) {
        Map<WatchedCardList, Consumer<CardEvent.Builder>> checks = new HashMap<>();
        users.forEach(user -> checks.put(user, user.checkIn(versions)));
        checks.forEach((user, check) -> user.inUse = check);
        inUse = versions;
    }

    /** A card that a broken file lacks or blocks must not go on passing. False if it has no readable row. */
    private boolean useNarrowed(List<ListedRows> good, Path broken) {
        try {
            ListedRows rows =
                    Files.isRegularFile(broken) ? new ListedRows(CardListFile.open(broken), List.of(), true) : null;
            if (rows != null && rows.size() > 0) {
                use(Stream.concat(good.stream(), Stream.of(rows)).toList());
                return true;
            }
        } catch (IOException | RuntimeException | Error e) {
            LOG.debug("No row of {} can be relied on; the cause is logged as an error", broken, e);
        }
        return false;
    }

    private void catchUp() throws IOException {
        long start = System.nanoTime();
        List<String> holder = ListTerms.holderOf(users.stream().map(user -> user.terms));
        for (String version = version();
                !version.equals(loadedVersion) || !lastGood.get(0).hasHolder(holder);
                version = version()) {
            if (System.nanoTime() - start > LONGEST_CHANGE_NANOS) {
                throw new IOException(file + ": it keeps changing; write it under another name, and then rename it");
            }
            if (lastGood.isEmpty() || version.equals(loadedVersion) || staysAt(version)) {
                load(version, holder);
            }
        }
        if (!inUse.equals(lastGood)) {
            use(lastGood);
        }
        problem = null;
        failedVersion = "";
    }

    /** Neither a result nor a failure counts if the file changed meanwhile. */
    private void load(String version, List<String> holder) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) { // opening a pipe could wait for ever
            throw new IOException(file + ": cannot be read; it must be a file, not a folder or a pipe");
        }
        try {
            ListedRows loaded = new ListedRows(CardListFile.open(file), holder, false);
            String loadedDigest = Sha256.of(file);
            if (version().equals(version)) {
                if (!useNarrowed(List.of(loaded), refusedBeside(file))) {
                    use(List.of(loaded));
                }
                log(loaded);
                lastGood = inUse;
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

    private void log(ListedRows loaded) {
        int skipped = loaded.skippedRows();
        LOG.info(
                "Card list {} has {} cards{}",
                file,
                loaded.size(),
                skipped == 0 ? "" : "; " + skipped + " rows with a #, no number or an ambiguous one are left out");

        List<String> unused = loaded.unusedColumns();
        if (!unused.isEmpty()
                && (lastGood.isEmpty() || !unused.equals(lastGood.get(0).unusedColumns()))) {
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
