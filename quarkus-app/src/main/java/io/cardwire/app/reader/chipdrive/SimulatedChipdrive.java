package io.cardwire.app.reader.chipdrive;

import io.cardwire.app.simulate.Simulation;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.simulation.Action;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.device.Options;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** A CHIPDRIVE sends nothing by itself, so a card stays in until the client has powered it and let go again. */
final class SimulatedChipdrive implements Simulation {
    /** More commands than a client sends between two attempts at one card. */
    private static final int IDLE_COMMANDS = 8;

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final String TRUST = "trustStore=builtin:simulator";

    private final ChipdriveModel model;
    private final ChipdriveSimulator simulator;

    private boolean unread;
    private boolean wasPowered;
    private int idleCommands;
    private long usedAt;

    /** The options of {@code simulate chipdrive}. */
    static final class Arguments implements Supplier<Simulation> {
        @Option(
                names = "--model",
                paramLabel = "MODEL",
                description = "A CHIPDRIVE: extern (the default), micro, extern2, twin, intern or kartenzwerg.")
        String model = "extern";

        @Override
        public Simulation get() {
            return new SimulatedChipdrive(Options.choice("--model", model, ChipdriveModel.class));
        }
    }

    private SimulatedChipdrive(ChipdriveModel model) {
        this.model = model;
        simulator = new ChipdriveSimulator(model);
    }

    @Override
    public ChipdriveSimulator simulator() {
        return simulator;
    }

    @Override
    public String uri(String port) {
        return "chipdrive:" + port
                + switch (model) {
                    case EXTERN -> "?" + TRUST;
                    case KARTENZWERG -> "?model=kartenzwerg"; // it takes no eID
                    default -> "?model=" + Options.spelling(model) + "&" + TRUST;
                };
    }

    @Override
    public List<CardEvent> samples() {
        return simulator.samples().stream()
                .filter(card -> model != ChipdriveModel.KARTENZWERG || card.cardType() == CardType.SIS)
                .toList();
    }

    @Override
    public void perform(Action action) {
        if (action.insertsCard()) {
            simulator.remove();
            // A fault that a short card did not reach must not hit this one.
            simulator.pullAfter(Long.MAX_VALUE);
            simulator.damageAfter(Long.MAX_VALUE);
            awaitReading();
        }
        action.effect().run();
    }

    @Override
    public void present(CardEvent card) {
        simulator.insert(card);
    }

    private synchronized void awaitReading() {
        unread = true;
        wasPowered = false;
        usedAt = System.nanoTime();
    }

    @Override
    public synchronized void clientWasActive() {
        if (simulator.isPowered(1)) {
            wasPowered = true;
            idleCommands = 0;
            usedAt = System.nanoTime();
        } else if (wasPowered && ++idleCommands > IDLE_COMMANDS) {
            unread = false;
        }
    }

    @Override
    public synchronized boolean isBusy() {
        return unread && System.nanoTime() - usedAt < PATIENCE_NANOS;
    }
}
