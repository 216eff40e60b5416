package io.cardwire.bdx118.internal.protocol.detection;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import java.util.HashMap;
import java.util.Map;

/**
 * The layouts that {@code layout=apply} trusts: that of the options, and the one that was last written to its end, as
 * by a producer. Any other is old or half-written, and may lack the dates or the checksum that a door relies on.
 */
record WantedLayout(Layout options, Layout written) {
    WantedLayout(Layout options) {
        this(options, options);
    }

    boolean isMetBy(Layout layout) {
        return layout.sendsCardsAs(options) || layout.sendsCardsAs(written);
    }

    /** A write of one location vouches for no other, so what the reader holds only fills the gaps. */
    WantedLayout after(Map<Integer, Integer> writes, Map<Integer, Integer> held) {
        Map<Integer, Integer> values = new HashMap<>(held);
        values.putAll(Locations.of(written));
        values.putAll(writes);
        return new WantedLayout(options, Locations.layout(values));
    }
}
