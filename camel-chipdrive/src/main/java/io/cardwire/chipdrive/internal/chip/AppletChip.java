package io.cardwire.chipdrive.internal.chip;

import io.cardwire.card.apps.internal.iso7816.Atr;
import io.cardwire.card.apps.internal.iso7816.CardFault;
import io.cardwire.card.apps.internal.sim.Applet;
import java.util.function.UnaryOperator;

/** Answers reset and PPS, and leaves the rest to the protocol in force. */
final class AppletChip implements ProcessorChip {

    private final byte[] atrBytes;
    private final Applet applet;
    private UnaryOperator<byte[]> state = AppletChip::mute;

    AppletChip(byte[] atrBytes, Applet applet) {
        this.atrBytes = atrBytes;
        this.applet = applet;
    }

    @Override
    public byte[] reset() {
        applet.reset();
        try {
            Atr atr = Atr.parse(atrBytes);
            state = burst -> firstBurst(atr, burst);
        } catch (CardFault malformed) {
            state = AppletChip::mute;
        }
        return atrBytes.clone();
    }

    @Override
    public byte[] receive(byte[] burst) {
        return burst.length == 0 ? burst : state.apply(burst);
    }

    private byte[] firstBurst(Atr atr, byte[] burst) {
        if (burst[0] != (byte) 0xFF || atr.isSpecificMode() || atr.protocol() > 1) {
            state = speaking(atr, atr.protocol());
            return state.apply(burst);
        }
        if (!isPps(burst) || !atr.protocols().contains(burst[1] & 0x0F)) {
            state = AppletChip::mute;
            return new byte[0];
        }
        int protocol = burst[1] & 0x0F;
        state = speaking(atr, protocol);
        // Leaving PPS1 out keeps the default speed.
        return new byte[] {(byte) 0xFF, (byte) protocol, (byte) (0xFF ^ protocol)};
    }

    private static byte[] mute(byte[] unusedBurst) {
        return new byte[0];
    }

    private static boolean isPps(byte[] burst) {
        int sum = 0;
        for (byte b : burst) {
            sum ^= b;
        }
        return sum == 0 && burst.length >= 3 && burst.length == 3 + Integer.bitCount(burst[1] & 0x70);
    }

    private UnaryOperator<byte[]> speaking(Atr atr, int protocol) {
        return switch (protocol) {
            case 0 -> new T0Card(applet)::receive;
            case 1 -> new T1Card(atr, applet)::receive;
            default -> byte[]::clone;
        };
    }
}
