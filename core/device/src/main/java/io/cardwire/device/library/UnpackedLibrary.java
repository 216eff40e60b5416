package io.cardwire.device.library;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A library whose static initialiser unpacks native code and loads it. Java runs an initialiser only once, so it is not
 * run until there is a folder in which it can succeed.
 *
 * @param name what messages call it
 * @param parentProperty the system property with which a user says where that folder is made
 * @param folderProperties the system properties from which the initialiser takes its folder
 */
public record UnpackedLibrary(String name, String parentProperty, List<String> folderProperties) {
    private static final Logger LOG = LoggerFactory.getLogger(UnpackedLibrary.class);
    private static final String NOWHERE = "/dev/null";
    private static final Pattern FOLDER_OF_PROCESS = Pattern.compile("cardwire-(\\d{1,10})-\\d{10,}");
    private static final int ROOM_BYTES = 1 << 20;

    /** One at a time, or a library would follow the other's properties into a folder that is about to be deleted. */
    private static final Object TURN = new Object();

    /**
     * Runs the initialiser while the properties point to a private folder, which is deleted afterwards.
     *
     * @param installed whether it finds its native code without unpacking it
     * @throws IOException if it was not run, for lack of a folder. A later call may succeed
     */
    public void initialise(boolean installed, Runnable initialiser) throws IOException {
        synchronized (TURN) {
            Optional<Path> folder = parents()
                    .flatMap(parent -> privateFolderIn(parent).stream())
                    .findFirst();
            if (folder.isEmpty() && !installed) {
                throw new IOException("no folder is fit for " + name + "; set -D" + parentProperty
                        + " to one with 1 MiB free that this user can write, and that is not mounted noexec");
            }
            Properties properties = System.getProperties();
            Map<String, Object> before = new HashMap<>();
            try {
                String path = folder.map(Path::toString).orElse(NOWHERE);
                folderProperties.forEach(property -> before.put(property, properties.put(property, path)));
                initialiser.run();
            } finally {
                before.forEach((property, value) -> properties.compute(property, (key, redirected) -> value));
                folder.ifPresent(UnpackedLibrary::delete);
            }
        }
    }

    /** A hardened system mounts /tmp noexec, and a box whose disk is full must still read cards. */
    private Stream<String> parents() {
        String chosen = System.getProperty(parentProperty, "");
        return chosen.isEmpty()
                ? Stream.of(System.getProperty("java.io.tmpdir"), System.getProperty("user.home"), "/dev/shm")
                : Stream.of(chosen);
    }

    private static Optional<Path> privateFolderIn(String parent) {
        Optional<Path> folder = Optional.empty();
        try {
            if (File.separatorChar == '\\') {
                deleteLeftovers(Path.of(parent));
            }
            String prefix = "cardwire-" + ProcessHandle.current().pid() + "-";
            folder = Optional.of(Files.createTempDirectory(Path.of(parent), prefix));
            File probe = Files.write(folder.get().resolve("probe"), new byte[ROOM_BYTES])
                    .toFile();
            if (probe.setExecutable(true) && probe.canExecute() && probe.delete()) {
                return folder;
            }
        } catch (IOException e) {
            LOG.debug("No folder for a library in {}", parent, e);
        }
        folder.ifPresent(UnpackedLibrary::delete);
        return Optional.empty();
    }

    /** Windows keeps a loaded library's file until its process has ended, so a later process deletes it. */
    private static void deleteLeftovers(Path parent) throws IOException {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(parent, "cardwire-*")) {
            for (Path folder : folders) {
                Matcher name = FOLDER_OF_PROCESS.matcher(folder.getFileName().toString());
                if (name.matches()
                        && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
                    delete(folder);
                }
            }
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("Could not delete {}", folder, e);
        }
    }
}
