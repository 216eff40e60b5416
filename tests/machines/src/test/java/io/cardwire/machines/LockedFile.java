package io.cardwire.machines;

import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Run under Wine: keeps others from writing to a file, as Excel does, for as long as a second file exists. */
final class LockedFile {
    private LockedFile() {}

    public static void main(String[] files) throws Exception {
        // By name, since the compiler warns of this class.
        OpenOption denyWriting = (OpenOption) Class.forName("com.sun.nio.file.ExtendedOpenOption")
                .getField("NOSHARE_WRITE")
                .get(null);
        try (FileChannel held = FileChannel.open(Path.of(files[0]), StandardOpenOption.READ, denyWriting)) {
            System.out.println("locked " + held.size());
            while (Path.of(files[1]).toFile().exists()) {
                Thread.sleep(50);
            }
        }
    }
}
