package io.cardwire.chipdrive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ChipStatus;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import io.cardwire.testing.MadeUpRegister;
import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.Routes;
import java.nio.file.Path;
import org.apache.camel.health.HealthCheck;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ChallengeTest {
    @RegisterExtension
    final Routes routes = new Routes();

    private final ChipdriveSimulator terminal = new ChipdriveSimulator();
    private MadeUpRegister register;
    private String uri;

    @BeforeEach
    void bindTerminal(@TempDir Path folder) throws Exception {
        register = MadeUpRegister.in(folder);
        routes.bind("terminal", terminal);
        uri = "chipdrive:sim?simulator=#terminal&pollInterval=5&" + register.options();
    }

    private ReferenceEid insert(ReferenceEid card) {
        terminal.insert(SimulatedCard.processor(card.atr(), card));
        return card;
    }

    @Test
    void allRoutesShareOneChallengeForEachInsertion() throws Exception {
        Routes.Inbox first = routes.from(uri);
        Routes.Inbox second = routes.from(uri + "&read=eid");
        ReferenceEid card = register.card(1);
        for (int insertion = 1; insertion <= 2; insertion++) {
            insert(card);
            assertThat(first.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);
            assertThat(second.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);
            assertThat(routes.template()
                            .requestBody(uri + "&operation=readCard", "", CardEvent.class)
                            .chip())
                    .isEqualTo(ChipStatus.GENUINE);
            assertThat(card.challenges()).isEqualTo(insertion);
        }
    }

    @Test
    void aFlappingLinkAndARestartedRouteSpendNone() throws Exception {
        Routes.Inbox inbox = routes.from(uri + "&events=read,error");
        ReferenceEid card = insert(register.card(1));
        assertThat(inbox.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);

        for (int flap = 0; flap < 3; flap++) {
            terminal.unplug();
            await().until(() -> inbox.health().getState() == HealthCheck.State.DOWN);
            terminal.plugIn();
            CardError error = inbox.next(CardEvent.class).error();
            if (error.kind() == ErrorKind.READER) { // the cable was pulled in the middle of a poll
                error = inbox.next(CardEvent.class).error();
            }
            assertThat(error.reasons()).containsExactly(Warning.CHIP_REFUSED);
        }
        routes.context().getRouteController().stopRoute(inbox.routeId());
        routes.context().getRouteController().startRoute(inbox.routeId());
        assertThat(inbox.next(CardEvent.class).error().reasons()).containsExactly(Warning.CHIP_REFUSED);
        assertThat(card.challenges()).isOne();

        insert(card);
        assertThat(inbox.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);
    }

    @Test
    void aCopyFailsAndAnOlderCardIsRejectedUnasked() throws Exception {
        Routes.Inbox inbox = routes.from(uri + "&events=read,error&rejectOn=chipUnproven");
        insert(register.card(1).copyWithForeignKey());
        assertThat(inbox.next(CardEvent.class).error().kind()).isEqualTo(ErrorKind.SIGNATURE);

        ReferenceEid older = insert(register.olderCard(2));
        assertThat(inbox.next(CardEvent.class).error().reasons()).containsExactly(Warning.CHIP_UNPROVEN);
        assertThat(older.challenges()).isZero();
    }

    @Test
    void saysWhenNoChipCanBeProved() throws Exception {
        assertThatThrownBy(() -> routes.from("chipdrive:sim?rejectOn=chipUnproven"))
                .hasStackTraceContaining("with challenge=true");
        assertThatThrownBy(() -> routes.from("chipdrive:sim?challenge=true&read=sis"))
                .hasStackTraceContaining("challenge needs read=eid");
    }

    @Test
    void aSimulatedEidProvesItsChipAndASisCardIsAnError() throws Exception {
        Routes.Inbox inbox = routes.from("chipdrive:sim?simulator=#terminal&challenge=true&events=read,error");
        terminal.insert(SampleCards.eids().get(0));
        assertThat(inbox.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);
        terminal.insert(SimulatedCard.sis(1234567803));
        assertThat(inbox.next(CardEvent.class).error().message()).isEqualTo("this is no Belgian eID");
    }

    @Test
    void aProducerThatReadsSaysSoToo() throws Exception {
        String unasked = "chipdrive:sim?simulator=#terminal&rejectOn=chipUnproven";
        routes.template().sendBodyAndHeader(unasked, "", ChipdriveConstants.OPERATION, "status");

        assertThatThrownBy(() ->
                        routes.template().sendBodyAndHeader(unasked, "", ChipdriveConstants.OPERATION, "readCard"))
                .hasStackTraceContaining("rejectOn=chipUnproven can never be checked");
    }
}
