package io.cardwire.relay;

import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import io.cardwire.serial.DeviceSimulator;

/** A simulated relay board. Bind it in the registry, and name it in {@code relay:sim?simulator=#NAME}. */
public final class RelaySimulator extends DeviceSimulator {
    /** The commands of the common one-channel USB boards. */
    static final String ON = "A00101A2";

    static final String OFF = "A00100A1";

    private final String on;
    private final String off;
    private String heard = "";
    private boolean isOn;
    private int pulses;

    /** A board that takes A00101A2 and A00100A1, as plain {@code relay:sim} sends. */
    public RelaySimulator() {
        this(ON, OFF);
    }

    /** A board with these commands, in hex. */
    public RelaySimulator(String on, String off) {
        this.on = Bytes.HEX.formatHex(Options.hex("on", on));
        this.off = Bytes.HEX.formatHex(Options.hex("off", off));
    }

    /** Like a board with its own supply, it stays as it is while it is unplugged. */
    public synchronized boolean isOn() {
        return isOn;
    }

    /** How often it has gone on. */
    public synchronized int pulses() {
        return pulses;
    }

    @Override
    protected synchronized void receive(byte[] fromHost) {
        for (byte next : fromHost) {
            heard = heard.substring(Math.max(0, heard.length() - on.length() - off.length()))
                    + Bytes.HEX.toHexDigits(next);
            if (heard.endsWith(on) && !isOn) {
                isOn = true;
                pulses++;
            } else if (heard.endsWith(off)) {
                isOn = false;
            }
        }
    }
}
