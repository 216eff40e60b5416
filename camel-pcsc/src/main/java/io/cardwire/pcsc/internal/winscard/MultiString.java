package io.cardwire.pcsc.internal.winscard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * PC/SC's list of names.
 *
 * <pre>
 * 41 00 42 43 00 00    "A" and "BC"
 * </pre>
 */
final class MultiString {
    private MultiString() {}

    /** The names without their zeros. An empty one ends the list, and one without its zero is left out. */
    static List<byte[]> split(byte[] bytes) {
        List<byte[]> names = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < bytes.length && bytes[start] != 0; at++) {
            if (bytes[at] == 0) {
                names.add(Arrays.copyOfRange(bytes, start, at));
                start = at + 1;
            }
        }
        return names;
    }
}
