package io.cardwire.app.reader.bdx118;

import io.cardwire.app.simulate.Key;
import io.cardwire.app.simulate.SimulatedReader;
import io.cardwire.bdx118.Bdx118Fault;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.bdx118.Bdx118Simulator.Answering;
import io.cardwire.bdx118.internal.protocol.frames.FrameWriter;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.Preset;
import io.cardwire.card.CardEvent;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import picocli.CommandLine.Mixin;

final class SimulatedBdx118 implements SimulatedReader {
    /** A card ends the dialogue, so it waits until the client has had its answers. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    /** Longer than a client's default cardTimeout: a plain layout finds the next card's start by silence. */
    private static final long RECOVERY_MILLIS = 2000;

    private static final int REPLIES_BEFORE_INTERRUPTION = 5;

    private final Bdx118Simulator simulator;
    private volatile long activeAt = System.nanoTime();
    private long nextCardAt = System.nanoTime();
    private boolean silent;
    private boolean sendsOnce;

    /** The options of {@code simulate bdx118}. */
    static final class Arguments implements Supplier<SimulatedReader> {
        @Mixin
        LayoutSource layout = new LayoutSource();

        @Override
        public SimulatedReader get() {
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
        return Layouts.uri(port, simulator.layout());
    }

    @Override
    public List<Key> faults(Supplier<CardEvent> card) {
        return List.of(
                Key.card(
                        'e',
                        "a card that the reader reports as an error",
                        () -> spoil(card.get(), length -> Bdx118Fault.readerError(0, "01A2B3"))),
                Key.card(
                        'p',
                        "a card that is pulled out halfway",
                        () -> spoil(card.get(), length -> Bdx118Fault.pulledOut(length / 2))),
                Key.card(
                        'l',
                        "a card whose second field is lost",
                        () -> spoil(card.get(), length -> Bdx118Fault.lostField(1))),
                Key.card(
                        'd',
                        "a card with a damaged byte",
                        () -> spoil(card.get(), length -> Bdx118Fault.damagedByte(length / 2))),
                Key.control(
                        'i',
                        "a card will interrupt the next dialogue",
                        () -> simulator.insertAfterReplies(REPLIES_BEFORE_INTERRUPTION, card.get())),
                Key.control('o', "switch off and on, with noise on the line", () -> {
                    simulator.powerCycle();
                    holdNextCard(RECOVERY_MILLIS);
                }),
                Key.control('c', "change it for a reader with the next preset", () -> {
                    simulator.swapFor(Layouts.of(nextPreset().layout()));
                    holdNextCard(RECOVERY_MILLIS);
                }),
                Key.control('t', "send a repeated field only once, or twice again", () -> {
                    sendsOnce = !sendsOnce;
                    simulator.setRepeatsFields(!sendsOnce);
                }),
                Key.control('a', "after a card, stop answering until switched off", () -> {
                    silent = false;
                    simulator.setAnswering(Answering.UNTIL_THE_FIRST_CARD);
                }),
                Key.control('s', "stop answering, or answer again", () -> {
                    silent = !silent;
                    simulator.setAnswering(silent ? Answering.NEVER : Answering.WITHOUT_A_CARD);
                }));
    }

    private Preset nextPreset() {
        return switch (Preset.of(Layouts.parts(simulator.layout())).orElse(Preset.DOOR)) {
            case FACTORY -> Preset.SAFE;
            case SAFE -> Preset.DOOR;
            case DOOR -> Preset.FACTORY;
        };
    }

    /** @param fault is given the card's length in bytes */
    private void spoil(CardEvent card, IntFunction<Bdx118Fault> fault) {
        int length = new FrameWriter(Layouts.parts(simulator.layout())).card(card).length;
        if (length == 0) {
            throw new IllegalArgumentException("the layout sends nothing of it");
        }
        simulator.insert(card, fault.apply(length));
        simulator.remove();
        holdNextCard(RECOVERY_MILLIS);
    }

    @Override
    public void insert(CardEvent card) {
        simulator.insert(card);
        holdNextCard(0);
    }

    @Override
    public void present(CardEvent card) {
        insert(card);
        simulator.remove();
    }

    /** Until this one has been sent, with its delays, and so much longer. */
    private void holdNextCard(long millis) {
        Layout layout = Layouts.parts(simulator.layout());
        nextCardAt = System.nanoTime()
                + TimeUnit.MILLISECONDS.toNanos(millis + (long) layout.order().size() * layout.fieldDelay());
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
