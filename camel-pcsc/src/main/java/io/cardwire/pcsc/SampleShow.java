package io.cardwire.pcsc;

import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.CardChoice.Mode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Presents made-up cards in turn, so that {@code sim} shows something without any set-up. Each step is one look. */
final class SampleShow implements Runnable {
    /** So that a card is still in when it is read, however short the interval. */
    private static final long SHORTEST_STAY_MILLIS = 400;

    private final PcscSimulator simulator;
    private final List<Runnable> cards = new ArrayList<>();
    private final long stayMillis;
    private final long gapMillis;
    private long due = System.nanoTime();
    private boolean cardIsIn;
    private int next;

    SampleShow(PcscSimulator simulator, Mode mode, long intervalMillis) {
        this.simulator = simulator;
        stayMillis = Math.max(SHORTEST_STAY_MILLIS, intervalMillis / 2);
        gapMillis = intervalMillis - stayMillis;
        if (mode != Mode.BALANCE) {
            SampleCards.wholeEids().forEach(card -> cards.add(() -> simulator.insert(card)));
        }
        if (mode != Mode.EID) {
            cards.add(() -> simulator.insertPurse(1250));
        }
    }

    @Override
    public void run() {
        if (System.nanoTime() - due < 0) {
            return;
        }
        if (cardIsIn) {
            simulator.remove();
        } else {
            cards.get(next).run();
            next = (next + 1) % cards.size();
        }
        cardIsIn = !cardIsIn;
        due = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(cardIsIn ? stayMillis : gapMillis);
    }
}
