package io.cardwire.device.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** What a folder needs to survive a power cut. */
public final class Folders {
    private Folders() {}

    /** Makes a folder's new and renamed entries durable. Windows cannot open a folder, and needs no such step. */
    public static void sync(Path folder) throws IOException {
        boolean interrupted = Thread.interrupted();
        try (FileChannel channel = OwnerOnly.POSIX ? FileChannel.open(folder) : null) {
            if (channel != null) {
                channel.force(true);
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
