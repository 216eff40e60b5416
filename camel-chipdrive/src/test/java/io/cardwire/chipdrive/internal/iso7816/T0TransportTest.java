package io.cardwire.chipdrive.internal.iso7816;

import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.assertFault;
import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.ErrorKind;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class T0TransportTest {
    private static final String ATR = "3B 00";
    private static final String READ = "00 B0 00 00 02";

    private static void assertResponse(String apdu, String response, String... steps) throws IOException {
        ScriptedLine line = ScriptedLine.of(steps);
        assertThat(line.open(ATR).transmit(hex(apdu))).isEqualTo(hex(response));
        line.assertPlayed();
    }

    private static void assertFails(ErrorKind kind, String message, String apdu, ScriptedLine line) {
        assertFault(kind, message, () -> line.open(ATR).transmit(hex(apdu)));
        line.assertPlayed();
    }

    @Test
    void case1GainsAZeroLength() throws IOException {
        assertResponse("00 44 00 00", "90 00", "00 44 00 00 00 > 90 00");
        assertResponse("00 44 00 00", "90 00", "00 44 00 00 00 > 44 90 00");
    }

    @Test
    void case2ReadsDataThatLooksLikeProcedureBytes() throws IOException {
        assertResponse(READ, "60 90 90 00", READ + " > B0 60 90 90 00");
    }

    @Test
    void zeroMeans256WhenReading() throws IOException {
        String response = "5A ".repeat(256) + "90 00";
        assertResponse("00 B0 00 00 00", response, "00 B0 00 00 00 > B0 " + response);
    }

    @Test
    void case3SendsItsDataInOneBurst() throws IOException {
        assertResponse("00 A4 08 0C 06 3F 00 DF 01 40 31", "90 00", "00 A4 08 0C 06 > A4", "3F 00 DF 01 40 31 > 90 00");
    }

    @Test
    void case4DropsLeAndFetchesEveryPart() throws IOException {
        assertResponse(
                "80 2A 00 00 01 77 00",
                "01 02 03 62 82",
                "80 2A 00 00 01 > 2A",
                "77 > 61 02",
                "00 C0 00 00 02 > C0 01 02 61 05",
                "00 C0 00 00 05 > 6C 01",
                "00 C0 00 00 01 > C0 03 62 82");
    }

    @ParameterizedTest
    @CsvSource({"02, 02", "81, 01", "45, 45", "A0, A0", "C8, 00"})
    void getResponseStaysOnTheChannel(String cla, String expected) throws IOException {
        assertResponse(
                cla + " 12 00 00", "07 90 00", cla + " 12 00 00 00 > 61 01", expected + " C0 00 00 01 > C0 07 90 00");
    }

    @Test
    void movesSingleBytesBetweenNulls() throws IOException {
        assertResponse(READ, "01 02 90 00", READ + " > 60 4F 01 60 60 B0 02 60 90 00");
        assertResponse("00 D6 00 00 03 01 02 03", "90 00", "00 D6 00 00 03 > 29", "01 > 60 D6", "02 03 > 60 90 00");
    }

    @Test
    void anEarlyStatusKeepsTheDataBack() throws IOException {
        assertResponse("00 D6 00 00 01 01", "69 82", "00 D6 00 00 01 > 69 82");
    }

    @Test
    void correctsTheLengthOfAReadButNeverRepeatsData() throws IOException {
        assertResponse(READ, "07 90 00", READ + " > 6C 01", "00 B0 00 00 01 > B0 07 90 00");
        assertResponse("00 20 00 01 01 07 00", "6C 05", "00 20 00 01 01 > 20", "07 > 6C 05");
    }

    @ParameterizedTest
    @CsvSource({"3B 00, 1000", "3B 80 40 20, 3200", "3B 10 94, 1377", "3B 90 D1 40 FF, 120000"})
    void waitsAsLongAsTheAtrSays(String atr, long millis) throws IOException {
        ScriptedLine line = ScriptedLine.of(READ + " > 6B 00");
        line.open(atr).transmit(hex(READ));
        assertThat(line.waits).containsExactly(millis);
    }

    @Test
    void spacesBytesForACardThatNeedsGuardTime() throws IOException {
        ScriptedLine line = ScriptedLine.of("00 >", "B0 >", "00 >", "00 >", "02 > 6B 00");
        assertThat(line.open("3B 40 02").transmit(hex(READ))).isEqualTo(hex("6B 00"));
    }

    @ParameterizedTest
    @CsvSource({
        "'', INCOMPLETE, procedure",
        "B0 01, INCOMPLETE, data",
        "B0 01 02 90, INCOMPLETE, SW2",
        "42, MALFORMED, procedure"
    })
    void reportsABrokenReply(String reply, ErrorKind kind, String message) {
        assertFails(kind, message, READ, ScriptedLine.of(READ + " >" + reply));
    }

    @Test
    void refusesWhatItCannotCarryBeforeSending() {
        assertFails(ErrorKind.TOO_LONG, "extended", "00 B0 00 00 00 02 00", ScriptedLine.of());
        for (String apdu : List.of("00 B0", "00 D6 00 00 03 01", "00 61 00 00", "FF 00 00 00")) {
            assertThatThrownBy(() -> ScriptedLine.of().open(ATR).transmit(hex(apdu)))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void endsEndlessStalling() throws IOException {
        assertResponse(READ, "6B 00", READ + " >" + " 60".repeat(600) + " 6B 00");
        assertFails(ErrorKind.INCOMPLETE, "more time", READ, ScriptedLine.of(READ + " >" + " 60".repeat(601)));
        assertFails(ErrorKind.INCOMPLETE, "more time", READ, ScriptedLine.of(READ + " > B0 01 02" + " B0".repeat(601)));
    }

    @Test
    void correctsALengthOnlyOnce() throws IOException {
        assertResponse(READ, "6C 02", READ + " > 6C 02", READ + " > 6C 02");
    }

    @Test
    void endsEndlessResponses() {
        assertFails(
                ErrorKind.TOO_LONG,
                "GET RESPONSE",
                READ,
                ScriptedLine.of(READ + " > 61 01").times(512, "00 C0 00 00 01 > 61 01"));
        assertFails(
                ErrorKind.TOO_LONG,
                "65538 bytes",
                READ,
                ScriptedLine.of(READ + " > 61 00").times(257, "00 C0 00 00 00 > C0 " + "00 ".repeat(256) + "61 00"));
    }
}
