package io.cardwire.testing;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;

/** The files that the build leaves in packaging/target. The property {@code cardwire.root} names the checkout. */
public enum Packages {
    NATIVE("cardwire", "cardwire-[0-9]*.tar.gz"),
    JVM("cardwire-jvm", "cardwire-jvm-*.tar.gz");

    private final String debianName;
    private final String archive;

    Packages(String debianName, String archive) {
        this.debianName = debianName;
        this.archive = archive;
    }

    public String debianName() {
        return debianName;
    }

    public Path deb() throws IOException {
        return built(debianName + "_*.deb");
    }

    /** Unpacks the archive so that the program is {@code cardwire} in this folder. */
    public Path unpackTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        Child.succeed("tar", "--extract", "--strip-components=1", "--directory=" + folder, "--file=" + built(archive));
        return folder.resolve("cardwire");
    }

    public static Path windowsZip() throws IOException {
        return built("cardwire-*-windows.zip");
    }

    private static Path built(String glob) throws IOException {
        Path folder = Path.of(System.getProperty("cardwire.root"), "packaging", "target")
                .normalize();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            Iterator<Path> found = files.iterator();
            if (!found.hasNext()) {
                throw new AssertionError("no " + glob + " in " + folder + "; build with -Dquick -Dnative");
            }
            return found.next();
        }
    }
}
