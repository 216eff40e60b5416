package io.cardwire.chipdrive.internal.iso7816;

import static io.cardwire.testing.FuzzInput.hex;
import static io.cardwire.testing.FuzzInput.seed;

import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.CardResponses;
import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** T=1 and T=0 against a card that answers each burst with the next piece of the input. */
class TransportFuzzTest extends FuzzTarget {
    private static final List<byte[]> ATRS =
            List.of(hex("3B00"), hex("3B80 81 31 FE45 8B"), hex("3B80 81 71 0445 01 30"));
    private static final List<byte[]> APDUS = List.of(
            hex("00A40000"), hex("00B0000004"), hex("00D6000003 010203"), seed(hex("00880000FF"), new byte[256]));

    private static final int RAW = 0;
    private static final int BLOCK = 1;
    private static final int FOR_EVER = 2;

    @Override
    protected List<byte[]> seeds() {
        byte[] ifs = seed(BLOCK, 2, 0xE1, 0xFE);
        return List.of(
                seed(0, 1, RAW, 8, hex("60 B0 01020304 6102"), RAW, 2, hex("6C01"), RAW, 4, hex("C0 07 9000")),
                seed(0, 2, RAW, 1, 0x29, RAW, 1, 0xD6, RAW, 2, hex("9000")),
                seed(0, 0, FOR_EVER, RAW, 2, hex("6100")),
                seed(1, 1, ifs, BLOCK, 2, 0xC3, 2, BLOCK, 3, hex("20 0102"), BLOCK, 3, hex("40 9000")),
                seed(1, 0, ifs, FOR_EVER, BLOCK, 2, 0xC3, 1),
                seed(2, 2, ifs, BLOCK, 1, 0x90, RAW, 2, 0, 0, BLOCK, 1, 0xC2, BLOCK, 1, 0x80, BLOCK, 1, 0xE0));
    }

    @Override
    protected void check(FuzzInput input) throws IOException {
        Atr atr = Atr.parse(input.oneOf(ATRS));
        byte[] apdu = input.oneOf(APDUS);
        Card card = new Card(input, atr);
        ApduTransport transport = ApduTransport.open(atr, card);
        for (int i = 0; i < 3; i++) {
            card.bursts = 0;
            try {
                byte[] response = transport.transmit(apdu);
                require(response.length >= 2, "a response has its status");
                require(response.length <= CardResponses.MAX_BYTES, "a response is bounded");
                require(card.wasSent(response), "a response holds only bytes that the card sent, in their order");
            } catch (CardFault refused) {
                require(refused.getMessage() != null, "a fault names its cause");
            }
        }
    }

    private static final class Card implements CardContact {
        private static final int MAX_BURSTS = 4 * (ApduLimits.RESPONSE_BLOCKS + ApduLimits.STALLS);

        private final ByteArrayOutputStream taken = new ByteArrayOutputStream();
        private final Atr atr;
        private FuzzInput script;
        private byte[] loop = {};
        private ByteArrayInputStream answer = new ByteArrayInputStream(new byte[0]);
        private int bursts;

        Card(FuzzInput script, Atr atr) {
            this.script = script;
            this.atr = atr;
        }

        @Override
        public void send(byte[] bytes) {
            require(bytes.length >= 1 && bytes.length <= 255, "a burst has 1 to 255 bytes");
            require(++bursts <= MAX_BURSTS, "an exchange ends");
            if (atr.protocol() == 1) {
                requireWellFormed(bytes);
            }
            script = script.hasMore() ? script : new FuzzInput(loop);
            int kind = script.below(3);
            if (kind == FOR_EVER) {
                loop = script.rest();
                script = new FuzzInput(loop);
                kind = script.below(2);
            }
            byte[] next = script.bytes(script.below(256));
            if (kind == BLOCK && next.length > 0) {
                next = new T1Block(next[0] & 0xFF, Arrays.copyOfRange(next, 1, next.length)).encode(atr.edc());
            }
            answer = new ByteArrayInputStream(next);
        }

        private void requireWellFormed(byte[] block) {
            try {
                requireEqual(T1Block.decode(block, atr.edc()).encode(atr.edc()), block, "a block reads back");
            } catch (CardFault e) {
                throw new AssertionError("The terminal sent a bad block", e);
            }
        }

        @Override
        public int receive(long timeoutMillis) {
            require(timeoutMillis > 0 && timeoutMillis <= ApduLimits.WAIT_MILLIS, "a wait is bounded");
            int value = answer.read();
            if (value != SILENCE) {
                taken.write(value);
            }
            return value;
        }

        boolean wasSent(byte[] response) {
            int found = 0;
            for (byte value : taken.toByteArray()) {
                found += found < response.length && response[found] == value ? 1 : 0;
            }
            taken.reset();
            return found == response.length;
        }
    }
}
