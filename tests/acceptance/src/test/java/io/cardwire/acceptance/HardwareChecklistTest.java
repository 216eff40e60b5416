package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ChipStatus;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SampleCards;
import io.cardwire.card.SignatureStatus;
import io.cardwire.card.Warning;
import io.cardwire.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the checklist has people send must hold no card data. */
class HardwareChecklistTest {
    @Test
    void itsFilterLeavesOnlyTheVerdict(@TempDir Path folder) throws IOException {
        String filter = Files.readAllLines(Cardwire.ROOT.resolve("docs/hardware.md")).stream()
                .filter(line -> line.startsWith("verdict()"))
                .findFirst()
                .orElseThrow();
        CardEvent read = SampleCards.eids().get(0).toBuilder()
                .signature(SignatureStatus.VALID)
                .chip(ChipStatus.GENUINE)
                .photo(new byte[9])
                .warning(Warning.EXPIRED)
                .build();
        CardEvent error = CardEvent.failed(new CardError(ErrorKind.PARITY, "a bit is wrong"))
                .build();
        Path events = Files.write(folder.resolve("events"), List.of(read.toJson(), error.toJson()));

        assertThat(Child.succeed("sh", "-c", filter + "; verdict <$0", events.toString()))
                .containsExactly(
                        "\"event\":\"read\"",
                        "\"signature\":\"valid\"",
                        "\"chip\":\"genuine\"",
                        "\"warnings\":[\"expired\"]}",
                        "\"event\":\"error\"",
                        "\"error\":{\"kind\":\"parity\",\"message\":\"a bit is wrong\"}}");
    }
}
