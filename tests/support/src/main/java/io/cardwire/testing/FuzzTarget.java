package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Properties of a parser that hold for any input. {@code config/fuzz} searches for input that breaks them. As a test,
 * it checks the seeds, seeded mutations of them, and the findings: the lines of hex in the resource that has the
 * class's name and ends in {@code .findings}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class FuzzTarget {
    private static final int MUTATIONS = 200;
    private static final int FLOOD_BYTES = 50_000;

    /** Throws if a property does not hold. */
    protected abstract void check(FuzzInput input) throws Exception;

    /** Well-formed inputs from which the search starts. */
    protected abstract List<byte[]> seeds();

    /** Far cheaper than AssertJ, which Jazzer would have to run for every input. */
    protected static void require(boolean holds, String property) {
        if (!holds) {
            throw new AssertionError("Does not hold: " + property);
        }
    }

    protected static void requireEqual(@Nullable Object actual, @Nullable Object expected, String property) {
        if (!Objects.deepEquals(actual, expected)) {
            throw new AssertionError("Does not hold: " + property + "\nexpected " + expected + "\nbut was  " + actual);
        }
    }

    @MethodSource("corpus")
    @FuzzTest
    void holds(byte[] input) {
        replay(input);
    }

    /** Jazzer's own inputs stay too short to fill a buffer. */
    @Test
    void holdsForAFlood() throws IOException {
        byte[] seed = corpus().get(0);
        byte[] flood = Arrays.copyOf(seed, FLOOD_BYTES);
        int period = (seed.length + 1) / 2;
        for (int i = seed.length; i < flood.length; i++) {
            flood[i] = flood[i - period];
        }
        replay(flood);
        Arrays.fill(flood, period, flood.length, (byte) '1');
        replay(flood);
    }

    @Test
    void holdsForMutatedSeeds() throws IOException {
        Random random = new Random(1);
        List<byte[]> corpus = corpus();
        for (int i = 0; i < MUTATIONS; i++) {
            byte[] input = corpus.get(i % corpus.size()).clone();
            input[random.nextInt(input.length)] = (byte) random.nextInt(256);
            replay(random.nextInt(4) == 0 ? Arrays.copyOf(input, random.nextInt(input.length)) : input);
        }
    }

    private void replay(byte[] input) {
        try {
            check(new FuzzInput(input));
        } catch (Exception | AssertionError e) {
            throw new AssertionError("Fails for " + HexFormat.of().formatHex(input), e);
        }
    }

    final List<byte[]> corpus() throws IOException {
        List<byte[]> corpus = new ArrayList<>(seeds());
        try (InputStream findings = getClass().getResourceAsStream(getClass().getSimpleName() + ".findings")) {
            if (findings != null) {
                new String(findings.readAllBytes(), UTF_8)
                        .lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .forEach(line -> corpus.add(FuzzInput.hex(line)));
            }
        }
        return corpus;
    }
}
