package io.cardwire.outbox.internal;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The places in an outbox's folder. Each event is one file, named by a sequence number, so order needs no clock.
 * {@link #inspect} and {@link #requeue} may be used while another process has the outbox open.
 */
public final class OutboxFolder {
    static final String EVENT = "event";
    static final String UNFINISHED = "tmp";

    private static final int BLOCK = 4096;
    private static final Pattern NAME = Pattern.compile("(\\d{18})\\.([a-z0-9-]+)");

    final Path root;
    final Path lock;
    final Path pending;
    final Path aside;
    final Path requeued;
    final Path retry;

    /** @param setAside how many files, by their reason */
    public record Contents(
            long backlog, long bytes, @Nullable Instant oldest, Map<String, Long> setAside) {}

    /** @param suffix in {@code aside}, the reason */
    record NumberedFile(Path file, long sequence, String suffix) {}

    interface Visitor {
        void visit(NumberedFile entry) throws IOException;
    }

    OutboxFolder(Path root) {
        this.root = root;
        lock = root.resolve("lock");
        pending = root.resolve("pending");
        aside = root.resolve("aside");
        requeued = root.resolve("requeued");
        retry = root.resolve("retry");
    }

    public static Contents inspect(Path root) throws IOException {
        OutboxFolder folder = existing(root);
        LongSummaryStatistics backlog = new LongSummaryStatistics();
        LongSummaryStatistics bytes = new LongSummaryStatistics();
        Map<String, Long> setAside = new TreeMap<>();
        for (Path place : List.of(folder.requeued, folder.pending, folder.aside)) {
            forEach(place, entry -> {
                long modified = entry.file().toFile().lastModified();
                bytes.accept(spaceOf(entry.file()));
                if (place.equals(folder.aside)) {
                    setAside.merge(entry.suffix(), 1L, Long::sum);
                } else if (modified != 0 && !entry.suffix().equals(UNFINISHED)) { // 0: delivered meanwhile
                    backlog.accept(modified);
                }
            });
        }
        return new Contents(
                backlog.getCount(),
                bytes.getSum(),
                backlog.getCount() == 0 ? null : Instant.ofEpochMilli(backlog.getMin()),
                setAside);
    }

    /** How many of the events that are set aside will be tried again without a command. */
    public static long countRetrying(Path root) throws IOException {
        OutboxFolder folder = existing(root);
        Map<Long, Integer> marks = folder.retryMarks();
        long[] count = {0};
        forEach(folder.aside, entry -> count[0] += marks.containsKey(entry.sequence()) ? 1 : 0);
        return count[0];
    }

    /** Moves all that was set aside to {@code requeued/}. An open store finds it there within a second. */
    public static long requeue(Path root) throws IOException {
        OutboxFolder folder = existing(root);
        long[] count = {0};
        forEach(folder.aside, entry -> {
            Files.move(entry.file(), folder.requeued.resolve(name(entry.sequence(), EVENT)));
            count[0]++;
        });
        if (count[0] > 0) {
            PrivateFiles.sync(folder.requeued);
        }
        return count[0];
    }

    private static OutboxFolder existing(Path root) throws IOException {
        OutboxFolder folder = new OutboxFolder(root);
        try {
            Files.readAttributes(folder.pending, BasicFileAttributes.class);
        } catch (AccessDeniedException e) {
            throw new IOException(root + ": permission denied; run this as the user who owns the outbox");
        } catch (FileSystemException e) {
            throw new IOException(root + ": no outbox is there");
        }
        return folder;
    }

    /** Makes what is missing. A folder that holds other things too keeps its own permissions. */
    void prepare() throws IOException {
        for (Path place : List.of(pending, aside, requeued)) {
            PrivateFiles.createFolder(place);
            PrivateFiles.restrict(place);
        }
        try (Stream<Path> entries = Files.list(root)) {
            if (entries.allMatch(List.of(lock, pending, aside, requeued, retry)::contains)) {
                PrivateFiles.restrict(root);
            }
        }
    }

    /** An operator may clear what was set aside by removing its folder. */
    void restoreSideFolders() throws IOException {
        // Without pending/, the outbox itself is gone, and its lock with it.
        if (Files.isDirectory(pending)) {
            PrivateFiles.createFolder(aside);
            PrivateFiles.createFolder(requeued);
        }
    }

    Path pending(long sequence) {
        return pending.resolve(name(sequence, EVENT));
    }

    Path unfinished(long sequence) {
        return pending.resolve(name(sequence, UNFINISHED));
    }

    Path retry(long sequence, int replays) {
        return retry.resolve(name(sequence, Integer.toString(replays)));
    }

    /** For each sequence number that is marked for a retry, how many replays were refused. */
    Map<Long, Integer> retryMarks() throws IOException {
        Map<Long, Integer> marks = new TreeMap<>();
        forEach(retry, entry -> {
            if (entry.suffix().matches("\\d")) {
                marks.merge(entry.sequence(), Integer.valueOf(entry.suffix()), Math::max);
            }
        });
        return marks;
    }

    /** Whether someone deleted this file. If {@code pending/} is missing too, the disk may only be away. */
    boolean isDeleted(Path file) {
        return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) && Files.isDirectory(pending);
    }

    Path aside(long sequence, String reason) {
        String words =
                reason.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-").replaceAll("^-|-$", "");
        return aside.resolve(name(
                sequence,
                words.isEmpty()
                        ? "refused"
                        : words.substring(0, Math.min(60, words.length())).replaceFirst("-$", "")));
    }

    private static String name(long sequence, String suffix) {
        return String.format(Locale.ROOT, "%018d.%s", sequence, suffix);
    }

    /** Files with other names are not ours, and are left alone. A folder that was removed is empty. */
    static void forEach(Path place, Visitor visitor) throws IOException {
        if (Files.notExists(place)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(place)) {
            for (Path file : files) {
                Matcher name = NAME.matcher(file.getFileName().toString());
                if (name.matches()) {
                    visitor.visit(new NumberedFile(file, Long.parseLong(name.group(1)), name.group(2)));
                }
            }
        } catch (DirectoryIteratorException e) {
            throw e.getCause();
        }
    }

    static long spaceOf(Path file) {
        return spaceFor(file.toFile().length());
    }

    /** The length rounded up to whole blocks, which is the space that a file takes on disk. */
    static long spaceFor(long length) {
        return Math.max(1, (length + BLOCK - 1) / BLOCK) * BLOCK;
    }
}
