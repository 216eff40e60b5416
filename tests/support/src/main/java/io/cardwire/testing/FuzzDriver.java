package io.cardwire.testing;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Jazzer calls, by these names, to run a {@link FuzzTarget}. */
public final class FuzzDriver {
    private static @Nullable FuzzTarget target;

    private FuzzDriver() {}

    /** Writes the seeds and findings of the target that the property {@code fuzz.target} names to a folder. */
    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        List<byte[]> corpus = target().corpus();
        for (int i = 0; i < corpus.size(); i++) {
            Files.write(Path.of(args[0], "seed-" + i), corpus.get(i));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target().check(new FuzzInput(input));
    }

    private static FuzzTarget target() throws ReflectiveOperationException {
        if (target == null) {
            Constructor<?> constructor =
                    Class.forName(System.getProperty("fuzz.target")).getDeclaredConstructor();
            constructor.setAccessible(true);
            target = (FuzzTarget) constructor.newInstance();
        }
        return target;
    }
}
