package io.cardwire.relay;

import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import io.cardwire.serial.link.FlowControl;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.port.Port;
import java.io.IOException;

/** How one relay on a port is switched. Its text tells it from the port's other relays. */
sealed interface Contact {
    void set(Port port, boolean on) throws IOException;

    /** @throws IllegalArgumentException if the options contradict each other */
    static Contact of(RelayConfiguration options, PortAddress address) {
        String on = options.getOn();
        String off = options.getOff();
        String line = options.getLine();
        if (line == null && on != null && off != null) {
            return new Commands(hex("on", on), hex("off", off));
        }
        if (line == null && on == null && off == null && address instanceof PortAddress.Sim) {
            return new Commands(RelaySimulator.ON, RelaySimulator.OFF);
        }
        if (line == null || on != null || off != null) {
            throw new IllegalArgumentException(
                    "A relay needs either both on and off, as in on=A00101A2&off=A00100A1, or line=dtr or rts");
        }
        if (address instanceof PortAddress.Tcp) {
            throw new IllegalArgumentException(
                    "Option line needs modem lines, which tcp:// does not carry; use rfc2217://");
        }
        if (line.equals("rts") && options.getFlowControl() == FlowControl.RTS_CTS) {
            throw new IllegalArgumentException(
                    "Option line=rts cannot go with flowControl=rtsCts, which drives that line");
        }
        return new ModemLine(line.equals("dtr"));
    }

    private static String hex(String option, String value) {
        return Bytes.HEX.formatHex(Options.hex(option, value));
    }

    record Commands(String on, String off) implements Contact {
        /** A command that is stuck for longer would be late. */
        private static final long WRITE_MILLIS = 1000;

        public Commands {
            if (on.equals(off)) {
                throw new IllegalArgumentException(
                        "Options on and off must differ: a board that toggles would open at each start");
            }
        }

        @Override
        public void set(Port port, boolean wanted) throws IOException {
            port.write(Bytes.HEX.parseHex(wanted ? on : off), WRITE_MILLIS);
        }

        @Override
        public String toString() {
            return on;
        }
    }

    record ModemLine(boolean dtr) implements Contact {
        @Override
        public void set(Port port, boolean on) throws IOException {
            LineSettings idle = port.settings();
            port.reconfigure(new LineSettings(
                    idle.baudRate(),
                    idle.dataBits(),
                    idle.parity(),
                    idle.stopBits(),
                    idle.flowControl(),
                    dtr ? idle.rts() : on,
                    dtr ? on : idle.dtr()));
        }

        @Override
        public String toString() {
            return dtr ? "dtr" : "rts";
        }
    }
}
