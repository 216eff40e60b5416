package io.cardwire.card.apps.iso7816;

import static io.cardwire.testing.FuzzInput.hex;

import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

class AtrFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return List.of(hex("3B00"), hex("3F02 4142"), hex("3B80 81 31 FE45 8B"), hex("3BD0 11 02 50 00 0A"));
    }

    @Override
    protected void check(FuzzInput input) throws IOException {
        byte[] bytes = input.rest();
        FuzzInput card = new FuzzInput(bytes);
        Atr read;
        try {
            read = Atr.read(card.below(256), () -> card.hasMore() ? card.below(256) : -1);
        } catch (CardFault refused) {
            require(!parses(bytes), "what is refused on the line is refused as bytes");
            return;
        }
        byte[] taken = read.bytes();
        require(taken.length <= 33, "an ATR has at most 33 bytes");
        requireEqual(taken, Arrays.copyOf(bytes, taken.length), "the ATR is the bytes that came");
        requireEqual(card.rest().length, bytes.length - taken.length, "no byte behind the ATR is taken");
        requireEqual(parses(bytes), taken.length == bytes.length, "only exactly one ATR parses");
        require(!parses(Arrays.copyOf(taken, taken.length - 1)), "an ATR that is cut short is refused");
        requireEqual(Atr.parse(taken).protocols(), read.protocols(), "both ways of reading agree");
        require(read.ifsc() >= 1 && read.ifsc() <= Atr.MAX_IFS, "the block size is one that T=1 has");
        require(read.workWaitEtus() > 0 && read.bwi() >= 0 && read.cwi() >= 0, "waiting times are positive");
        require(read.extraGuardEtus() >= 0 && read.extraGuardEtus() < 255, "the guard time is in range");
        require(read.keepsDefaultSpeed() || read.isSpecificMode(), "only specific mode changes the speed");
        if (read.protocol() == 1 && !read.isSpecificMode()) {
            taken[taken.length - 1] ^= 1;
            require(!parses(taken), "a wrong check byte is refused");
        }
    }

    private static boolean parses(byte[] bytes) throws IOException {
        try {
            Atr.parse(bytes);
            return true;
        } catch (CardFault refused) {
            return false;
        }
    }
}
