package io.cardwire.outbox.internal;

import io.cardwire.device.file.Folders;
import io.cardwire.device.file.OwnerOnly;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Files that only their owner can read, written so that they survive a power cut. */
final class PrivateFiles {
    private PrivateFiles() {}

    /** Makes missing parents too, and syncs each new entry. */
    static void createFolder(Path folder) throws IOException {
        Path parent = folder.getParent();
        if (!Files.isDirectory(folder) && parent != null) {
            createFolder(parent);
            OwnerOnly.createFolder(folder);
            Folders.sync(parent);
        }
    }

    /** Returns once the file and its name are on disk. It uses a stream, because an interrupt would close a channel. */
    static void writeNew(Path file, byte[] bytes) throws IOException {
        OwnerOnly.createFile(file);
        try (FileOutputStream out = new FileOutputStream(file.toFile())) {
            out.write(bytes);
            out.getFD().sync();
            Folders.sync(file.resolveSibling("."));
        } catch (IOException e) {
            Files.deleteIfExists(file); // or the next start would take it for an event
            throw e;
        }
    }

    /** Java puts only the path in most of these messages, and the cause in the exception's type. */
    static String explain(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied on " + failure.getMessage() + "; this user must own the outbox";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return failure.getMessage() + " is in the way";
        }
        return failure instanceof NoSuchFileException
                ? failure.getMessage() + " is gone"
                : String.valueOf(failure.getMessage());
    }
}
