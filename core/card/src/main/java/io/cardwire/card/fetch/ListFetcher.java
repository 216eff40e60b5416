package io.cardwire.card.fetch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.cardwire.card.Eid;
import io.cardwire.card.list.CardList;
import io.cardwire.card.list.CardListFile;
import io.cardwire.card.list.ListTerms;
import io.cardwire.device.file.Sha256;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a list's copy up to date. The readers of one copy share it, and a thread that ends with the last of them. */
final class ListFetcher {
    private static final Logger LOG = LoggerFactory.getLogger(ListFetcher.class);
    private static final Duration LONGEST_FETCH = Duration.ofMinutes(2);
    private static final long MAX_BYTES = 128 << 20;
    private static final long START_WAIT_SECONDS = 5;
    private static final long RETRY_MILLIS = 15_000;

    /** A server can miss a change, such as a file that is put back with its older date. */
    private static final long CONDITION_NANOS = SECONDS.toNanos(3600);

    /** By the copy's file. Empty while a native image is built. */
    private static final Map<Path, ListFetcher> OPEN = new HashMap<>();

    private final ListOrigin origin;
    private final ListDownload download;
    private final ListCopy copy;
    private final Map<Runnable, ListTerms> users = new ConcurrentHashMap<>();
    private final CompletableFuture<Boolean> tried = new CompletableFuture<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable String problem;

    // What the server last sent whole. Only the thread uses these.
    private Map<String, String> condition = Map.of();
    private String digest = "";
    private long downloadedAt;

    private ListFetcher(ListOrigin origin) {
        this.origin = origin;
        download = new ListDownload(origin, LONGEST_FETCH, MAX_BYTES);
        try {
            copy = new ListCopy(origin);
        } catch (IOException | IllegalStateException e) {
            throw new IllegalArgumentException(
                    "Option cardsCache: " + origin.cache() + " must be a file that only this program writes: " + e);
        }
    }

    /**
     * Waits a little for the first fetch, so that a box that is online does not begin with an old list.
     *
     * @param terms on which a list must load to replace the copy
     * @param user is told of each good fetch, until it leaves
     */
    static ListFetcher join(ListOrigin origin, ListTerms terms, Runnable user) {
        ListFetcher fetcher;
        synchronized (OPEN) {
            fetcher = OPEN.computeIfAbsent(origin.cache(), absent -> new ListFetcher(origin));
            if (!fetcher.origin.equals(origin)) {
                throw new IllegalArgumentException("Readers that share a cardsCache need the same cards, cardsToken,"
                        + " cardsCaFile and cardsInterval; give each list its own file");
            }
            fetcher.users.put(user, terms);
            if (fetcher.users.size() == 1) {
                Thread thread = new Thread(fetcher::run, "Card list " + origin);
                thread.setDaemon(true);
                thread.start();
            }
        }
        fetcher.tried.completeOnTimeout(false, START_WAIT_SECONDS, SECONDS).join();
        return fetcher;
    }

    void leave(Runnable user) {
        synchronized (OPEN) {
            if (users.remove(user) != null && users.isEmpty()) {
                OPEN.remove(origin.cache());
                end();
            }
        }
    }

    private synchronized void end() {
        ended.countDown();
        try {
            copy.close();
        } catch (IOException e) {
            LOG.warn("Card list {}: its copy could not be closed", origin, e);
        }
    }

    boolean hasCopy() {
        return copy.exists();
    }

    /** Adds health details, and says why the last fetch failed, if it did. */
    @Nullable
    String inspect(Map<String, Object> healthDetails) {
        if (copy.exists()) {
            healthDetails.put("cardListAgeSeconds", copy.age().toSeconds());
        }
        String fault = problem;
        if (fault != null) {
            healthDetails.put("cardListFetchProblem", origin + ": " + fault);
        }
        return fault;
    }

    private void run() {
        try {
            do {
                attempt();
                tried.complete(true);
            } while (!ended.await(
                    problem == null ? origin.intervalMillis() : Math.min(origin.intervalMillis(), RETRY_MILLIS),
                    MILLISECONDS));
        } catch (InterruptedException e) {
            problem = "fetching was interrupted; restart the route";
        }
    }

    private void attempt() {
        try {
            fetch();
            users.keySet().forEach(Runnable::run);
            if (problem != null) {
                LOG.info("Card list {} is fetched again", origin);
            }
            problem = null;
        } catch (IOException | RuntimeException | Error e) {
            String cause = explain(e);
            if (!cause.equals(problem) && ended.getCount() > 0) {
                String effect = copy.exists() ? "The last good copy stays in use" : "Nobody is admitted";
                LOG.warn("Card list {}: {}. {}", origin, cause, effect);
            }
            problem = cause;
        }
    }

    private void fetch() throws IOException {
        String held = copy.digest();
        boolean current = held.equals(digest) && System.nanoTime() - downloadedAt < CONDITION_NANOS;
        Path draft = copy.newDraft();
        try {
            ListDownload.Answer answer;
            try (FileOutputStream body = new FileOutputStream(draft.toFile())) {
                answer = download.fetch(current ? condition : Map.of(), body);
                if (answer != null) {
                    body.getFD().sync();
                }
            }
            String fetched = answer == null ? held : Sha256.of(draft);
            if (answer != null && !fetched.equals(held)) {
                requireList(draft, answer);
            }
            keep(fetched.equals(held) ? null : draft);
            if (answer != null) {
                condition = answer.condition();
                digest = fetched;
                downloadedAt = System.nanoTime();
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void requireList(Path draft, ListDownload.Answer answer) throws IOException {
        try {
            ListTerms all = new ListTerms(Eid.BELGIUM, ListTerms.holderOf(users.values().stream()), Instant.MIN);
            if (CardList.load(draft, all).size() == 0 && answer.webPage()) {
                throw new IOException(draft + ": a web page without cards");
            }
        } catch (IOException e) {
            keepRefused(draft);
            throw new IOException(String.valueOf(e.getMessage()).replace(draft.toString(), "the answer is no list"), e);
        }
    }

    /** It may block a card that the copy admits. */
    private synchronized void keepRefused(Path draft) {
        try {
            if (ended.getCount() > 0
                    && CardList.ofGoodRows(CardListFile.open(draft)).size() > 0) {
                copy.keepRefused(draft);
            }
        } catch (IOException e) {
            LOG.debug("Card list {}: no row of the answer can be relied on", origin, e);
        }
    }

    private synchronized void keep(@Nullable Path changed) throws IOException {
        if (ended.getCount() == 0) {
            throw new IOException("its readers have stopped");
        }
        if (changed == null) {
            copy.confirm();
        } else {
            copy.replaceBy(changed);
        }
    }

    private static String explain(Throwable failure) {
        String cause = failure instanceof IOException && failure.getClass() != IOException.class
                ? failure.getClass().getSimpleName() + ": " + failure.getMessage()
                : CardListFile.explain("the answer", failure);
        String remedy = failure instanceof SSLHandshakeException ? "; name a private authority in cardsCaFile" : "";
        return cause.replaceAll("\\?\\S+", "") + remedy;
    }
}
