package io.cardwire.card.apps.iso7816;

import static io.cardwire.testing.FuzzInput.hex;
import static io.cardwire.testing.FuzzInput.seed;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.ErrorKind;
import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import io.cardwire.testing.RecordingChannel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponsesFuzzTest extends FuzzTarget {
    /** Whether the command has data, and then each answer as its length, its data and its status. */
    @Override
    protected List<byte[]> seeds() {
        return List.of(
                seed(1, 0, 0x61, 2, 2, "AB", 0x61, 2, 2, "CD", 0x61, 1),
                seed(0, 0, 0x6C, 2, 2, "AB", 0x90, 0),
                seed(1, 0, 0x6C, 2));
    }

    @Override
    protected void check(FuzzInput input) throws IOException {
        byte[] command = hex(input.below(2) == 0 ? "00B00000FF" : "0020000102ABCD");
        RecordingChannel card = new RecordingChannel(apdu -> input.bytes(input.below(256) + 2));
        try {
            byte[] response = new CardResponses(card::transmit, 0).transmit(command);
            require(response.length <= CardResponses.MAX_BYTES, "a response has a limit");
            require(response[response.length - 2] != 0x61, "nothing is left to fetch");
        } catch (CardFault fault) {
            requireEqual(fault.kind(), ErrorKind.TOO_LONG, "only its length fails a response");
        }
        require(card.commands.size() <= 2 * 513, "it ends");
        require(
                card.commands.stream().filter(sent -> sent.startsWith("0020")).count() <= 1,
                "a command with data is sent once");
    }

    @Test
    void correctsTheLengthAndJoinsThePieces() throws IOException {
        Iterator<String> answers = List.of("6C02", "41426101", "439000").iterator();
        RecordingChannel card = new RecordingChannel(apdu -> hex(answers.next()));

        assertThat(new CardResponses(card::transmit, 0).transmit(hex("01B00000FF")))
                .isEqualTo(hex("4142439000"));
        assertThat(card.commands).containsExactly("01B00000FF", "01B0000002", "01C0000001");
    }

    @ParameterizedTest
    @CsvSource({
        "D001004801 17 0003 0021010F 9000, false",
        "A503010101 11 0002 0001010F 9000, true",
        "A503010101 01 0001 0001010F 9000, true",
        "D001004801 17 0001 0021010F 9000, true",
        "D001004801 17 0003 9000, true",
        "D001004801 17 0003 0021010F 6D00, true"
    })
    void anEidLosesItsPauseOnlyIfItSaysThatItHasApplet17(String afterSerial, boolean pauses) throws IOException {
        RecordingChannel card = new RecordingChannel(apdu -> hex("17".repeat(16) + afterSerial));
        CardResponses early = CardResponses.of(hex("3B9813400AA503010101AD1311"), card::transmit);
        assertThat(((CardResponses) early.forEid()).pauseMillis()).isEqualTo(pauses ? 10 : 0);

        CardResponses.of(hex("3B00"), card::transmit).forEid();
        assertThat(card.commands).containsExactly("80E400001C");
    }

    @Test
    void aPermitLeftOnTheThreadDoesNotCutThePauseShort() throws IOException {
        List<Long> times = new ArrayList<>();
        LockSupport.unpark(Thread.currentThread());
        new CardResponses(
                        apdu -> {
                            times.add(System.nanoTime());
                            return hex("6C02");
                        },
                        10)
                .transmit(hex("00B00000FF"));
        assertThat(times.get(1) - times.get(0)).isGreaterThanOrEqualTo(9_000_000);
    }

    @Test
    void onlyTheEarlyEidsGetAPauseAfterAWrongLength() {
        assertThat(List.of(
                        "3B9894400AA503010101AD1310",
                        "3B9813400AA503010101AD1311",
                        "3B7F96000080318065B085040120120FFF829000",
                        "3B00"))
                .map(atr -> CardResponses.of(hex(atr), apdu -> apdu).pauseMillis())
                .containsExactly(10L, 10L, 0L, 0L);
    }
}
