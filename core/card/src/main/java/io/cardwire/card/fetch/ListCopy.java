package io.cardwire.card.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.device.file.Folders;
import io.cardwire.device.file.OwnerOnly;
import io.cardwire.device.file.Sha256;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;

/**
 * The file {@code cardsCache}, with the server's bytes as they came. A note beside it has the digest of their URL and the
 * time of the last good fetch. The note is locked, so that no other program puts its own list there.
 */
final class ListCopy implements AutoCloseable {
    private final Path file;
    private final String source;
    private final RandomAccessFile note;
    private volatile boolean ours;
    private volatile long fetchedNanos;

    ListCopy(ListOrigin origin) throws IOException {
        file = origin.cache();
        source = Sha256.of(new ByteArrayInputStream(origin.url().toString().getBytes(UTF_8)));
        Files.createDirectories(folder());
        Path noteFile = Path.of(file + ".source");
        if (Files.exists(file) && Files.notExists(noteFile)) {
            throw new IOException("it exists and was not fetched, so it is not overwritten");
        }
        note = new RandomAccessFile(noteFile.toFile(), "rw");
        try {
            if (note.getChannel().tryLock() == null) {
                throw new IOException("another program uses it");
            }
            String line = String.valueOf(note.readLine());
            ours = line.matches(source + " \\d{1,13}");
            long ageMillis =
                    ours ? System.currentTimeMillis() - Long.parseLong(line.substring(source.length() + 1)) : 0;
            fetchedNanos = System.nanoTime() - Math.max(0, ageMillis) * 1_000_000;
        } catch (IOException | RuntimeException e) {
            note.close();
            throw e;
        }
    }

    private Path folder() {
        return requireNonNullElse(file.getParent(), file);
    }

    /** Whether there is a copy that came from this URL. */
    boolean exists() {
        return ours && Files.exists(file);
    }

    /** Empty if there is no copy. */
    String digest() throws IOException {
        return exists() ? Sha256.of(file) : "";
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - fetchedNanos);
    }

    /** An empty, private file for the next version. */
    Path newDraft() throws IOException {
        Path draft = Path.of(file + ".part");
        Files.deleteIfExists(draft);
        OwnerOnly.createFile(draft);
        return draft;
    }

    /** The note is written later, so a power cut never leaves another URL's list under this one's name. */
    void replaceBy(Path draft) throws IOException {
        if (!ours) {
            note.setLength(0);
            note.getFD().sync();
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        Folders.sync(folder());
    }

    /** Notes that the copy is the server's list at this moment. */
    void confirm(boolean replaced) throws IOException {
        note.seek(0);
        note.writeBytes(source + " " + System.currentTimeMillis() + "\n");
        if (replaced) {
            note.getFD().sync();
        }
        fetchedNanos = System.nanoTime();
        ours = true;
    }

    @Override
    public void close() throws IOException {
        note.close();
    }
}
