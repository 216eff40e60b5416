package io.cardwire.outbox.internal;

import io.cardwire.device.file.OwnerOnly;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.util.StringHelper;

/** The places in an outbox's folder. Each event is one file, named by a sequence number, so order needs no clock. */
public final class FolderLayout {
    static final String EVENT = "event";
    public static final String UNFINISHED = "tmp";

    private static final int BLOCK = 4096;
    private static final int MAX_SUFFIX = 60;
    private static final Pattern NAME = Pattern.compile("(\\d{18})\\.([a-z0-9-]+)");

    final Path root;
    final Path lock;
    public final Path pending;
    public final Path aside;
    public final Path requeued;

    /** @param suffix in {@code aside}, the reason */
    public record NumberedFile(Path file, long sequence, String suffix) {}

    public interface Visitor {
        void visit(NumberedFile entry) throws IOException;
    }

    public FolderLayout(Path root) {
        this.root = root;
        lock = root.resolve("lock");
        pending = root.resolve("pending");
        aside = root.resolve("aside");
        requeued = root.resolve("requeued");
    }

    /** Makes what is missing. A folder that holds other things too keeps its own permissions. */
    void prepare() throws IOException {
        for (Path place : List.of(pending, aside, requeued)) {
            PrivateFiles.createFolder(place);
            OwnerOnly.restrictFolder(place);
        }
        try (Stream<Path> entries = Files.list(root)) {
            // Format 1 allows empty notes in retry/. They are passed over, since all that is set aside is tried again.
            if (entries.allMatch(List.of(lock, pending, aside, requeued, root.resolve("retry"))::contains)) {
                OwnerOnly.restrictFolder(root);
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

    public Path requeued(long sequence) {
        return requeued.resolve(name(sequence, EVENT));
    }

    Path unfinished(long sequence) {
        return pending.resolve(name(sequence, UNFINISHED));
    }

    /** Whether someone deleted this file. If {@code pending/} is missing too, the disk may only be away. */
    boolean isDeleted(Path file) {
        return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) && Files.isDirectory(pending);
    }

    Path aside(long sequence, String suffix) {
        return aside.resolve(name(sequence, suffix));
    }

    /** {@code HTTP 400} gives {@code http-400}. */
    static String suffixFor(String reason) {
        String words = reason.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        String suffix = StringHelper.limitLength(words, MAX_SUFFIX).replaceAll("^-|-$", "");
        return suffix.isEmpty() ? "refused" : suffix;
    }

    private static String name(long sequence, String suffix) {
        return String.format(Locale.ROOT, "%018d.%s", sequence, suffix);
    }

    /** Files with other names are not ours, and are left alone. A folder that was removed is empty. */
    public static void forEach(Path place, Visitor visitor) throws IOException {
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

    public static long spaceOf(Path file) {
        return spaceFor(file.toFile().length());
    }

    /** The length rounded up to whole blocks, which is the space that a file takes on disk. */
    static long spaceFor(long length) {
        return Math.max(1, (length + BLOCK - 1) / BLOCK) * BLOCK;
    }
}
