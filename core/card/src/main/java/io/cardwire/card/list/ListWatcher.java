package io.cardwire.card.list;

import static io.cardwire.card.fetch.ListFetcher.refusedBeside;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.cardwire.card.CardEvent;
import io.cardwire.card.fetch.ListFetcher;
import io.cardwire.card.fetch.ListOrigin;
import io.cardwire.device.file.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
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

    /** By their keys. Empty while a native image is built. Its lock also guards EXPECTED, and who comes and goes. */
    private static final Map<List<Object>, ListWatcher> OPEN = new HashMap<>();

    /** Camel sets up all readers before it starts one, so the first load can take the columns that they all copy. */
    private static final Set<WatchedCardList> EXPECTED = Collections.newSetFromMap(new WeakHashMap<>());

    private final Path file;
    private final List<Object> key;
    private final @Nullable ListOrigin origin;
    private final @Nullable ListFetcher fetcher;
    private final Thread watcher;
    private final CountDownLatch ended = new CountDownLatch(1);

    private final List<WatchedCardList> users = new CopyOnWriteArrayList<>();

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

    private ListWatcher(WatchedCardList first) {
        file = first.file;
        key = keyOf(first);
        origin = first.origin;
        fetcher = origin == null ? null : new ListFetcher(origin, this::take);
        watcher = new Thread(this::watch, "Card list " + file);
        watcher.setDaemon(true);
    }

    /** Links are not followed, as one may be turned to another list. Behind a link, ".." cannot be worked out. */
    private static List<Object> keyOf(WatchedCardList user) {
        Path path = user.file.toAbsolutePath();
        return List.of(user.file.toString().contains("..") ? path : path.normalize(), user.origin == null);
    }

    static void expect(WatchedCardList user) {
        synchronized (OPEN) {
            EXPECTED.add(user);
        }
    }

    static ListWatcher join(WatchedCardList user) {
        ListWatcher shared;
        synchronized (OPEN) {
            EXPECTED.remove(user);
            shared = OPEN.computeIfAbsent(keyOf(user), absent -> new ListWatcher(user));
            if (!Objects.equals(shared.origin, user.origin)) {
                throw new IllegalArgumentException("Readers that share a cardsCache need the same cards, cardsToken,"
                        + " cardsCaFile and cardsInterval; give each list its own file");
            }
            shared.users.add(user);
        }
        if (shared.fetcher != null) {
            shared.fetcher.start();
        }
        shared.serve(user);
        return shared;
    }

    /** A reader may start without a list that is fetched, as the next fetch may bring one. */
    private synchronized void serve(WatchedCardList user) {
        try {
            if (fetcher == null) {
                catchUp();
            } else {
                refresh();
            }
            if (!watcher.isAlive()) {
                watcher.start();
            }
        } catch (IOException | RuntimeException | Error e) {
            leave(user);
            throw new IllegalArgumentException("Card list " + CardListFile.explain(file.toString(), e));
        }
    }

    void leave(WatchedCardList user) {
        synchronized (OPEN) {
            if (users.remove(user) && users.isEmpty()) {
                OPEN.remove(key);
                ended.countDown();
                if (fetcher != null) {
                    fetcher.close();
                }
            }
        }
    }

    @Nullable
    String inspect(Map<String, Object> healthDetails, boolean hasList) {
        String ofFetch = fetcher == null ? null : fetcher.inspect(healthDetails);
        List<ListedRows> versions = lastGood;
        if (!hasList || versions.isEmpty()) {
            String cause = requireNonNullElse(problem, "it has not been fetched yet");
            return "there is no card list, so nobody is admitted: " + cause + (ofFetch == null ? "" : "; " + ofFetch);
        }
        ListedRows cards = versions.get(0);
        healthDetails.put("cards", cards.size);
        healthDetails.put("cardListDigest", digest);
        if (!cards.doubts.isEmpty()) {
            healthDetails.put("cardListDoubts", String.join(". ", cards.doubts));
        }
        String fault = System.nanoTime() - lookedAt > LONGEST_LOOK_NANOS
                ? file + ": reading it has taken over a minute; check its disk"
                : problem;
        // It is obeyed, as a list may be emptied on purpose. But nobody at this box did it, so it must show.
        if (fault == null && origin != null && cards.size == 0) {
            fault = origin + ": the list has no cards, so nobody is admitted; check what the server exports";
        }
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
        boolean notFetched =
                lastGood.isEmpty() && fetcher != null && !fetcher.hasCopy(); // the file may be another URL's
        if (notFetched || (version.equals(failedVersion) && start - retryAt < 0)) {
            return;
        }
        try {
            catchUp();
        } catch (IOException | RuntimeException | Error e) {
            String cause = CardListFile.explain(file.toString(), e);
            if (!version.equals(failedVersion) && !lastGood.isEmpty()) {
                useNarrowed(lastGood, file);
            }
            if (!cause.equals(problem)) {
                LOG.error(
                        "Card list {}. The last good list, if there is one, stays in use for the cards that the file does not take off it",
                        cause);
            }
            problem = cause;
            failedVersion = version;
            // The pause grows with the work, so that a long broken list does not keep a small box busy.
            retryAt = start + SECONDS.toNanos(1) + 5 * (System.nanoTime() - start);
        }
    }

    /** All readers change over, or none. */
    private void use(List<ListedRows> versions) {
        Map<WatchedCardList, @Nullable Consumer<CardEvent.Builder>> checks = new HashMap<>();
        users.forEach(user -> checks.put(user, user.checkIn(versions)));
        checks.forEach((user, check) -> user.inUse = check);
        inUse = versions;
    }

    /** A card that a broken file lacks or blocks must not go on passing. False if it has no readable row. */
    private boolean useNarrowed(List<ListedRows> good, Path broken) {
        try {
            ListedRows rows = readableRows(broken);
            if (rows != null) {
                use(Stream.concat(good.stream(), Stream.of(rows)).toList());
            }
            return rows != null;
        } catch (RuntimeException | Error e) {
            LOG.debug("The rows of {} cannot be used; the cause is logged as an error", broken, e);
            return false;
        }
    }

    /** Null if there are none. */
    private static @Nullable ListedRows readableRows(Path broken) {
        try {
            ListedRows rows = Files.isRegularFile(broken) ? readableRows(CardListFile.open(broken)) : null;
            return rows == null || rows.size == 0 ? null : rows;
        } catch (IOException notEvenThese) {
            return null;
        }
    }

    private static ListedRows readableRows(CardListFile broken) throws IOException {
        try {
            return new ListedRows(broken, List.of(), row -> {});
        } catch (IOException perhapsAStrayQuote) {
            return new ListedRows(broken.lineByLine(), List.of(), row -> {});
        }
    }

    private void catchUp() throws IOException {
        long start = System.nanoTime();
        for (String version = version();
                !version.equals(loadedVersion) || !lastGood.get(0).hasHolder(holder());
                version = version()) {
            if (System.nanoTime() - start > LONGEST_CHANGE_NANOS) {
                throw new IOException(file + ": it keeps changing; write it under another name, and then rename it");
            }
            if (lastGood.isEmpty() || version.equals(loadedVersion) || staysAt(version)) {
                load(version);
            }
        }
        if (!inUse.equals(lastGood) || users.stream().anyMatch(user -> user.inUse == null)) {
            use(lastGood);
        }
        problem = null;
        failedVersion = "";
    }

    /** The columns that the readers copy. */
    private List<String> holder() {
        return users.stream().flatMap(user -> user.terms.holder().stream()).toList();
    }

    private ListedRows rowsOf(CardListFile list) throws IOException {
        List<String> headings = new ArrayList<>(holder());
        synchronized (OPEN) {
            EXPECTED.stream()
                    .filter(user -> keyOf(user).equals(key))
                    .flatMap(user -> user.terms.holder().stream())
                    .filter(heading -> list.columns().indexOf(heading) >= 0)
                    .forEach(headings::add);
        }
        return new ListedRows(list, headings, null);
    }

    /** Neither a result nor a failure counts if the file changed meanwhile. */
    private void load(String version) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) { // opening a pipe could wait for ever
            throw new IOException(file + ": cannot be read; it must be a file, not a folder or a pipe");
        }
        try {
            CardListFile list = CardListFile.open(file);
            // Beside the loading, to which it would add a third.
            FutureTask<String> hashing = new FutureTask<>(() -> Sha256.of(file));
            new Thread(hashing, "Card list digest").start();
            ListedRows loaded = rowsOf(list);
            String loadedDigest = hashing.get();
            if (version().equals(version)) {
                accept(loaded, loadedDigest, version);
            }
        } catch (IOException | ExecutionException e) {
            if (version().equals(version)) {
                throw e instanceof IOException cause ? cause : new IOException(file + ": cannot be read", e);
            }
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** A fetched list replaces the copy only if it loads, and is then in use at once. */
    private synchronized void take(Path draft, String draftsDigest, boolean webPage) throws IOException {
        ListFetcher from = requireNonNull(fetcher);
        ListedRows loaded;
        try {
            loaded = rowsOf(CardListFile.open("the answer is no list", draft));
        } catch (IOException e) {
            if (readableRows(draft) != null) { // it may block a card that the copy admits
                from.keepRefused(draft);
            }
            throw e;
        }
        if (webPage && loaded.size == 0) {
            throw new IOException("the answer is no list, but a web page without cards");
        }
        from.keep(draft);
        accept(loaded, draftsDigest, version());
        catchUp();
    }

    private void accept(ListedRows loaded, String loadedDigest, String version) {
        if (!useNarrowed(List.of(loaded), refusedBeside(file))) {
            use(List.of(loaded));
        }
        log(loaded);
        digest = loadedDigest;
        lastGood = inUse;
        loadedVersion = version;
    }

    private IOException interrupted() {
        Thread.currentThread().interrupt();
        return new IOException(file + ": loading it was interrupted");
    }

    private boolean staysAt(String version) throws IOException {
        try {
            Thread.sleep(POLL_MILLIS);
        } catch (InterruptedException e) {
            throw interrupted();
        }
        return version().equals(version);
    }

    private void log(ListedRows loaded) {
        int skipped = loaded.skippedRows;
        LOG.info(
                "Card list {} has {} cards{}",
                file,
                loaded.size,
                skipped == 0 ? "" : "; " + skipped + " rows with a #, no number or an ambiguous one are left out");

        List<String> unused = loaded.unusedColumns;
        if (!unused.isEmpty() && (lastGood.isEmpty() || !unused.equals(lastGood.get(0).unusedColumns))) {
            LOG.info("Card list {}: these columns have no effect: {}", file, String.join(", ", unused));
        }
        loaded.doubts.forEach(doubt -> LOG.warn("Card list {}, {}", file, doubt));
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
