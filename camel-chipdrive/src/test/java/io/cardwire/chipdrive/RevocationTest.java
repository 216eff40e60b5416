package io.cardwire.chipdrive;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Warning;
import io.cardwire.testing.MadeUpResponder;
import io.cardwire.testing.Pty;
import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.Routes;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Against OpenSSL's responder. */
@Tag("system")
class RevocationTest {
    @RegisterExtension
    final Routes routes = new Routes();

    private final ChipdriveSimulator terminal = new ChipdriveSimulator();

    private void insert(ReferenceEid card) {
        terminal.insert(SimulatedCard.processor(card.atr(), card));
    }

    @Test
    void consumersAndProducersAskWhileOthersHaveTheTerminal(@TempDir Path folder) throws Exception {
        try (Pty pty = new Pty();
                MadeUpResponder responder = new MadeUpResponder(folder)) {
            routes.inBackground(() -> terminal.serve(pty.input(), pty.output()));
            String port = "chipdrive:" + pty.path();
            String asking = port + "?" + responder.options();
            Routes.Inbox inbox = routes.from(asking + "&events=read,error");
            routes.template().sendBody(port + "?operation=led", "off");
            // The answer comes only after another route has had a turn.
            responder.handleWith(exchange -> {
                routes.template().sendBody(port + "?operation=led", "on");
                MadeUpResponder.send(exchange, 200, responder.answerTo(exchange));
            });

            insert(responder.good(1));
            assertThat(inbox.next(CardEvent.class).toJson()).contains("Proef1", "\"warnings\":[]");
            insert(responder.revoked(2, ""));
            assertThat(inbox.next(CardEvent.class).error().reasons()).containsExactly(Warning.REVOKED);
            assertThat(routes.template()
                            .requestBody(asking + "&operation=readCard", "", CardEvent.class)
                            .error()
                            .reasons())
                    .containsExactly(Warning.REVOKED);
            terminal.insert(SimulatedCard.sis(1234567803));
            assertThat(inbox.next(CardEvent.class).error().message()).isEqualTo("this is no Belgian eID");
            assertThat(responder.questions()).isEqualTo(3);
        }
    }
}
