package io.cardwire.serial.internal.library;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds and makes folders from which native code may be loaded: ones whose content no other user can change. */
final class LibraryFolders {
    private static final Logger LOG = LoggerFactory.getLogger(LibraryFolders.class);
    private static final int STICKY = 01000;
    private static final int GROUP_WRITE = 020;
    private static final int OTHERS_WRITE = 02;

    private LibraryFolders() {}

    /** Where a private folder may be made, best first. */
    static List<Path> candidates() {
        String chosen = System.getProperty(SerialLibrary.FOLDER_PROPERTY, "");
        if (!chosen.isEmpty()) {
            return List.of(Path.of(chosen));
        }
        return Stream.of(
                        System.getProperty("java.io.tmpdir"),
                        System.getenv("XDG_RUNTIME_DIR"),
                        System.getProperty("user.home"))
                .filter(Objects::nonNull)
                .map(Path::of)
                .toList();
    }

    /** A new folder of mode 0700 in the first parent that is safe, writable and not mounted noexec. */
    static Optional<Path> createPrivate(List<Path> parents) {
        for (Path parent : parents) {
            try {
                Path folder = Files.createTempDirectory(parent.toRealPath(), "cardwire-");
                if (isFit(folder)) {
                    return Optional.of(folder);
                }
                delete(folder);
            } catch (IOException e) {
                LOG.debug("No folder for the serial library in {}", parent, e);
            }
        }
        return Optional.empty();
    }

    private static boolean isFit(Path folder) throws IOException {
        if (!hasUnixModes()) {
            return true;
        }
        if (!isSafe(folder, Set.of(Files.getOwner(folder)))) {
            return false;
        }
        Path probe = Files.createFile(folder.resolve("probe"));
        Files.setPosixFilePermissions(probe, PosixFilePermissions.fromString("rwx------"));
        return Files.isExecutable(probe);
    }

    /**
     * Whether jSerialComm will find a library without unpacking one: beside a native binary, or on a library path.
     *
     * @throws IOException if it would find one that others can replace, since it cannot be told to pass one over
     */
    static boolean hasInstalledLibrary() throws IOException {
        if (!hasUnixModes()) {
            return false;
        }
        Optional<Path> program = ProcessHandle.current().info().command().map(Path::of);
        List<Path> libraries = installedLibraries(program);
        for (Path library : libraries) {
            Set<UserPrincipal> trusted = trustedOwners(program);
            if (!isSafe(library.toRealPath(), trusted)
                    || !isSafe(
                            requireNonNull(library.toAbsolutePath().getParent()).toRealPath(), trusted)) {
                throw new IOException("other users can replace " + library
                        + "; remove it, or take their write access to it and its folders away (chmod go-w)");
            }
        }
        return !libraries.isEmpty();
    }

    private static List<Path> installedLibraries(Optional<Path> program) throws IOException {
        String name = System.mapLibraryName("jSerialComm");
        List<Path> libraries = new ArrayList<>();
        program.ifPresent(binary -> libraries.add(binary.resolveSibling(name)));
        String searched = System.getProperty("java.library.path", "");
        if (!searched.isEmpty()) {
            Stream.of(searched.split(File.pathSeparator, -1))
                    .forEach(folder -> libraries.add(Path.of(folder).resolve(name)));
        }
        String manual = System.getProperty("jSerialComm.library.path", "");
        if (!manual.isEmpty() && Files.isDirectory(Path.of(manual))) {
            try (Stream<Path> files = Files.walk(Path.of(manual), 3, FileVisitOption.FOLLOW_LINKS)) { // OS/ARCH/FILE
                files.filter(file -> String.valueOf(file.getFileName()).startsWith("libjSerialComm."))
                        .forEach(libraries::add);
            }
        }
        libraries.removeIf(library -> !Files.exists(library));
        return libraries;
    }

    /** This user, and whoever could replace the program anyway. */
    private static Set<UserPrincipal> trustedOwners(Optional<Path> program) throws IOException {
        Set<UserPrincipal> owners = new HashSet<>();
        if (program.isPresent()) {
            owners.add(Files.getOwner(program.get()));
        }
        Path self = Path.of("/proc/self");
        owners.add(
                Files.exists(self)
                        ? Files.getOwner(self)
                        : FileSystems.getDefault()
                                .getUserPrincipalLookupService()
                                .lookupPrincipalByName(System.getProperty("user.name")));
        return owners;
    }

    /** Whether only root and the trusted can change this real path. A sticky ancestor, such as /tmp, may be shared. */
    static boolean isSafe(Path path, Set<UserPrincipal> trusted) throws IOException {
        for (Path step = path; step != null; step = step.getParent()) {
            PosixFileAttributes file = Files.readAttributes(step, PosixFileAttributes.class);
            int mode = (Integer) Files.getAttribute(step, "unix:mode");
            boolean ownedByRoot = (Integer) Files.getAttribute(step, "unix:uid") == 0;
            // Many systems give each user a group of their own, and make files writable for it.
            boolean ownGroup =
                    !ownedByRoot && file.group().getName().equals(file.owner().getName());
            boolean shared = (mode & (ownGroup ? OTHERS_WRITE : OTHERS_WRITE | GROUP_WRITE)) != 0;
            boolean guarded = (mode & STICKY) != 0 && !step.equals(path);
            if ((shared && !guarded) || !(ownedByRoot || trusted.contains(file.owner()))) {
                return false;
            }
        }
        return true;
    }

    /** A loaded library needs its file no longer, except on Windows, where the file stays. */
    static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException e) {
            LOG.debug("Could not delete {}", folder, e);
        }
    }

    private static boolean hasUnixModes() {
        return FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
    }
}
