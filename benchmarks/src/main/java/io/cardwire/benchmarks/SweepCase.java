package io.cardwire.benchmarks;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One job of the sweep. Its routes and its command name what {@link SweepRig} sets up by placeholders, such as {@code {in}}.
 *
 * @param size the usual number of items
 * @param steps a route's URIs, with " > " between them and "; " between routes; empty if no route does the job
 * @param command the program's arguments, with spaces between them; empty if no command does the job
 */
record SweepCase(
        String name, int size, Wiring wiring, Function<SplittableRandom, Item> maker, String steps, String command) {

    /** What goes in, and whether a result is the right one for it. */
    record Item(byte[] input, Predicate<String> isRight) {
        void check(String result) {
            if (!isRight.test(result)) {
                throw new IllegalStateException("a result is wrong or out of order: " + result);
            }
        }
    }

    /** How items go in, and where their results come out. */
    enum Wiring {
        /** A burst on a port, to standard output. */
        PRINTED,
        /** A burst on a port, to frames on another. */
        FRAMED,
        /** A burst on a port, to an HTTP server. */
        POSTED,
        /** One at a time on a port, to standard output. */
        IN_TURN,
        /** One at a time in a simulated CHIPDRIVE, to standard output. */
        CHIPDRIVE,
        /** One at a time on a port, to a relay's first byte. */
        RELAY,
        /** One at a time on a port, to a page. */
        ONE_PAGE,
        /** One at a time on a port, to the last of ten pages. */
        TEN_PAGES,
        /** A command converts a file. */
        FILE,
        /** A command prints a card list, below its header. */
        LIST,
        /** A command counts an outbox's events. */
        OUTBOX;

        boolean isBurst() {
            return this == PRINTED || this == FRAMED || this == POSTED;
        }

        boolean endsByItself() {
            return this == FILE || this == LIST || this == OUTBOX;
        }
    }

    /** The same at every call. */
    List<Item> items(int count) {
        SplittableRandom random = new SplittableRandom(name.hashCode());
        return Stream.generate(() -> maker.apply(random)).limit(count).toList();
    }

    List<List<String>> routes() {
        return Stream.of(steps.split("; "))
                .map(route -> List.of(route.split(" > ")))
                .toList();
    }
}
