package io.cardwire.bdx118.internal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.bdx118.internal.protocol.dialogue.Conversation;
import io.cardwire.bdx118.internal.protocol.dialogue.Dialogue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The examples in the class comments of the decoder and the scanner, and what the command line reads of a dialogue. */
class WorkedExamplesTest {
    @Test
    void aCardThatIsPulledOutBeforeAWholeOne() {
        Line line = Line.of("fields=name,zip&fieldId=true&postfix=3B").send("007MEERT;007DUPONT;0181000;");

        assertThat(line.seen()).containsExactly("incomplete", "DUPONT|1000");
    }

    @Test
    void aCardThatLostItsLastField() {
        Line line = Line.of("fields=name,zip,municipality&postfix=3B");

        assertThat(line.send("MEERT;2580;").silence(200).send("DUPONT;").seen()).isEmpty();
        assertThat(line.send("1000;Brussel;").seen()).containsExactly("incomplete", "DUPONT|1000|Brussel");
    }

    @Test
    void oneFrameWithASum() {
        String layout = "fields=name&checksum=sum16&postfix=none&terminator=3B";

        assertThat(Line.of(layout).send("Meert01FD;").seen()).containsExactly("Meert");
        assertThat(Line.of(layout).send("Meert01").seen()).isEmpty();
        assertThat(Line.of(layout).send("Meerd01FD;").seen()).containsExactly("checksum");
        assertThat(Line.of(layout).send("ERROR018A;").seen()).containsExactly("reader");
    }

    @Test
    void aWriteCountsAsSentOnlyOnceItWasTakenForThePort() {
        assertThat(lockUntilTheLinkIsLost(false).sent()).isEmpty();
        assertThat(lockUntilTheLinkIsLost(true).sent()).containsExactly(123);
    }

    private static Dialogue.Outcome lockUntilTheLinkIsLost(boolean written) {
        List<Dialogue.Outcome> outcomes = new ArrayList<>();
        Conversation conversation = Conversation.onRequest();
        conversation.begin(Dialogue.lock().whenDone(outcomes::add), 0);
        if (written) {
            assertThat(new String(conversation.takeOutput(), US_ASCII)).isEqualTo("?\r123:0\r");
        }
        new Line(conversation).lose();
        assertThat(outcomes.get(0).leftUnlocked()).isTrue();
        assertThat(outcomes.get(0).values()).isEqualTo(Map.of());
        return outcomes.get(0);
    }
}
