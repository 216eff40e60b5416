package io.cardwire.chipdrive.internal.chip;

import io.cardwire.card.apps.internal.sim.Applet;

/** Makes simulated processor cards. */
public final class ProcessorChips {
    private ProcessorChips() {}

    /**
     * A card that speaks the protocols that its ATR offers. Under T=14 it echoes; with a malformed ATR it sends that
     * and nothing more.
     */
    public static ProcessorChip of(byte[] atr, Applet applet) {
        return new AppletChip(atr.clone(), applet);
    }
}
