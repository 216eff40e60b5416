package io.cardwire.benchmarks;

import io.cardwire.testing.Child;
import io.cardwire.testing.MadeUpRegister;
import io.cardwire.testing.Pcscd;
import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.VirtualCard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** The wait from a card's power-on to its verified JSON, through pcscd, beside the line's own time. Needs root. */
public final class ReaderWaitBenchmark {
    private static final double MARGIN_TARGET_MILLIS = 20;
    private static final int FAST = 230_000;
    private static final int SLOW = 40_000;
    private static final int WARM_UP_CARDS = 100;
    private static final int ROUNDS = 5;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private record Wait(double millis, double lineMillis) {}

    private interface Insertion {
        Wait time() throws IOException, InterruptedException;
    }

    private final Pcscd pcscd;
    private final MadeUpRegister register;
    private final ReferenceEid card;
    private final ReferenceEid olderCard;

    private ReaderWaitBenchmark(Pcscd pcscd, MadeUpRegister register) throws GeneralSecurityException {
        this.pcscd = pcscd;
        this.register = register;
        card = register.card(1);
        olderCard = register.olderCard(1);
    }

    /** Each argument is a program to measure. */
    public static void main(String[] programs) throws IOException, InterruptedException, GeneralSecurityException {
        // A socket's path must be short.
        Path folder = Files.createTempDirectory("reader");
        boolean met = true;
        try (Pcscd pcscd = new Pcscd(folder)) {
            ReaderWaitBenchmark benchmark = new ReaderWaitBenchmark(pcscd, MadeUpRegister.in(folder));
            for (String program : programs) {
                met &= benchmark.measure(program);
            }
            benchmark.measurePeer();
        } finally {
            Child.succeed("rm", "-r", folder.toString());
        }
        System.exit(met ? 0 : 1);
    }

    private boolean measure(String program) throws IOException, InterruptedException {
        System.out.println(program);
        pcscd.startSpedUp();
        String uri = "pcsc:all?events=read,removed,error&trustStore=" + register.trustStore();
        try (RunningProgram running = new RunningProgram(pcscd.serving(new ProcessBuilder(program, "read", uri)))) {
            for (int i = 0; i < WARM_UP_CARDS; i++) {
                read(running, card, Integer.MAX_VALUE);
            }
            pcscd.start();
            read(running, card, FAST);
            boolean met = true;
            for (int rate : List.of(FAST, SLOW)) {
                met &= report("applet 1.8", rate, () -> read(running, card, rate)) <= MARGIN_TARGET_MILLIS;
                met &= report("applet 1.7", rate, () -> read(running, olderCard, rate)) <= MARGIN_TARGET_MILLIS;
            }

            System.out.printf(
                    Locale.ROOT, "  target: the line and %.0f ms, %s%n", MARGIN_TARGET_MILLIS, met ? "met" : "MISSED");
            return met;
        }
    }

    private Wait read(RunningProgram running, ReferenceEid eid, int rate) throws IOException, InterruptedException {
        Wait wait = present(running, eid, rate, "\"signature\":\"valid\"");
        awaitLine(running, "\"removed\"");
        return wait;
    }

    private void measurePeer() throws IOException, InterruptedException {
        System.out.println("OpenSC's eidenv, which verifies nothing");
        report("applet 1.7", FAST, () -> {
            pcscd.start();
            // The shell outlives eidenv, so that its last lines can be taken.
            ProcessBuilder command = new ProcessBuilder("sh", "-c", "eidenv --wait; exec cat");
            try (RunningProgram running = new RunningProgram(pcscd.serving(command))) {
                Thread.sleep(500); // it does not say when it is waiting
                return present(running, olderCard, FAST, "BELPIC_ZIPCODE");
            }
        });
    }

    private Wait present(RunningProgram running, ReferenceEid eid, int rate, String words)
            throws IOException, InterruptedException {
        PacedCard paced = new PacedCard(eid, rate);
        VirtualCard inserted = pcscd.insert(0, paced.chip());
        try (inserted) {
            return new Wait((awaitLine(running, words) - paced.poweredAt()) / 1e6, paced.lineMillis());
        }
    }

    /** Returns when the line with these words came. */
    private static long awaitLine(RunningProgram running, String words) throws InterruptedException {
        for (var line = running.nextLine(PATIENCE); line != null; line = running.nextLine(PATIENCE)) {
            if (line.text().contains(words)) {
                return line.arrivedAt();
            }
        }
        throw new IllegalStateException(
                "no line came with " + words + "; are pcscd, vsmartcard-vpcd and opensc installed?");
    }

    /** Returns the median of what the line does not account for. */
    private static double report(String what, int rate, Insertion insertion) throws IOException, InterruptedException {
        double[] lines = new double[ROUNDS];
        double[] margins = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            Wait wait = insertion.time();
            lines[round] = wait.lineMillis();
            margins[round] = wait.millis() - wait.lineMillis();
        }
        double line = Figures.median(lines);
        double margin = Figures.median(margins);
        System.out.printf(
                Locale.ROOT,
                "  %-28s %3d kbit/s: %4.0f ms, the line's %3.0f and %5.1f%n",
                what,
                rate / 1000,
                line + margin,
                line,
                margin);
        return margin;
    }
}
