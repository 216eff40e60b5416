package io.cardwire.chipdrive.internal.iso7816;

import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.hex;
import static org.assertj.core.api.Assertions.assertThat;

import com.licel.jcardsim.smartcardio.CardSimulator;
import com.licel.jcardsim.utils.AIDUtil;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.chipdrive.internal.chip.ProcessorChip;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An applet in jCardSim, behind the simulator's card side, answers through the terminal's side. */
class JavaCardTest {
    private static final String AID = "F000000001";
    private static final String T1 = "3B 80 01 81";
    private static final String T1_IFSC_254 = "3B 80 81 11 FE EE";
    private static final String T1_CRC = "3B 80 81 51 FE 01 AF";

    private ApduTransport transport;
    private ScriptedLine line;
    private int bursts;
    private int garbleEvery = Integer.MAX_VALUE;

    private void select(String atr) throws IOException {
        CardSimulator simulator = new CardSimulator();
        simulator.installApplet(AIDUtil.create(AID), StoreApplet.class);
        ProcessorChip chip = new ProcessorChip(hex(atr), simulator::transmitCommand);
        line = ScriptedLine.to(burst -> garble(chip.receive(garble(burst))));
        transport = ApduTransport.open(Atr.parse(chip.reset()), line);
        assertThat(transmit(new CommandAPDU(0, 0xA4, 4, 0, HexFormat.of().parseHex(AID)))
                        .getSW())
                .isEqualTo(0x9000);
    }

    private byte[] garble(byte[] burst) {
        if (++bursts % garbleEvery == 0) {
            burst[bursts % burst.length] ^= 0x04;
        }
        return burst;
    }

    private ResponseAPDU transmit(CommandAPDU command) throws IOException {
        return new ResponseAPDU(transport.transmit(command.getBytes()));
    }

    private void assertAnswers(CommandAPDU command, byte[] data) throws IOException {
        ResponseAPDU response = transmit(command);
        assertThat(response.getSW()).isEqualTo(0x9000);
        assertThat(response.getData()).isEqualTo(data);
    }

    private void assertPuts(int count) throws IOException {
        assertThat(transmit(new CommandAPDU(0x80, StoreApplet.COUNT, 0, 0)).getSW())
                .isEqualTo(0x6300 + count);
    }

    private static byte[] data(int length) {
        byte[] data = new byte[length];
        new Random(length).nextBytes(data);
        return data;
    }

    @ParameterizedTest
    @ValueSource(strings = {"3B 00", T1, T1_IFSC_254, T1_CRC, "3B 80 80 01 01"})
    void answersAllFourCases(String atr) throws IOException {
        select(atr);
        // jCardSim's buffer has no room for 255 data bytes and Le.
        for (int length : new int[] {1, 27, 28, 252, 253, 254}) {
            assertAnswers(new CommandAPDU(0x80, StoreApplet.PUT, 0, 0, data(length)), new byte[0]);
            assertAnswers(new CommandAPDU(0x80, StoreApplet.GET, 0, 0, 256), data(length));
            assertAnswers(new CommandAPDU(0x80, StoreApplet.PUT_AND_GET, 0, 0, data(length), 256), data(length));
        }
        assertPuts(12);
        assertThat(transmit(new CommandAPDU(0x80, 0x02, 0, 0)).getSW()).isEqualTo(0x6D00);
    }

    @Test
    void theLongestShortCommandPassesUnderT0() throws IOException {
        byte[] response = Arrays.copyOf(data(255), 257);
        response[255] = (byte) 0x90;
        ProcessorChip chip = new ProcessorChip(hex("3B 00"), command -> {
            assertThat(command.getData()).isEqualTo(data(255));
            return new ResponseAPDU(response);
        });
        chip.reset();
        transport = ScriptedLine.to(chip::receive).open("3B 00");
        assertAnswers(new CommandAPDU(0x80, 0x2A, 0, 0, data(255), 256), data(255));
    }

    @Test
    void aLongResponseComesInPartsUnderT0() throws IOException {
        byte[] response = Arrays.copyOf(data(600), 602);
        response[600] = (byte) 0x90;
        ProcessorChip chip = new ProcessorChip(hex("3B 00"), command -> new ResponseAPDU(response));
        chip.reset();
        line = ScriptedLine.to(chip::receive);
        assertThat(line.open("3B 00").transmit(hex("00 CA 00 00 00"))).isEqualTo(response);
        assertThat(line.sent).containsExactly("00 CA 00 00 00", "00 C0 00 00 00", "00 C0 00 00 58");
    }

    @ParameterizedTest
    @CsvSource({T1 + ", 36", T1_IFSC_254 + ", 255", T1_CRC + ", 255"})
    void chainsLongMessagesInFullBlocks(String atr, int longestBurst) throws IOException {
        select(atr);
        assertAnswers(new CommandAPDU(0x80, StoreApplet.PUT_AND_GET, 0, 0, data(2000), 2000), data(2000));
        assertThat(line.sent.stream().mapToInt(burst -> hex(burst).length).max())
                .hasValue(longestBurst);
    }

    @ParameterizedTest
    @ValueSource(strings = {T1, T1_CRC})
    void runsEachCommandOnceOnANoisyLine(String atr) throws IOException {
        garbleEvery = 7;
        select(atr);
        for (int length = 1000; length < 1010; length++) {
            assertAnswers(new CommandAPDU(0x80, StoreApplet.PUT_AND_GET, 0, 0, data(length), length), data(length));
        }
        assertPuts(10);
    }
}
