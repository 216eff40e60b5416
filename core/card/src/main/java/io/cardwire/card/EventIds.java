package io.cardwire.card;

import java.security.SecureRandom;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Version 4 UUIDs from a counter and 128 bits that each process takes from {@link SecureRandom}. They collide as rarely
 * as {@link UUID#randomUUID}'s, without its lock and its hashing, but are no secrets: one id gives the next away.
 */
final class EventIds {
    private static final long ODD_STEP = 0x9E3779B97F4A7C15L;

    private static volatile @Nullable EventIds ofThisProcess;

    private final long highSeed;
    private final long lowSeed;
    private final AtomicLong count = new AtomicLong();

    EventIds() {
        SecureRandom random = new SecureRandom();
        highSeed = random.nextLong();
        lowSeed = random.nextLong();
    }

    static UUID next() {
        EventIds ids = ofThisProcess;
        if (ids == null) {
            ids = new EventIds();
            // Seeds kept while a native image is built would be the same in every copy of it, at every start.
            if (!"buildtime".equals(System.getProperty("org.graalvm.nativeimage.imagecode"))) {
                ofThisProcess = ids;
            }
        }
        return ids.take();
    }

    UUID take() {
        long offset = count.getAndIncrement() * ODD_STEP;
        long version4 = (mix(highSeed + offset) & ~0xF000L) | 0x4000L;
        long variant2 = (mix(lowSeed + offset) >>> 2) | Long.MIN_VALUE;
        return new UUID(version4, variant2);
    }

    /** SplitMix64's one-to-one scrambling. */
    private static long mix(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}
