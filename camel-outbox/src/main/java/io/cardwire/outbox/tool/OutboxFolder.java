package io.cardwire.outbox.tool;

import io.cardwire.device.file.Folders;
import io.cardwire.outbox.internal.EventFile;
import io.cardwire.outbox.internal.FolderLayout;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What an operator does to an outbox's folder. Another process may have the outbox open meanwhile. */
public final class OutboxFolder {
    /** @param setAside how many files, by their reason */
    public record Contents(
            long backlog, long bytes, @Nullable Instant oldest, Map<String, Long> setAside) {
        /** How many of those are whole, and so will be sent again. */
        public long retrying() {
            return setAside.entrySet().stream()
                    .filter(reason -> !EventFile.DAMAGES.contains(reason.getKey()))
                    .mapToLong(Map.Entry::getValue)
                    .sum();
        }
    }

    private OutboxFolder() {}

    public static Contents inspect(Path root) throws IOException {
        FolderLayout folder = existing(root);
        LongSummaryStatistics backlog = new LongSummaryStatistics();
        LongSummaryStatistics bytes = new LongSummaryStatistics();
        Map<String, Long> setAside = new TreeMap<>();
        for (Path place : List.of(folder.requeued, folder.pending, folder.aside)) {
            FolderLayout.forEach(place, entry -> {
                long modified = entry.file().toFile().lastModified();
                bytes.accept(FolderLayout.spaceOf(entry.file()));
                if (place.equals(folder.aside)) {
                    setAside.merge(entry.suffix(), 1L, Long::sum);
                } else if (modified != 0 && !entry.suffix().equals(FolderLayout.UNFINISHED)) { // 0: delivered meanwhile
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

    /** Moves all that was set aside to {@code requeued/}. An open store finds it there within a second. */
    public static long requeue(Path root) throws IOException {
        FolderLayout folder = existing(root);
        long[] count = {0};
        FolderLayout.forEach(folder.aside, entry -> {
            Files.move(entry.file(), folder.requeued(entry.sequence()));
            count[0]++;
        });
        if (count[0] > 0) {
            Folders.sync(folder.requeued);
        }
        return count[0];
    }

    private static FolderLayout existing(Path root) throws IOException {
        FolderLayout folder = new FolderLayout(root);
        try {
            Files.readAttributes(folder.pending, BasicFileAttributes.class);
        } catch (AccessDeniedException e) {
            throw new IOException(root + ": permission denied; run this as the user who owns the outbox");
        } catch (FileSystemException e) {
            throw new IOException(root + ": no outbox is there");
        }
        return folder;
    }
}
