package io.cardwire.chipdrive.internal.iso7816;

import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.assertFault;
import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ApduTransportTest {
    private static final String BOTH = "3B 80 80 01 01";

    @Test
    void usesTheFirstProtocolWithoutPps() throws IOException {
        assertThat(ApduTransport.open(Atr.parse(hex(BOTH)), ScriptedLine.of())).isInstanceOf(T0Transport.class);
    }

    @Test
    void takesSpecificModeOnlyAtTheDefaultSpeed() throws IOException {
        assertThat(ScriptedLine.of().open("3B 90 11 10 00")).isInstanceOf(T0Transport.class);
        assertThat(ScriptedLine.of().open("3B 90 13 10 10")).isInstanceOf(T0Transport.class);
        assertFault(
                ErrorKind.MALFORMED, "specific mode", () -> ScriptedLine.of().open("3B 90 13 10 00"));
    }

    @Test
    void pointsToTheRawExchangeForT14() throws IOException {
        ApduTransport transport = ScriptedLine.of().open("3B 80 0E 8E");
        assertFault(ErrorKind.MALFORMED, "speaks T=14", () -> transport.transmit(hex("00 A4 00 00")));
        assertFault(ErrorKind.MALFORMED, "raw exchange", () -> transport.transmit(hex("00 A4 00 00")));
    }
}
