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
 * <p>The refusals since the last accepted event form a streak. If a streak has no pause and no reason occurs twice in
 * it, the accepted event that ends it shows that the set-up worked all along. Its events are then settled without a
 * replay. So if 1, 2 and 3 are sent in a row and only 2 is refused, 2 is settled. If all three get HTTP 400 and a probe
 * with 1 is accepted later, 2 and 3 are replayed ahead of new events.
 */
final class RetrySchedule {
    /** With only one replay, a set-up that breaks again during it would settle all the remaining events. */
    private static final int MAX_REPLAYS = 2;

    /** After so many refused replays in a row, new events go first. */
    private static final int MAX_REFUSED_REPLAYS = 8;

    private static final int MAX_REASONS = 8;
    private static final long FIRST_PROBE_MILLIS = 2000;
    private static final long LONGEST_PROBE_MILLIS = 30_000;

    private final OutboxStore store;
    private final LongSupplier millis;

    // Both give, for a sequence number, how many replays were refused.
    private final NavigableMap<Long, Integer> waiting;
    private final NavigableMap<Long, Integer> due = new TreeMap<>();

    private final NavigableSet<Long> probes = new TreeSet<>();
    private @Nullable Streak streak;
    private int refusedReplays;
    private long probeDelay;
    private long nextProbe;
    private long rotatingProbe;

    /** The refusals since an event was last accepted, replays not counted. */
    private static final class Streak {
        final long first;
        final Set<String> reasons = new HashSet<>();

        /** Whether the set-up may have been the cause, even if the very next event is accepted. */
        boolean mayBeTheSetUp;

        /** Whether there was time to mend the set-up since the last refusal. */
        boolean paused;

        @Nullable
        String repeatedReason;

        Streak(long first) {
            this.first = first;
        }

        void add(String reason) {
            paused = false;
            if (reasons.size() == MAX_REASONS || !reasons.add(reason)) {
                mayBeTheSetUp = true;
                repeatedReason = reason;
            }
        }
    }

    /** @param millis a clock that does not step */
    RetrySchedule(OutboxStore store, LongSupplier millis) {
        this.store = store;
        this.millis = millis;
        waiting = store.markedForRetry();
        streak = waiting.entrySet().stream()
                .filter(event -> event.getValue() == 0)
                .findFirst()
                .map(event -> new Streak(event.getKey()))
                .orElse(null);
        probeDelay = streak == null ? LONGEST_PROBE_MILLIS : FIRST_PROBE_MILLIS;
        nextProbe = millis.getAsLong();
        pause();
    }

    /** The refused event to send now, or null if it is the turn of the oldest in the backlog. */
    @Nullable
    Long next(@Nullable Long backlog) {
        if (!due.isEmpty() && (backlog == null || (due.firstKey() < backlog && refusedReplays < MAX_REFUSED_REPLAYS))) {
            return due.firstKey();
        }
        if (waiting.isEmpty()) {
            return null;
        }
        if (backlog != null) {
            // If the set-up was mended meanwhile, the new event must not overtake the streak.
            return streak != null && streak.paused && oldestOfStreak() < backlog
                    ? Long.valueOf(oldestOfStreak())
                    : null;
        }
        if (millis.getAsLong() >= nextProbe) {
            chooseProbes();
        }
        return probes.pollFirst();
    }

    private long oldestOfStreak() {
        return requireNonNullElse(streak == null ? null : waiting.ceilingKey(streak.first), waiting.firstKey());
    }

    /** The oldest goes first, to keep the order. It may itself be bad, so the newest and one other, in turn, follow. */
    private void chooseProbes() {
        long oldest = oldestOfStreak();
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
        if (streak != null) {
            streak.paused = true;
            streak.mayBeTheSetUp = true;
        }
    }

    void accepted(long sequence) {
        if (remove(sequence) || due.isEmpty()) {
            refusedReplays = 0;
        }
        boolean eventsWereAtFault = streak != null && !streak.mayBeTheSetUp;
        waiting.forEach((refused, replays) -> {
            if (eventsWereAtFault && replays == 0) {
                store.settle(refused);
            } else {
                due.put(refused, replays);
            }
        });
        waiting.clear();
        probes.clear();
        streak = null;
        probeAfter(LONGEST_PROBE_MILLIS);
    }

    /** An event from the backlog was refused. */
    void refused(long sequence, String reason) throws IOException {
        store.setAsideForRetry(sequence, reason);
        due.remove(sequence); // it is still there if an operator re-queued it
        waiting.put(sequence, 0);
        if (streak == null) {
            streak = new Streak(sequence);
            probeAfter(FIRST_PROBE_MILLIS);
        }
        streak.add(reason);
    }

    /** An event that {@link #next} chose was refused. */
    void refusedAgain(long sequence, String reason) {
        Integer replays = due.remove(sequence);
        if (replays == null) {
            if (streak != null) {
                streak.add(reason);
            }
            return;
        }
        refusedReplays++;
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
            streak = null;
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
        return streak == null || streak.repeatedReason == null
                ? null
                : "the receiver keeps refusing events (" + streak.repeatedReason
                        + "); check the set-up, such as the client certificate";
    }
}
