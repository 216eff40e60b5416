package io.cardwire.pcsc.internal.winscard;

import static io.cardwire.testing.FuzzInput.seed;

import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

class ReaderNamesFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return List.of(seed("Virtual PCD 00 00", 0, "Virtual PCD 00 01", 0, 0), seed("A", 0, "B"), seed(0, "A", 0));
    }

    @Override
    protected void check(FuzzInput input) {
        byte[] list = input.rest();
        List<String> expected = new ArrayList<>(List.of(new String(list, StandardCharsets.ISO_8859_1).split("\0", -1)));
        expected.remove(expected.size() - 1);

        requireEqual(
                MultiString.split(list).stream()
                        .map(name -> new String(name, StandardCharsets.ISO_8859_1))
                        .toList(),
                expected.stream().takeWhile(name -> !name.isEmpty()).toList(),
                "the names are those that end in a zero, up to an empty one");
    }
}
