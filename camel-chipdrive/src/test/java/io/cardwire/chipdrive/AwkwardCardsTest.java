package io.cardwire.chipdrive;

import static io.cardwire.chipdrive.Bench.NONE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.chipdrive.SimulatedCard.Quirk;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.MemoryType;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.device.Bytes;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Cards and terminals that behave as other drivers know them, or do no more than the protocol sheet says. */
@Execution(ExecutionMode.CONCURRENT)
class AwkwardCardsTest {
    private static final CardEvent ANNA = SampleCards.eids().get(0);
    private static final SlotOperations.Risks NO_RISKS = new SlotOperations.Risks(false, false);

    private static SimulatedCard filledI2c(int size) {
        SimulatedCard card = SimulatedCard.i2c(size);
        new Random(size).nextBytes(card.memoryChip.memory());
        return card;
    }

    @ParameterizedTest
    @EnumSource(names = {"NEEDS_THREE_RESETS", "DEAF_AFTER_WRONG_LENGTH", "OTHER_APPLET_SELECTED"})
    void anEidWithAQuirkIsRead(Quirk quirk) throws IOException {
        try (Bench bench = new Bench(SimulatedCard.eid(ANNA).with(quirk))) {
            assertThat(bench.read(CardChoice.Mode.AUTO).eid()).isEqualTo(ANNA.eid());
        }
    }

    @Test
    void aCardThatAnswersOnlyTheThirdActiveHighResetIsRead() throws IOException {
        SimulatedCard card =
                SimulatedCard.eid(ANNA).with(Quirk.ACTIVE_HIGH_RESET).with(Quirk.NEEDS_THREE_RESETS);
        try (Bench bench = new Bench(card)) {
            assertThat(bench.read(CardChoice.Mode.EID).eid()).isEqualTo(ANNA.eid());
        }
    }

    @Test
    void anUpsideDownCardGetsEveryResetButNotEveryWait() {
        long replyTimeout = 600;
        try (Bench bench = new Bench(ChipdriveModel.EXTERN, SimulatedCard.mute(), replyTimeout)) {
            long start = System.nanoTime();
            assertThatThrownBy(() -> bench.read(CardChoice.Mode.AUTO)).hasMessageContaining("upside down");

            assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofMillis(8 * replyTimeout));
            assertThat(bench.sent)
                    .filteredOn(command -> command.contains("0 6F 00 05"))
                    .hasSize(12);
        }
    }

    @Test
    void aCardThatMissesTheHurriedResetIsReadAtALaterOne() throws IOException {
        try (Bench bench = new Bench(SimulatedCard.eid(ANNA))) {
            AtomicBoolean missed = new AtomicBoolean();
            bench.beforeSend =
                    command -> bench.terminal.setAnswering(!command.startsWith("A0") || missed.getAndSet(true));
            assertThat(bench.read(CardChoice.Mode.EID).eid()).isEqualTo(ANNA.eid());
        }
    }

    @Test
    void withTheSheetsStatusAloneAnEidIsNoMemoryCard() throws IOException {
        try (Bench bench = new Bench(SimulatedCard.eid(ANNA))) {
            bench.terminal.setSheetStatusOnly(true);

            assertThat(bench.read(CardChoice.Mode.AUTO).eid()).isEqualTo(ANNA.eid());
            assertThat(bench.drive().status()).containsEntry("protocol", "T=0");
            assertThatThrownBy(() -> bench.read(CardChoice.Mode.MEMORY)).hasMessage("this is no memory card");
            assertThatThrownBy(() -> bench.drive(MemoryType.I2C_SHORT, null).read(0, null, NONE))
                    .hasMessage("this is no memory card");
        }
    }

    @Test
    void withTheSheetsStatusAloneAMuteCardIsNoReadAndAnI2cCardIs() throws IOException {
        SimulatedCard card = filledI2c(256);
        try (Bench bench = new Bench(SimulatedCard.mute())) {
            bench.terminal.setSheetStatusOnly(true);
            assertThatThrownBy(() -> bench.read(CardChoice.Mode.AUTO)).hasMessageContaining("mute");

            bench.terminal.insert(card);
            bench.sent.clear();
            assertThat(bench.read(CardChoice.Mode.MEMORY).memory()).isEqualTo(Bytes.HEX.formatHex(card.memory()));
            assertThat(bench.sent).contains("A0 6F 00 05 74", "80 6F 00 05 76");
        }
    }

    @ParameterizedTest
    @CsvSource({"256,I2C_SHORT,false", "8192,I2C_LONG,false", "256,I2C_SHORT,true"})
    void aBusyI2cCardIsWrittenWhole(int size, MemoryType type, boolean sheetStatusOnly) throws IOException {
        SimulatedCard card = SimulatedCard.i2c(size).with(Quirk.BUSY_WHEN_WRITTEN);
        byte[] data = Arrays.copyOf(filledI2c(128).memory(), 40);
        byte[] expected = card.memory();
        System.arraycopy(data, 0, expected, 5, data.length);
        try (Bench bench = new Bench(card)) {
            bench.terminal.setSheetStatusOnly(sheetStatusOnly);
            bench.drive(type, size).write(5, data, null, NO_RISKS, NONE);

            assertThat(card.memory()).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({"8192,,0,256", "8192,,40,1", "8192,I2C_SHORT,40,16", "256,I2C_LONG,0,16", "2048,I2C_LONG,300,1"})
    void wrongI2cAddressingIsAnErrorAndNoWrongBytes(int size, MemoryType type, int address, int length) {
        try (Bench bench = new Bench(filledI2c(size))) {
            assertThatThrownBy(() -> bench.drive(type, null).read(address, length, NONE))
                    .hasMessageContainingAll("does not follow", "memoryType");
        }
    }

    @Test
    void wrongI2cAddressingSpoilsNoDumpAndNoCard() {
        SimulatedCard card = filledI2c(8192);
        byte[] before = card.memory();
        try (Bench bench = new Bench(card)) {
            assertThatThrownBy(() -> bench.read(CardChoice.Mode.MEMORY)).hasMessageContaining("i2cLong");
            assertThatThrownBy(
                            () -> bench.drive(MemoryType.I2C_SHORT, null).write(8, new byte[4], null, NO_RISKS, NONE))
                    .hasMessageContaining("i2cLong");

            assertThat(card.memory()).isEqualTo(before);
        }
    }
}
