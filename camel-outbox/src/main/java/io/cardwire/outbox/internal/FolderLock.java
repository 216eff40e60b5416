package io.cardwire.outbox.internal;

import io.cardwire.device.file.OwnerOnly;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.util.IOHelper;

/** Keeps a second user out of a folder. The kernel frees the lock when its process dies, so none is ever stale. */
record FolderLock(Path file, FileChannel channel) {
    /** Closing any descriptor of a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    static synchronized FolderLock take(Path file) throws IOException {
        if (Files.notExists(file)) {
            OwnerOnly.createFile(file);
        }
        FileChannel channel = HELD.contains(file) ? null : FileChannel.open(file, StandardOpenOption.WRITE);
        try {
            if (channel == null || channel.tryLock() == null) {
                throw new IOException("it is in use by another process; stop that one, or give each its own folder");
            }
        } catch (IOException e) {
            IOHelper.close(channel);
            throw e;
        }
        HELD.add(file);
        return new FolderLock(file, channel);
    }

    void release() {
        IOHelper.close(channel);
        HELD.remove(file);
    }
}
