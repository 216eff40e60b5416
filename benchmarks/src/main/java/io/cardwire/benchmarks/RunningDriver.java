package io.cardwire.benchmarks;

import io.cardwire.benchmarks.RunningProgram.Line;
import io.cardwire.benchmarks.SweepCase.Item;
import io.cardwire.benchmarks.SweepCase.Wiring;
import io.cardwire.benchmarks.SweepFigures.Cost;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Times a job in a program that keeps running: after a warm-up of the usual size, both sizes in one process. */
final class RunningDriver {
    private static final Duration QUIET = Duration.ofMillis(30);

    private final SweepCase job;
    private final SweepRig rig;
    private final RunningProgram running;
    private final List<Inbox> inboxes;

    private RunningDriver(SweepCase job, SweepRig rig, RunningProgram running)
            throws IOException, InterruptedException {
        this.job = job;
        this.rig = rig;
        this.running = running;
        inboxes = rig.inboxes(running);
    }

    /** Takes twelve times the job's size in items. */
    static SweepFigures measure(SweepCase job, List<Item> items, SweepRig rig, List<String> command)
            throws IOException, InterruptedException {
        try (RunningProgram running = new RunningProgram(rig.process(command))) {
            RunningDriver driver = new RunningDriver(job, rig, running);
            int size = job.size();
            driver.awaitStart(items.get(items.size() - 1), items.get(items.size() - 2));
            Cost start = new Cost(0, 0, running.peakMebibytes());
            driver.time(items.subList(0, size));
            Cost usual = driver.time(items.subList(size, 2 * size));
            return new SweepFigures(size, start, usual, driver.time(items.subList(2 * size, 12 * size)));
        }
    }

    /** Opening a port may discard what came before. So one item is repeated, and another marks the end of the repeats. */
    private void awaitStart(Item repeated, Item last) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Line first = null;
        while (first == null || !repeated.isRight().test(first.text())) {
            Duration waited = Duration.ofNanos(System.nanoTime() - start);
            if (waited.compareTo(SweepRig.PATIENCE) > 0) {
                throw new IllegalStateException("no right result came; the last was " + first);
            }
            rig.present(repeated.input());
            // Ever slower, so that a chip stays in for long enough.
            first = inboxes.get(0).next(QUIET.plus(waited.dividedBy(16)));
        }
        rig.present(last.input());
        for (Inbox inbox : inboxes) {
            Line line = take(inbox);
            while (!last.isRight().test(line.text())) {
                line = take(inbox);
            }
        }
        // A relay's pulses are all alike, so only silence tells that the last has come.
        while (job.wiring() == Wiring.RELAY && inboxes.get(0).next(QUIET.multipliedBy(5)) != null) {
            Thread.onSpinWait();
        }
    }

    private Cost time(List<Item> items) throws IOException, InterruptedException {
        Duration before = running.processorTime();
        List<Line> results = new ArrayList<>();
        long nanos = job.wiring().isBurst() ? burst(items, results) : inTurn(items, results);
        Cost cost =
                new Cost(nanos / 1e9, running.processorTime().minus(before).toNanos() / 1e9, running.peakMebibytes());

        // Only now, so that checking does not compete with the program.
        for (int i = 0; i < results.size(); i++) {
            items.get(i / inboxes.size()).check(results.get(i).text());
        }
        return cost;
    }

    private long burst(List<Item> items, List<Line> results) throws IOException, InterruptedException {
        long start = System.nanoTime();
        for (Item item : items) {
            rig.present(item.input());
        }
        long end = start;
        for (int i = 0; i < items.size(); i++) {
            end = collect(results);
        }
        return end - start;
    }

    private long inTurn(List<Item> items, List<Line> results) throws IOException, InterruptedException {
        long waited = 0;
        for (Item item : items) {
            long start = rig.present(item.input());
            waited += collect(results) - start;
        }
        return waited;
    }

    /** Takes an item's result from each inbox, and returns when the last one came. */
    private long collect(List<Line> results) throws InterruptedException {
        long latest = Long.MIN_VALUE;
        for (Inbox inbox : inboxes) {
            Line line = take(inbox);
            results.add(line);
            latest = Math.max(latest, line.arrivedAt());
        }
        return latest;
    }

    private static Line take(Inbox inbox) throws InterruptedException {
        Line line = inbox.next(SweepRig.PATIENCE);
        if (line == null) {
            throw new IllegalStateException("a result was lost");
        }
        return line;
    }
}
