package io.cardwire.card.fetch;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.cardwire.device.file.Sha256;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a list's copy up to date. It has a thread from its start to its close. */
public final class ListFetcher {
    /** Is given each list that differs from the copy. If it is good, it calls {@link #keep}, and else it throws. */
    public interface Judge {
        void take(Path draft, String digest, boolean webPage) throws IOException;
    }

    private static final Logger LOG = LoggerFactory.getLogger(ListFetcher.class);
    private static final Duration LONGEST_FETCH = Duration.ofMinutes(2);
    private static final long MAX_BYTES = 128 << 20;
    private static final long START_WAIT_SECONDS = 5;
    private static final long RETRY_MILLIS = 15_000;

    /** A server can miss a change, such as a file that is put back with its older date. */
    private static final long CONDITION_NANOS = SECONDS.toNanos(3600);

    private final ListOrigin origin;
    private final ListDownload download;
    private final ListCopy copy;
    private final Judge judge;
    private final AtomicBoolean started = new AtomicBoolean();
    private final CompletableFuture<Boolean> tried = new CompletableFuture<>();
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile @Nullable String problem;

    // What the server last sent whole. Only the thread uses these.
    private Map<String, String> condition = Map.of();
    private String digest = "";
    private long downloadedAt;

    public ListFetcher(ListOrigin origin, Judge judge) {
        this.judge = judge;
        this.origin = origin;
        download = new ListDownload(origin, LONGEST_FETCH, MAX_BYTES);
        try {
            copy = new ListCopy(origin);
        } catch (IOException | IllegalStateException e) {
            throw new IllegalArgumentException(
                    "Option cardsCache: " + origin.cache() + " must be a file that only this program writes: " + e);
        }
    }

    /** Where a newer version that does not load may be put, whose readable rows a card must then pass too. */
    public static Path refusedBeside(Path file) {
        return Path.of(file + ".refused");
    }

    /** Waits a little for the first fetch, so that a box that is online does not begin with an old list. */
    public void start() {
        if (!started.getAndSet(true)) {
            Thread thread = new Thread(this::run, "Card list " + origin);
            thread.setDaemon(true);
            thread.start();
        }
        tried.completeOnTimeout(false, START_WAIT_SECONDS, SECONDS).join();
    }

    public synchronized void close() {
        ended.countDown();
        try {
            copy.close();
        } catch (IOException e) {
            LOG.warn("Card list {}: its copy could not be closed", origin, e);
        }
    }

    public boolean hasCopy() {
        return copy.exists();
    }

    /** Adds health details, and says why the last fetch failed, if it did. */
    public @Nullable String inspect(Map<String, Object> healthDetails) {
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
            if (answer == null || fetched.equals(held)) {
                keep(null);
            } else {
                judge.take(draft, fetched, answer.webPage());
            }
            if (answer != null) {
                condition = answer.condition();
                digest = fetched;
                downloadedAt = System.nanoTime();
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Holds a newer list that does not load beside the copy, until the server has one that does. */
    public synchronized void keepRefused(Path draft) throws IOException {
        Path refused = refusedBeside(origin.cache());
        if (ended.getCount() > 0 && (Files.notExists(refused) || Files.mismatch(draft, refused) >= 0)) {
            Files.move(draft, refused, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** @param changed null if the server's list is the same as the copy */
    public synchronized void keep(@Nullable Path changed) throws IOException {
        if (ended.getCount() == 0) {
            throw new IOException("its readers have stopped");
        }
        if (changed != null) {
            copy.replaceBy(changed);
        }
        Files.deleteIfExists(refusedBeside(origin.cache()));
        copy.confirm(changed != null);
    }

    private static String explain(Throwable failure) {
        // Only a failure of input or output is known to hold none of the list's text.
        String kind = failure.getClass() == IOException.class
                ? ""
                : failure.getClass().getSimpleName() + ": ";
        String cause =
                kind + (failure instanceof IOException ? failure.getMessage() : "the answer could not be loaded");
        String remedy = failure instanceof SSLHandshakeException ? "; name a private authority in cardsCaFile" : "";
        return cause.replaceAll("\\?\\S+", "") + remedy;
    }
}
