package io.cardwire.serial.internal.library;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortThreadFactory;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Initialises jSerialComm safely; call {@link #load} before touching any of its classes.
 *
 * <p>Left alone, its static initialiser loads whatever it finds under {@code java.io.tmpdir} or {@code user.home},
 * unpacks its library there with mode 0777, and deletes files there through symlinks. No setting turns that off, so
 * both properties point to a private folder for the moment that it runs.
 */
public final class SerialLibrary {
    /** The system property that names the folder in which the private one is made. */
    static final String FOLDER_PROPERTY = "cardwire.serial.tmpdir";

    private static final Logger LOG = LoggerFactory.getLogger(SerialLibrary.class);
    private static final List<String> REDIRECTED = List.of("java.io.tmpdir", "user.home");
    private static final String NOWHERE = "/dev/null";

    private static boolean loaded;
    private static @Nullable String failure;

    private SerialLibrary() {}

    /** Does nothing after its first success. A failure's message names the setting to change. */
    public static synchronized void load() throws IOException {
        if (failure != null) { // a class is initialised only once
            throw new IOException(failure);
        }
        if (loaded) {
            return;
        }
        boolean installed = LibraryFolders.hasInstalledLibrary();
        Optional<Path> folder = LibraryFolders.createPrivate(LibraryFolders.candidates());
        if (folder.isEmpty() && !installed) {
            throw new IOException("no folder is fit for the serial library; set -D" + FOLDER_PROPERTY
                    + " to one that this user can write, others cannot, and that is not mounted noexec");
        }
        try {
            initialise(folder.map(Path::toString).orElse(NOWHERE));
            loaded = true;
        } catch (LinkageError e) {
            LOG.debug("jSerialComm did not load", e);
            failure = "the serial library does not load ("
                    + e.toString().replaceAll("\\s+", " ").strip()
                    + "); set -DjSerialComm.library.path to a folder with a build for this system, and restart";
            throw new IOException(failure, e);
        } finally {
            folder.ifPresent(LibraryFolders::delete);
        }
    }

    private static void initialise(String folder) {
        ThreadFactory threads = SerialPortThreadFactory.get();
        Properties properties = System.getProperties();
        Map<String, Object> before = new HashMap<>();
        try {
            // Its shutdown hook would close the ports under routes that Camel is still draining. Camel closes them.
            SerialPortThreadFactory.set(hook -> new Thread(() -> {}, "jSerialComm shutdown"));
            REDIRECTED.forEach(name -> before.put(name, properties.put(name, folder)));
            String version = SerialPort.getVersion();
            LOG.debug("Loaded jSerialComm {}", version);
        } finally {
            before.forEach((name, value) -> properties.compute(name, (key, redirected) -> value));
            SerialPortThreadFactory.set(threads);
        }
    }
}
