package io.cardwire.outbox.tool;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summarizingLong;

import io.cardwire.device.file.Folders;
import io.cardwire.outbox.internal.EventFile;
import io.cardwire.outbox.internal.EventFiles;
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
        List<EventFiles> queued = List.of(EventFiles.list(folder.requeued), EventFiles.listPending(folder.pending));
        EventFiles aside = EventFiles.list(folder.aside);
        LongSummaryStatistics backlog = queued.stream()
                .flatMap(place -> place.entries().values().stream())
                .collect(summarizingLong(EventFiles.Entry::since));
        return new Contents(
                backlog.getCount(),
                queued.stream().mapToLong(EventFiles::bytes).sum() + aside.bytes(),
                backlog.getCount() == 0 ? null : Instant.ofEpochMilli(backlog.getMin()),
                aside.entries().values().stream()
                        .collect(groupingBy(EventFiles.Entry::suffix, TreeMap::new, counting())));
    }

    /** Moves all that was set aside to {@code requeued/}. An open store finds it there within a second. */
    public static long requeue(Path root) throws IOException {
        FolderLayout folder = existing(root);
        EventFiles aside = EventFiles.list(folder.aside);
        EventFiles requeued = new EventFiles(folder.requeued);
        for (long sequence : aside.entries().keySet()) {
            Files.move(aside.file(sequence), requeued.file(sequence));
        }
        if (!aside.entries().isEmpty()) {
            Folders.sync(folder.requeued);
        }
        return aside.entries().size();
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
