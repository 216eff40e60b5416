package io.cardwire.chipdrive.internal.iso7816;

import static io.cardwire.testing.FuzzInput.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.balance.BalanceReader;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.sim.Applet;
import io.cardwire.card.apps.sim.BalanceApplet;
import io.cardwire.card.apps.sim.EidApplet;
import io.cardwire.card.apps.sim.EidSampleFiles;
import io.cardwire.chipdrive.internal.chip.ProcessorChip;
import io.cardwire.testing.RecordingChannel;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ApplicationsOverTheLineTest {
    /** Both ways, with the terminal's four bytes before each burst. */
    private int wireBytes;

    private RecordingChannel connect(String atr, Applet applet) throws IOException {
        wireBytes = 0;
        ProcessorChip chip = new ProcessorChip(hex(atr), applet);
        ScriptedLine line = ScriptedLine.to(burst -> {
            byte[] reply = chip.receive(burst);
            wireBytes += 4 + burst.length + reply.length;
            return reply;
        });
        return new RecordingChannel(ApduTransport.open(Atr.parse(chip.reset()), line)::transmit);
    }

    @Test
    void readsEverySampleOverT0WithinOneAndAHalfTimesItsSize() throws IOException {
        for (CardEvent card : SampleCards.eids()) {
            RecordingChannel channel = connect(EidApplet.ATR, new EidApplet(EidSampleFiles.of(card)));
            CardEvent read = EidReader.PLAIN
                    .read(channel::transmit, new ChallengeRecord())
                    .build();
            assertThat(read.eid()).isEqualTo(card.eid());
            assertThat(read.cardNumber()).isEqualTo(card.cardNumber());
            assertThat(read.photo()).isNull();
            assertThat(channel.commands)
                    .containsExactly("00A4080C063F00DF014031", "00B00000FF", "00A4080C063F00DF014033", "00B0000030");
            int size = EidSampleFiles.of(card).get("3F00DF014031").length + 121;
            assertThat(wireBytes).isEqualTo(size - 121 + 48 + 79).isLessThan(size * 3 / 2);
        }
    }

    @Test
    void readsAPurseOverT1() throws IOException {
        RecordingChannel channel = connect(BalanceApplet.ATR, BalanceApplet.purse(-250));
        assertThat(BalanceReader.read(channel::transmit)
                        .build()
                        .balance()
                        .records()
                        .get(0)
                        .text())
                .isEqualTo("-2.50");
        assertThat(channel.commands).containsExactly("C800000010000E0A0001004343434368686868686800");
    }
}
