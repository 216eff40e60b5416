package io.cardwire.outbox.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.HashSet;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which refused events are sent again, and when. Only the delivery thread uses it.
 *
 * <p>A refusal does not say whether the event or the set-up is wrong: nginx answers an expired client certificate with
 * 400. Only an accepted event shows that the set-up works. So a refused event is set aside at once, where it holds up
 * nothing, and then passes through these states:
 *
 * <pre>
 * waiting   Nothing was accepted since it was refused. A few of these are sent now and then as probes, because no new
 *           event may come. When any event is accepted, all of them become due.
 * due       It is replayed, in order. If it is refused again it is waiting once more, or settled after two replays.
 * settled   It stays aside until an operator re-queues it.
 * </pre>
 *
 * <p>An event is also settled, with no replay, if its refusal stood alone and the receiver accepted another straight
 * after it.
 */
final class Retries {
    /** With one, a set-up that breaks again during the replay would settle all the rest. */
    private static final int MAX_REPLAYS = 2;

    /** After so many refused replays in a row, new events go first. */
    private static final int MAX_REFUSED_AHEAD = 8;

    private static final int MAX_REASONS = 8;
    private static final long FIRST_PROBE_MILLIS = 2000;
    private static final long LONGEST_PROBE_MILLIS = 30_000;

    private final Store store;
    private final LongSupplier millis;

    // Both give, for a sequence number, how many replays were refused.
    private final NavigableMap<Long, Integer> waiting;
    private final NavigableMap<Long, Integer> due = new TreeMap<>();

    private final NavigableSet<Long> probes = new TreeSet<>();
    private @Nullable Run run;
    private int refusedAhead;
    private long probeDelay;
    private long nextProbe;
    private long rotatingProbe;

    /** The refusals since an event was last accepted, replays not counted. */
    private static final class Run {
        final long first;
        final Set<String> reasons = new HashSet<>();

        /** Whether the set-up may have been the cause, even if the very next event is accepted. */
        boolean doubtful;

        /** Whether there was time to mend the set-up since the last refusal. */
        boolean paused;

        @Nullable
        String repeatedReason;

        Run(long first) {
            this.first = first;
        }

        void add(String reason) {
            paused = false;
            if (reasons.size() == MAX_REASONS || !reasons.add(reason)) {
                doubtful = true;
                repeatedReason = reason;
            }
        }
    }

    /** @param millis a clock that does not step */
    Retries(Store store, LongSupplier millis) {
        this.store = store;
        this.millis = millis;
        waiting = store.markedForRetry();
        run = waiting.entrySet().stream()
                .filter(event -> event.getValue() == 0)
                .findFirst()
                .map(event -> new Run(event.getKey()))
                .orElse(null);
        probeDelay = run == null ? LONGEST_PROBE_MILLIS : FIRST_PROBE_MILLIS;
        nextProbe = millis.getAsLong();
        pause();
    }

    /** The refused event to send now, or null if it is the turn of the oldest in the backlog. */
    @Nullable
    Long next(@Nullable Long backlog) {
        if (!due.isEmpty() && (backlog == null || (due.firstKey() < backlog && refusedAhead < MAX_REFUSED_AHEAD))) {
            return due.firstKey();
        }
        if (waiting.isEmpty()) {
            return null;
        }
        if (backlog != null) {
            // If the set-up was mended meanwhile, the new event must not overtake the run.
            return run != null && run.paused && oldestOfRun() < backlog ? Long.valueOf(oldestOfRun()) : null;
        }
        if (millis.getAsLong() >= nextProbe) {
            chooseProbes();
        }
        return probes.pollFirst();
    }

    private long oldestOfRun() {
        return requireNonNullElse(run == null ? null : waiting.ceilingKey(run.first), waiting.firstKey());
    }

    /** The oldest keeps the order. It may be truly bad, so the newest is tried too, and each of the others in turn. */
    private void chooseProbes() {
        long oldest = oldestOfRun();
        rotatingProbe = requireNonNullElse(waiting.higherKey(Math.max(rotatingProbe, oldest)), oldest);
        probes.add(oldest);
        probes.add(rotatingProbe);
        probes.add(waiting.lastKey());
        probeAfter(Math.min(probeDelay + probeDelay / 4, LONGEST_PROBE_MILLIS));
    }

    private void probeAfter(long delay) {
        probeDelay = delay;
        nextProbe = millis.getAsLong() + delay;
    }

    /** There was nothing to send, or an attempt got no answer about its event. */
    void pause() {
        probes.clear();
        if (run != null) {
            run.paused = true;
            run.doubtful = true;
        }
    }

    void accepted(long sequence) {
        if (remove(sequence) || due.isEmpty()) {
            refusedAhead = 0;
        }
        boolean stoodAlone = run != null && !run.doubtful;
        waiting.forEach((refused, replays) -> {
            if (stoodAlone && replays == 0) {
                store.settle(refused);
            } else {
                due.put(refused, replays);
            }
        });
        waiting.clear();
        probes.clear();
        run = null;
        probeAfter(LONGEST_PROBE_MILLIS);
    }

    /** An event from the backlog was refused. */
    void refused(long sequence, String reason) throws IOException {
        store.setAsideForRetry(sequence, reason);
        due.remove(sequence); // it is still there if an operator re-queued it
        waiting.put(sequence, 0);
        if (run == null) {
            run = new Run(sequence);
            probeAfter(FIRST_PROBE_MILLIS);
        }
        run.add(reason);
    }

    /** An event that {@link #next} chose was refused. */
    void refusedAgain(long sequence, String reason) {
        Integer replays = due.remove(sequence);
        if (replays == null) {
            if (run != null) {
                run.add(reason);
            }
            return;
        }
        refusedAhead++;
        if (replays + 1 < MAX_REPLAYS) {
            store.markReplays(sequence, replays + 1);
            waiting.put(sequence, replays + 1);
        } else {
            store.settle(sequence);
        }
    }

    /** The event was deleted, re-queued or damaged. Others probably were too, so they are looked at now. */
    void gone(long sequence) {
        remove(sequence);
        nextProbe = millis.getAsLong();
        if (waiting.isEmpty()) {
            run = null;
        }
    }

    private boolean remove(long sequence) {
        probes.remove(sequence);
        return waiting.remove(sequence) != null || due.remove(sequence) != null;
    }

    boolean isEmpty() {
        return waiting.isEmpty() && due.isEmpty();
    }

    /** Null unless the receiver has repeated a refusal and has accepted nothing since. */
    @Nullable
    String problem() {
        return run == null || run.repeatedReason == null
                ? null
                : "the receiver keeps refusing events (" + run.repeatedReason
                        + "); check the set-up, such as the client certificate";
    }
}
