package io.cardwire.bdx118.internal.protocol;

import static io.cardwire.testing.FuzzInput.seed;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.LayoutOptions;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import io.cardwire.testing.FuzzInput;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Layouts as a fuzz target's input spells them, in the reader's own locations. */
public final class Fuzzed {
    public static final Layout SAFE = LayoutOptions.parse(Bdx118Layout.safe().options());

    public static final List<Layout> LAYOUTS = List.of(
            Layout.FACTORY,
            SAFE,
            LayoutOptions.parse(Map.of("fieldId", "true", "separator1", "2C", "errorFormat", "short")),
            LayoutOptions.parse(Map.of("fields", "1,3,7", "length", "true", "postfix", "none")),
            LayoutOptions.parse(Map.of("fields", "7,20,6", "checksum", "sum16", "postfix", "none", "fieldDelay", "50")),
            LayoutOptions.parse(Map.of("fields", "6,8,7", "prefix", "02", "postfix", "none")));

    private Fuzzed() {}

    /** Takes only the locations that matter, so that few bytes give a layout. */
    public static Layout layout(FuzzInput input) {
        Map<Integer, Integer> values = new HashMap<>();
        for (Integer next = 1; next != null; next = Locations.firstUnknown(values)) {
            values.put(next, input.below(256));
        }
        return Locations.layout(values);
    }

    public static byte[] bytes(Layout layout) {
        return seed(Locations.of(layout).values().toArray());
    }
}
