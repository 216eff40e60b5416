package io.cardwire.app.reader.bdx118;

import io.cardwire.app.shell.ReaderUri;
import io.cardwire.app.simulate.Simulation;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.bdx118.tool.Layouts;
import io.cardwire.card.simulation.Action;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;

final class SimulatedBdx118 implements Simulation {
    /** A card ends the dialogue, so it waits until the client has had its answers. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    /** Longer than a client's default cardTimeout: a plain layout finds the next card's start by silence. */
    private static final long RECOVERY_MILLIS = 2000;

    private final Bdx118Simulator simulator;
    private volatile long activeAt = System.nanoTime();
    private long nextCardAt = System.nanoTime();

    /** The options of {@code simulate bdx118}. */
    static final class Arguments implements Supplier<Simulation> {
        @Mixin
        LayoutSource layout = new LayoutSource();

        @Override
        public Simulation get() {
            return new SimulatedBdx118(layout.layoutOrFactory());
        }
    }

    private SimulatedBdx118(Bdx118Layout layout) {
        simulator = new Bdx118Simulator(layout);
    }

    @Override
    public Bdx118Simulator simulator() {
        return simulator;
    }

    @Override
    public String uri(String port) {
        return ReaderUri.of("bdx118", port, Layouts.changesFromFactory(simulator.layout()));
    }

    @Override
    public void perform(Action action) {
        action.effect().run();
        // The next card waits until this one has been sent, with its delays.
        long millis =
                Layouts.delayOfCard(simulator.layout()) + (action.kind() == Action.Kind.CARD ? 0 : RECOVERY_MILLIS);
        nextCardAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    }

    @Override
    public void clientWasActive() {
        activeAt = System.nanoTime();
    }

    @Override
    public boolean isBusy() {
        return System.nanoTime() - activeAt < QUIET_NANOS || System.nanoTime() - nextCardAt < 0;
    }
}
