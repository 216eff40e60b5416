package io.cardwire.app.shell;

import io.cardwire.device.file.OwnerOnly;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that may hold card data: a new one is for its owner alone. */
public final class PrivateFile {
    private PrivateFile() {}

    public static OutputStream create(Path file) {
        try {
            if (Files.notExists(file)) {
                OwnerOnly.createFile(file);
            }
            return Files.newOutputStream(file);
        } catch (IOException e) {
            throw unwritable(file);
        }
    }

    public static void save(Path file, byte[] bytes) {
        try (OutputStream out = create(file)) {
            out.write(bytes);
        } catch (IOException e) {
            throw unwritable(file);
        }
    }

    public static Failure unwritable(Path file) {
        return Failure.of(file + ": cannot be written; check that its folder exists, that this user may write there"
                + " and that the disk has room");
    }
}
