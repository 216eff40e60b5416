package io.cardwire.serial.internal.rfc2217;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.device.Bytes;
import io.cardwire.serial.link.FlowControl;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.Parity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Rfc2217CodecTest {
    private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    @Test
    void writesSettingsAsTheRfcNumbersThem() {
        LineSettings settings = new LineSettings(0x1FF, 7, Parity.EVEN, 2, FlowControl.RTS_CTS, true, false);
        assertThat(HEX.formatHex(Rfc2217Codec.configure(settings)))
                .isEqualTo("FF FA 2C 0B 33 FF F0 FF FA 2C 01 00 00 01 FF FF FF F0 FF FA 2C 02 07 FF F0 "
                        + "FF FA 2C 03 03 FF F0 FF FA 2C 04 02 FF F0 FF FA 2C 05 03 FF F0 FF FA 2C 05 09 FF F0");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100})
    void readsDataNegotiationAndModemStateInOrder(int piece) {
        byte[] wire = HEX.parseHex("FF FB 01 FF FD 00 FF FD 2C 41 FF FF FF F1 FF FA 2C 6B FF FF FF F0 0D 00 "
                + "FF FA 2C 65 00 00 25 80 FF F0 FF FE 00");
        assertThat(decode(wire, piece))
                .containsExactly(
                        "41",
                        "FF",
                        "ModemLines[cts=true, dsr=true]",
                        "0D",
                        "00",
                        "answers FF FE 01",
                        "true {1=9600} binary mode");
    }

    @Property(seed = "2217", tries = 300)
    void anyDataSurvivesEscapingAndAnySplit(
            @ForAll("telnetish") byte[] data, @ForAll @IntRange(min = 1, max = 9) int piece) {
        assertThat(String.join(" ", decode(Rfc2217Codec.escape(data), piece)))
                .isEqualToIgnoringWhitespace(HEX.formatHex(data) + " answers false {} null");
    }

    @Property(seed = "2217", tries = 500)
    void anyNoiseMeansTheSameInAnySplit(
            @ForAll("telnetish") byte[] noise, @ForAll @IntRange(min = 1, max = 9) int piece) {
        assertThat(decode(noise, piece)).isEqualTo(decode(noise, Integer.MAX_VALUE / 2));
    }

    @Provide
    Arbitrary<byte[]> telnetish() {
        return Arbitraries.oneOf(
                        Arbitraries.bytes(),
                        Arbitraries.of(255, 255, 250, 240, 251, 253, 44, 107, 101, 0)
                                .map(Integer::byteValue))
                .array(byte[].class)
                .ofMaxSize(200);
    }

    /** The data and modem lines in order, then the answers, and then what the server has accepted, set and refused. */
    private static List<String> decode(byte[] wire, int piece) {
        Rfc2217Codec codec = new Rfc2217Codec();
        List<String> meaning = new ArrayList<>();
        byte[] answers = {};
        byte[] next = new byte[1];
        for (int at = 0; at < wire.length; at += piece) {
            byte[] part = Arrays.copyOfRange(wire, at, Math.min(wire.length, at + piece));
            answers = Bytes.join(answers, codec.decode(part, part.length));
            while (codec.hasInput()) {
                meaning.add(
                        codec.takeLines() ? codec.lines().toString() : HEX.formatHex(next, 0, codec.takeData(next)));
            }
        }
        meaning.add("answers " + HEX.formatHex(answers));
        meaning.add(codec.accepted() + " " + codec.confirmed() + " " + codec.refused());
        return meaning;
    }
}
