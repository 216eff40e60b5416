package io.cardwire.chipdrive.internal.iso7816;

import static io.cardwire.chipdrive.internal.iso7816.ScriptedLine.hex;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;

/** Whatever a card sends, and however long it goes on, the result is a response or a card fault. */
class ArbitraryCardTest {
    private static final List<String> ATRS = List.of("3B 00", "3B 80 01 81", "3B 80 81 11 04 14", "3B 80 81 41 01 41");
    private static final List<String> APDUS =
            List.of("00 B0 00 00", "00 B0 00 00 02", "00 B0 00 00 02 01 02", "00 B0 00 00 01 01 00");
    private static final List<String> PIECES = List.of(
            "60",
            "B0",
            "4F",
            "C0",
            "61 01",
            "6C 01",
            "90 00",
            "00 00 02 90 00 92",
            "00 40 02 90 00 D2",
            "00 20 00 20",
            "00 60 00 60",
            "00 80 00 80",
            "00 90 00 90",
            "00 C1 01 01 C1",
            "00 C2 00 C2",
            "00 C3 01 FF 3D",
            "00 E0 00 E0");

    /** Never stops: it repeats a few plausible pieces and random bytes in random order. */
    private static final class Babbler implements CardContact {
        private final Random random;
        private final List<byte[]> vocabulary = new ArrayList<>();
        private byte[] piece = {};
        private int position;
        private int bytes;

        Babbler(Random random) {
            this.random = random;
            for (int i = random.nextInt(6); i >= 0; i--) {
                byte[] noise = new byte[random.nextInt(8)];
                random.nextBytes(noise);
                vocabulary.add(random.nextInt(4) == 0 ? noise : hex(pick(PIECES, random)));
            }
        }

        @Override
        public void send(byte[] burst) {
            assertThat(burst.length).isBetween(1, 255);
            position = piece.length;
        }

        @Override
        public int receive(long timeoutMillis) {
            if (++bytes > 1_000_000 || timeoutMillis < 1 || timeoutMillis > 120_000) {
                throw new AssertionError("unbounded at byte " + bytes + ", waiting " + timeoutMillis);
            }
            if (position == piece.length) {
                piece = pick(vocabulary, random);
                position = 0;
            }
            return piece.length == 0 ? SILENCE : piece[position++] & 0xFF;
        }
    }

    private static <T> T pick(List<T> list, Random random) {
        return list.get(random.nextInt(list.size()));
    }

    @Property(seed = "7816", tries = 2000)
    void anExchangeEnds(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        ApduTransport transport = ApduTransport.open(Atr.parse(hex(pick(ATRS, random))), new Babbler(random));
        for (int i = 0; i < 2; i++) {
            try {
                assertThat(transport.transmit(hex(pick(APDUS, random))).length).isBetween(2, 65_538);
            } catch (CardFault fault) {
                assertThat(fault.getMessage()).isNotBlank();
            }
        }
    }

    @Property(seed = "7816")
    void anAtrEnds(@ForAll @Size(max = 60) byte[] bytes) throws IOException {
        ScriptedLine line = ScriptedLine.to(burst -> new byte[0]).holding(bytes);
        try {
            Atr atr = Atr.read(0x3B, () -> line.receive(0));
            assertThat(atr.bytes().length).isBetween(2, 33);
            ApduTransport transport = ApduTransport.open(atr, line);
            assertThat(transport instanceof T0Transport).isEqualTo(atr.protocol() == 0);
            assertThat(transport instanceof T1Transport).isEqualTo(atr.protocol() == 1);
        } catch (CardFault fault) {
            assertThat(fault.getMessage()).contains("ATR");
        }
    }
}
