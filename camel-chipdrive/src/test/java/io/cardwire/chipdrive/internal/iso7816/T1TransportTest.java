package io.cardwire.chipdrive.internal.iso7816;

import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.assertFault;
import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class T1TransportTest {
    private static final String ATR = "3B 80 01 81";
    private static final String ATR_IFSC_4 = "3B 80 81 11 04 14";
    private static final String OFFER = "00 C1 01 FE 3E > ";
    private static final String IFS = OFFER + "00 E1 01 FE 1E";
    private static final String APDU = "00 44 00 00";
    private static final String COMMAND = "00 00 04 00 44 00 00 40 > ";
    private static final String OK = "00 00 02 90 00 92";
    private static final String GARBLED = "00 00 02 90 00 93";

    private static void assertResponse(String atr, String apdu, String response, ScriptedLine line) throws IOException {
        assertThat(line.open(atr).transmit(hex(apdu))).isEqualTo(hex(response));
        line.assertPlayed();
    }

    private static ScriptedLine assertSucceeds(String... steps) throws IOException {
        ScriptedLine line = ScriptedLine.of(steps);
        assertResponse(ATR, APDU, "90 00", line);
        return line;
    }

    private static void assertFails(ErrorKind kind, String message, ScriptedLine line) throws IOException {
        ApduTransport transport = line.open(ATR);
        assertFault(kind, message, () -> transport.transmit(hex(APDU)));
        line.assertPlayed();
    }

    @Test
    void sendsTheBalanceReadersFirstBlock() throws IOException {
        String apdu = "C8 00 00 00 10 00 0E 0A 00 01 00 43 43 43 43 68 68 68 68 68 68 00";
        assertResponse(
                ATR,
                apdu,
                "00 08 00 03 00 00 00 00 00 05 61 0A",
                ScriptedLine.of(IFS, "00 00 16 " + apdu + " CB > 00 00 0C 00 08 00 03 00 00 00 00 00 05 61 0A 69"));
    }

    @Test
    void sequenceBitsSurviveBetweenCommands() throws IOException {
        ScriptedLine line =
                ScriptedLine.of(IFS, COMMAND + OK, "00 40 04 00 44 00 00 00 > 00 40 02 90 00 D2", COMMAND + OK);
        ApduTransport transport = line.open(ATR);
        for (int i = 0; i < 3; i++) {
            assertThat(transport.transmit(hex(APDU))).isEqualTo(hex("90 00"));
        }
    }

    @Test
    void usesCrcWhenTheAtrSaysSo() throws IOException {
        assertResponse(
                "3B 80 81 41 01 41",
                APDU,
                "90 00",
                ScriptedLine.of(
                        "00 C1 01 FE 54 4E > 00 E1 01 FE 57 75",
                        "00 00 04 00 44 00 00 3B 88 > 00 00 02 90 00 00 00",
                        "00 81 00 AC 27 > 00 00 02 90 00 9C 6D"));
    }

    @Test
    void chainsBothWays() throws IOException {
        assertResponse(
                ATR_IFSC_4,
                "00 2A 00 00 03 01 02 03 00",
                "0A 0B 90 00",
                ScriptedLine.of(
                        IFS,
                        "00 20 04 00 2A 00 00 0E > 00 90 00 90",
                        "00 60 04 03 01 02 03 67 > 00 80 00 80",
                        "00 00 01 00 01 > 00 20 02 0A 0B 23",
                        "00 90 00 90 > 00 60 01 90 F1",
                        "00 80 00 80 > 00 00 01 00 01"));
    }

    @Test
    void recoversInsideBothChains() throws IOException {
        assertResponse(
                ATR_IFSC_4,
                "00 B0 00 00 01",
                "0A 90 00",
                ScriptedLine.of(
                        IFS,
                        "00 20 04 00 B0 00 00 94 > 00 81 00 81",
                        "00 20 04 00 B0 00 00 94 > 00 90 00 91",
                        "00 81 00 81 > 00 90 00 90",
                        "00 40 01 01 40 > 00 20 01 0A 2B",
                        "00 90 00 90 > 00 81 00 81",
                        "00 90 00 90 > 00 20 01 0A 2B",
                        "00 92 00 92 > 00 40 02 90 00 D2"));
    }

    @Test
    void takesANewIfscInMidChain() throws IOException {
        assertResponse(
                ATR_IFSC_4,
                "00 D6 00 00 04 01 02 03 04",
                "90 00",
                ScriptedLine.of(
                        IFS,
                        "00 20 04 00 D6 00 00 F2 > 00 C1 01 10 D0",
                        "00 E1 01 10 F0 > 00 90 00 90",
                        "00 40 05 04 01 02 03 04 45 > " + OK));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "00 82 00 82", "00 E1 01 20 C0", "00 81 00 81", "00 E1 01 FE 00"})
    void goesOnWhenLargeBlocksAreRefused(String refusal) throws IOException {
        assertSucceeds(OFFER + refusal, COMMAND + OK);
    }

    @Test
    void extendsTheWaitForOneBlockOnly() throws IOException {
        ScriptedLine line = assertSucceeds(
                IFS,
                COMMAND + "00 C3 01 03 C1",
                "00 E3 01 03 E1 > 00 C3 01 FF 3D",
                "00 E3 01 FF 1D >",
                "00 82 00 82 > " + OK);
        assertThat(line.waits).containsExactly(1602L, 1602L, 4804L, 120_000L, 1602L);
    }

    @Test
    void asksAgainAfterAWrongCheckByte() throws IOException {
        assertSucceeds(IFS, COMMAND + GARBLED, "00 81 00 81 > " + GARBLED, "00 81 00 81 > " + OK);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "00 00 02 90",
                "00 40 02 90 00 D2",
                "21 00 02 90 00 B3",
                "00 90 00 90",
                "00 C0 00 C0",
                "00 C1 01 00 C0",
                "00 C1 01 FF 3F",
                "00 C3 00 C3",
                "00 E3 01 01 E3",
                "00 80 01 00 81"
            })
    void asksAgainAfterAMissingOrInvalidBlock(String reply) throws IOException {
        assertSucceeds(IFS, COMMAND + reply, "00 82 00 82 > " + OK);
    }

    @Test
    void sendsABlockAgainThatTheCardDidNotGet() throws IOException {
        assertSucceeds(IFS, COMMAND, "00 82 00 82 > 00 80 00 80", COMMAND + OK);
    }

    @Test
    void reportsInsteadOfRepeating() throws IOException {
        assertFails(
                ErrorKind.CHECKSUM,
                "may have run",
                ScriptedLine.of(IFS, COMMAND + "00 20 01 0A 2B", "00 90 00 90 > " + GARBLED)
                        .times(2, "00 91 00 91 > " + GARBLED));
    }

    @Test
    void givesUpOnAMuteCard() throws IOException {
        assertFails(
                ErrorKind.INCOMPLETE,
                "does not answer",
                ScriptedLine.of(IFS, COMMAND).times(2, "00 82 00 82 >"));
    }

    @Test
    void failsOnAnAbort() throws IOException {
        assertFails(ErrorKind.INCOMPLETE, "aborted", ScriptedLine.of(IFS, COMMAND + "00 C2 00 C2"));
    }

    @Test
    void refusesAResponseWithoutStatus() {
        assertFault(
                ErrorKind.MALFORMED,
                "status",
                () -> ScriptedLine.of(IFS, COMMAND + "00 00 01 90 91").open(ATR).transmit(hex(APDU)));
    }

    @Test
    void passesATerminalFailureOn() throws IOException {
        IOException failure = new IOException("unplugged");
        CardContact line = new CardContact() {
            @Override
            public void send(byte[] bytes) {}

            @Override
            public int receive(long timeoutMillis) throws IOException {
                throw failure;
            }
        };
        assertThatThrownBy(() -> ApduTransport.open(Atr.parse(hex(ATR)), line)).isSameAs(failure);
    }

    @Test
    void endsEndlessRejections() throws IOException {
        assertFails(ErrorKind.CHECKSUM, "rejecting", ScriptedLine.of(IFS).times(3, COMMAND + "00 81 00 81"));
    }

    @ParameterizedTest
    @CsvSource({"00 C3 01 01 C3, 00 E3 01 01 E3", "00 C1 01 01 C1, 00 E1 01 01 E1"})
    void endsEndlessRequests(String request, String response) throws IOException {
        assertFails(
                ErrorKind.INCOMPLETE,
                "600 requests",
                ScriptedLine.of(IFS, COMMAND + request).times(600, response + " > " + request));
    }

    @Test
    void endsAnEndlessChainOfEmptyBlocks() throws IOException {
        assertFails(
                ErrorKind.TOO_LONG,
                "4096 blocks",
                ScriptedLine.of(IFS, COMMAND + "00 20 00 20")
                        .times(2048, "00 90 00 90 > 00 60 00 60", "00 80 00 80 > 00 20 00 20"));
    }

    @Test
    void endsAnEndlessChainOfFullBlocks() throws IOException {
        String even = "00 20 FE " + "00 ".repeat(254) + "DE";
        String odd = "00 60 FE " + "00 ".repeat(254) + "9E";
        assertFails(
                ErrorKind.TOO_LONG,
                "65538 bytes",
                ScriptedLine.of(IFS, COMMAND + even).times(129, "00 90 00 90 > " + odd, "00 80 00 80 > " + even));
    }
}
