package io.cardwire.app.bdx118;

import io.cardwire.bdx118.Bdx118Layout;
import java.util.Optional;
import java.util.stream.Stream;

/** The layouts that have a name. */
enum Preset {
    FACTORY,
    SAFE;

    Bdx118Layout layout() {
        return this == SAFE ? Bdx118Layout.safe() : Bdx118Layout.factory();
    }

    static Optional<Preset> of(Bdx118Layout layout) {
        return Stream.of(values())
                .filter(preset -> preset.layout().equals(layout))
                .findFirst();
    }
}
