package io.cardwire.outbox.internal;

import io.cardwire.device.file.OwnerOnly;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.camel.util.StringHelper;

/** The places in an outbox's folder. */
public final class FolderLayout {
    private static final int MAX_SUFFIX = 60;

    final Path root;
    final Path lock;
    public final Path pending;
    public final Path aside;
    public final Path requeued;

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

    /** Whether someone deleted this file. If {@code pending/} is missing too, the disk may only be away. */
    boolean isDeleted(Path file) {
        return Files.notExists(file, LinkOption.NOFOLLOW_LINKS) && Files.isDirectory(pending);
    }

    /** {@code HTTP 400} gives {@code http-400}. */
    static String suffixFor(String reason) {
        String words = reason.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        String suffix = StringHelper.limitLength(words, MAX_SUFFIX).replaceAll("^-|-$", "");
        return suffix.isEmpty() ? "refused" : suffix;
    }
}
