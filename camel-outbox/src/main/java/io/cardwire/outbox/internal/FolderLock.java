package io.cardwire.outbox.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.util.IOHelper;

/** Keeps a second user out of a folder. The kernel frees the lock when its process dies, so none is ever stale. */
record FolderLock(Path file, FileChannel channel) {
    /** Closing any descriptor of a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    static FolderLock take(Path file) throws IOException {
        if (!HELD.add(file)) {
            throw inUse();
        }
        FileChannel channel = null;
        try {
            channel = PrivateFiles.openOrCreate(file);
            if (channel.tryLock() == null) {
                throw inUse();
            }
            return new FolderLock(file, channel);
        } catch (IOException e) {
            IOHelper.close(channel);
            HELD.remove(file);
            throw e;
        }
    }

    void release() throws IOException {
        try {
            channel.close();
        } finally {
            HELD.remove(file);
        }
    }

    private static IOException inUse() {
        return new IOException("it is in use by another process; stop that one, or give each its own folder");
    }
}
