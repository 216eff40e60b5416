package io.cardwire.serial.internal.rfc2217;

import static io.cardwire.testing.FuzzInput.hex;
import static io.cardwire.testing.FuzzInput.pieces;
import static io.cardwire.testing.FuzzInput.seed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.util.List;

class Rfc2217FuzzTest extends FuzzTarget {
    /** Ends a command or a subnegotiation, wherever in it the codec is. */
    private static final byte[] BACK_TO_DATA = hex("00 00 FFF0");

    @Override
    protected List<byte[]> seeds() {
        return List.of(
                seed(1, hex("FFFD2C FFFB2C FFFB00 FFFD01 FFFA2C6500002580FFF0 41 FFFF 42 FFFA2C6B30FFF0")),
                seed(2, hex("FFFE2C FFFC00 FFF1 FFFA2C66FFFFFFF0 FFFA2C64"), "a signature", hex("FFF0")));
    }

    @Override
    protected void check(FuzzInput input) {
        int size = 1 + input.below(16);
        byte[] bytes = input.rest();
        Rfc2217Codec codec = new Rfc2217Codec();
        Rfc2217Codec split = new Rfc2217Codec();
        requireEqual(
                decode(split, pieces(bytes, size)), decode(codec, List.of(bytes)), "any split gives the same events");
        requireEqual(agreement(split), agreement(codec), "any split gives the same agreement");

        decode(codec, List.of(BACK_TO_DATA, new byte[8]));
        requireEqual(
                decode(codec, pieces(Rfc2217Codec.escape(bytes), size)),
                new String(bytes, ISO_8859_1),
                "escaped data comes through unchanged, whatever went before");
    }

    private static String agreement(Rfc2217Codec codec) {
        return codec.accepted() + " " + codec.confirmed() + " " + codec.refused();
    }

    private static String decode(Rfc2217Codec codec, List<byte[]> pieces) {
        StringBuilder events = new StringBuilder();
        StringBuilder answers = new StringBuilder();
        byte[] data = new byte[5];
        long surplus = 0;
        for (byte[] piece : pieces) {
            surplus -= piece.length;
            answers.append(new String(codec.decode(piece, piece.length), ISO_8859_1));
            while (codec.hasInput()) {
                if (codec.takeLines()) {
                    events.append(codec.lines());
                } else {
                    int length = codec.takeData(data);
                    surplus += length;
                    events.append(new String(data, 0, length, ISO_8859_1));
                }
            }
        }
        require(surplus + answers.length() <= 0, "no more comes out than went in");
        return events.append(answers).toString();
    }
}
