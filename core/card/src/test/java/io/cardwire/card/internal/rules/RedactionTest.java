package io.cardwire.card.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EidKey;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RedactionTest {
    private final CardEvent dump =
            CardEvent.read().header("92231091").memory("CAFE").build();

    @Test
    void rawMemoryLeavesOnlyWhenNothingIsHidden() {
        assertThat(new Redaction(Set.of(), null).apply(dump)).isEqualTo(dump);
        CardEvent without = dump.toBuilder().memory(null).build();
        assertThat(new Redaction(Set.of(EidKey.NAME), null).apply(dump)).isEqualTo(without);
        assertThat(new Redaction(Set.of(), "secret").apply(dump)).isEqualTo(without);
    }
}
