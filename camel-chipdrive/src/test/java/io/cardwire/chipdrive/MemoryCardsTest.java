package io.cardwire.chipdrive;

import static io.cardwire.chipdrive.Bench.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.hardware.MemoryType;
import io.cardwire.chipdrive.hardware.Pin;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.device.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@Execution(ExecutionMode.CONCURRENT)
class MemoryCardsTest {
    private static final SlotOperations.Risks NO_RISKS = new SlotOperations.Risks(false, false);

    static Stream<Arguments> cards() {
        return Stream.of(
                Arguments.of(SimulatedCard.i2c(256), MemoryType.I2C_SHORT, null, 5, 240),
                Arguments.of(SimulatedCard.i2c(2048), MemoryType.I2C_SHORT, null, 250, 600),
                Arguments.of(SimulatedCard.i2c(8192), MemoryType.I2C_LONG, null, 4090, 300),
                Arguments.of(SimulatedCard.twoWire("A1B2C3"), MemoryType.TWO_WIRE, new Pin("a1b2c3"), 33, 223),
                Arguments.of(SimulatedCard.threeWire("A1B2"), MemoryType.THREE_WIRE, new Pin("A1 B2"), 250, 771));
    }

    @ParameterizedTest
    @MethodSource("cards")
    void aWriteAcrossPagesAndBlocksChangesJustItsBytes(
            SimulatedCard card, MemoryType type, Pin pin, int address, int length) throws IOException {
        byte[] data = new byte[length];
        new Random(length).nextBytes(data);
        byte[] expected = card.memory();
        System.arraycopy(data, 0, expected, address, length);
        try (Bench bench = new Bench(card)) {
            SlotOperations drive = bench.drive(type, expected.length);
            drive.write(address, data, pin, NO_RISKS, NONE);

            assertThat(card.memory()).isEqualTo(expected);
            assertThat(drive.read(address, length, NONE)).isEqualTo(data);
            assertThat(bench.terminal.isPowered(1)).isFalse();
        }
    }

    @ParameterizedTest
    @MethodSource("cards")
    void detectingAndReadingWriteNothing(SimulatedCard card) throws IOException {
        try (Bench bench = new Bench(card)) {
            bench.read(CardChoice.Mode.AUTO);
            bench.drive().status();

            assertThat(bench.writes()).isEmpty();
        }
    }

    private static String read(CardChoice.Mode mode, boolean threeWire, String marker) throws IOException {
        SimulatedCard card = threeWire ? SimulatedCard.threeWire("FFFF") : SimulatedCard.twoWire("FFFFFF");
        ByteBuffer.wrap(card.memoryChip.memory())
                .put(21, Bytes.HEX.parseHex(marker))
                .put(80, Bytes.HEX.parseHex("4996027B"));
        try (Bench bench = new Bench(card)) {
            return bench.read(mode).toJson();
        }
    }

    @Test
    void aSisCardNeedsItsChipAndItsMarker() throws IOException {
        assertThat(read(CardChoice.Mode.AUTO, true, "A000000033")).contains("\"cardType\":\"SIS\"", "1234567803");
        assertThat(read(CardChoice.Mode.AUTO, false, "A000000033"))
                .contains("OTHER", "A2131091")
                .doesNotContain("memory");
        assertThat(read(CardChoice.Mode.AUTO, true, "A000000034")).contains("OTHER");
        assertThat(read(CardChoice.Mode.ATR, true, "A000000033")).contains("OTHER");
        assertThat(read(CardChoice.Mode.MEMORY, true, "A000000033")).contains("FF4996027BFF");
        assertThatThrownBy(() -> read(CardChoice.Mode.SIS, true, "A000000034")).hasMessage("this is no SIS card");
    }

    @Test
    void aDumpNeverHoldsThePin() throws IOException {
        try (Bench bench = new Bench(SimulatedCard.threeWire("A1B2"))) {
            bench.drive().enterPin(new Pin("A1B2"), null, NO_RISKS);

            assertThat(bench.read(CardChoice.Mode.MEMORY).toJson()).contains("\"memory\":\"92231091FF", "FFFF0000\"");
        }
    }

    @Test
    void aLockedCardShowsInTheReadBack() {
        try (Bench bench = new Bench(SimulatedCard.twoWire("A1B2C3"))) {
            assertThatThrownBy(() -> bench.drive().write(40, new byte[2], null, NO_RISKS, NONE))
                    .hasMessageContaining("address 40 did not read back");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1020,2,counter and the PIN",
        "1023,1,counter and the PIN",
        "3,1,header",
        "1000,30,not within",
        "-1,1,not within"
    })
    void aRuinousWriteIsRefusedBeforeATryIsSpent(int address, int length, String reason) {
        try (Bench bench = new Bench(SimulatedCard.threeWire("A1B2"))) {
            assertThatThrownBy(() -> bench.drive().write(address, new byte[length], new Pin("0000"), NO_RISKS, NONE))
                    .hasMessageContaining(reason);
            assertThat(bench.writes()).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"TWO_WIRE,123456", "THREE_WIRE,1234"})
    void aMuteCardProvesNoPinAndIsNoRead(MemoryType type, String pin) {
        try (Bench bench = new Bench(SimulatedCard.mute())) {
            assertThatThrownBy(() -> bench.drive(type, null).enterPin(new Pin(pin), null, NO_RISKS))
                    .hasMessageContaining("no chip with a PIN");
            assertThatThrownBy(() ->
                            bench.drive(type, null).readCard(new CardChoice(CardChoice.Mode.MEMORY, EidReader.PLAIN)))
                    .hasMessage("this is no memory card");
            assertThat(bench.writes()).isEmpty();
        }
    }

    @Test
    void aCardPulledDuringAPinChangeIsSaidToHoldEitherPin() {
        try (Bench bench = new Bench(SimulatedCard.threeWire("A1B2"))) {
            bench.beforeSend = command -> {
                if (command.equals("73 67 6E FF F3 02 0F A4")) {
                    bench.terminal.remove();
                }
            };

            assertThatThrownBy(() -> bench.drive().enterPin(new Pin("A1B2"), new Pin("C3D4"), NO_RISKS))
                    .hasMessageContainingAll("either PIN", "pulled out");
        }
    }

    @Test
    void anI2cCardIsNotWrittenOnAGuess() {
        try (Bench bench = new Bench(SimulatedCard.i2c(256))) {
            assertThatThrownBy(() -> bench.drive().write(9, new byte[1], null, NO_RISKS, NONE))
                    .hasMessageContaining("needs memoryType");
            assertThatThrownBy(() -> bench.drive(null, 512).read(0, null, NONE))
                    .hasMessageContaining("no memory at address 256");
        }
    }

    @Test
    void eachWrongPinCostsOneTryAndTheLastNeedsLeave() throws IOException {
        SimulatedCard card = SimulatedCard.twoWire("A1B2C3");
        try (Bench bench = new Bench(card)) {
            SlotOperations drive = bench.drive();
            assertThatThrownBy(() -> drive.enterPin(new Pin("000001"), null, NO_RISKS))
                    .hasMessage("wrong PIN; tries left: 2");
            assertThatThrownBy(() -> drive.enterPin(new Pin("000001"), null, NO_RISKS))
                    .hasMessageContaining("not sent again");
            assertThatThrownBy(() -> drive.enterPin(new Pin("0002"), null, NO_RISKS))
                    .hasMessageContaining("6 hex digits");
            assertThatThrownBy(() -> drive.enterPin(new Pin("000002"), null, NO_RISKS))
                    .hasMessage("wrong PIN; tries left: 1");
            assertThatThrownBy(() -> drive.enterPin(new Pin("A1B2C3"), null, NO_RISKS))
                    .hasMessageContaining("one try is left");
            assertThat(card.triesLeft()).isEqualTo(1);

            drive.enterPin(new Pin("A1B2C3"), null, new SlotOperations.Risks(true, false));
            assertThat(drive.triesLeft()).isEqualTo(3);
        }
    }

    @Test
    void aCardPulledAtAnyByteOfAPinEntryNeverProvesItAndCostsAtMostOneTry() throws IOException {
        try (Bench bench = new Bench(SimulatedCard.mute())) {
            for (int bytes = 0; bytes < 42; bytes++) {
                SimulatedCard card = SimulatedCard.twoWire("A1B2C3");
                bench.terminal.insert(card);
                bench.terminal.pullAfter(bytes);

                assertThatThrownBy(() -> bench.drive().enterPin(new Pin("000000"), null, NO_RISKS))
                        .isInstanceOf(CardFault.class);
                assertThat(card.triesLeft()).isBetween(2, 3);
            }
        }
    }
}
