package io.cardwire.chipdrive.internal.chip;

import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.sim.Applet;
import java.io.IOException;
import java.util.function.UnaryOperator;

/**
 * A processor card at its I/O contact. It is mute until a reset, and stays so if its ATR is malformed. It runs the first
 * protocol of its ATR, and under T=14 it echoes.
 */
public final class ProcessorChip {
    private final byte[] atrBytes;
    private final Applet applet;
    private UnaryOperator<byte[]> state = ProcessorChip::mute;

    public ProcessorChip(byte[] atrBytes, Applet applet) {
        this.atrBytes = atrBytes.clone();
        this.applet = applet;
    }

    /** Returns the answer to reset. */
    public byte[] reset() {
        applet.reset();
        try {
            Atr atr = Atr.parse(atrBytes);
            state = switch (atr.protocol()) {
                case 0 -> new T0Card(applet)::receive;
                case 1 -> new T1Card(atr, applet)::receive;
                default -> byte[]::clone;
            };
        } catch (IOException malformed) {
            state = ProcessorChip::mute;
        }
        return atrBytes.clone();
    }

    /** Takes one burst from the terminal, and returns what the card sends back, which may be nothing. */
    public byte[] receive(byte[] burst) {
        return burst.length == 0 ? burst : state.apply(burst);
    }

    private static byte[] mute(byte[] unusedBurst) {
        return new byte[0];
    }
}
