package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.benchmarks.SweepCase.Item;
import io.cardwire.benchmarks.SweepCase.Wiring;
import io.cardwire.benchmarks.SweepFigures.Cost;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.NoSuchElementException;
import java.util.zip.CRC32C;

/** Times a command that ends by itself, on both sizes. What it takes for one item counts as its start. */
final class EndingDriver {
    private final Wiring wiring;
    private final SweepRig rig;
    private final List<String> command;

    private EndingDriver(Wiring wiring, SweepRig rig, List<String> command) {
        this.wiring = wiring;
        this.rig = rig;
        this.command = command;
    }

    static SweepFigures measure(SweepCase job, List<Item> items, SweepRig rig, List<String> command)
            throws IOException, InterruptedException {
        EndingDriver driver = new EndingDriver(job.wiring(), rig, command);
        Cost start = driver.time(items.subList(0, 1));
        Cost usual = driver.time(items.subList(0, job.size()));
        Cost tenfold = driver.time(items.subList(0, 10 * job.size()));
        return new SweepFigures(job.size(), start, usual.without(start), tenfold.without(start));
    }

    private Cost time(List<Item> items) throws IOException, InterruptedException {
        if (wiring == Wiring.OUTBOX) {
            fillOutbox(items);
        } else {
            writeInput(items);
        }
        Path output = rig.file("output");
        Cost cost = run(output);
        check(items, SweepItems.lines(Files.readString(output)));
        return cost;
    }

    private Cost run(Path output) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Cost cost = new Cost(0, 0, 0);
        try (RunningProgram running = new RunningProgram(rig.process(command).redirectOutput(output.toFile()))) {
            while (cost.seconds() < SweepRig.PATIENCE.toSeconds()) {
                Thread.sleep(2);
                try {
                    double seconds = (System.nanoTime() - start) / 1e9;
                    cost = new Cost(seconds, running.processorTime().toNanos() / 1e9, running.peakMebibytes());
                } catch (IOException | NoSuchElementException ended) {
                    // Linux tells these figures only while the process lives.
                    return cost;
                }
            }
        }
        throw new IllegalStateException("the command did not end");
    }

    private void writeInput(List<Item> items) throws IOException {
        try (OutputStream file = new BufferedOutputStream(Files.newOutputStream(rig.file("input")))) {
            if (wiring == Wiring.LIST) {
                file.write("name,cardNumber\n".getBytes(UTF_8));
            }
            for (Item item : items) {
                file.write(item.input());
            }
        }
    }

    /** In the format of docs/delivery.md, which spares a sync for each event. */
    private void fillOutbox(List<Item> items) throws IOException {
        Path pending = Files.createDirectories(rig.file("outbox/pending"));
        for (int i = 0; i < items.size(); i++) {
            String json = new String(items.get(i).input(), UTF_8).strip();
            CRC32C checksum = new CRC32C();
            checksum.update(json.getBytes(UTF_8));
            Files.writeString(
                    pending.resolve(String.format(Locale.ROOT, "%018d.event", i + 1)),
                    "cardwire-outbox 1 %08x\n%s\n".formatted(checksum.getValue(), json));
        }
    }

    private void check(List<Item> items, List<String> printed) {
        if (wiring == Wiring.OUTBOX) {
            if (printed.stream().noneMatch(line -> line.contains("\"backlog\":" + items.size() + ","))) {
                throw new IllegalStateException("a wrong count: " + printed);
            }
            return;
        }
        List<String> lines =
                printed.stream().skip(wiring == Wiring.LIST ? 1 : 0).toList();
        int each = lines.size() / items.size();
        if (each == 0 || lines.size() % items.size() != 0) {
            throw new IllegalStateException(lines.size() + " lines came for " + items.size() + " items");
        }
        for (int i = 0; i < items.size(); i++) {
            items.get(i).check(String.join("\n", lines.subList(i * each, (i + 1) * each)));
        }
    }
}
