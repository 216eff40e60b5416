package io.cardwire.bdx118;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.bdx118.dataformat.Bdx118DataFormat;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EidKey;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SampleCards;
import io.cardwire.testing.Routes;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class Bdx118DataFormatTest {
    private static final String MEERT = "MEERT\n\rCHRISTEL\n\r29.MAAR.1975\n\rTRAMMELIE 3456\n\r2580\n\rPutte\n\r";

    @RegisterExtension
    final Routes routes = new Routes();

    @BeforeEach
    void addRoutes() throws Exception {
        Bdx118DataFormat tagged = new Bdx118DataFormat();
        tagged.setOptions("fields=1,7&fieldId=true&postfix=3B");
        RouteBuilder.addRoutes(routes.context(), route -> {
            route.from("direct:unmarshal").unmarshal().custom("bdx118");
            route.from("direct:marshal").marshal().custom("bdx118");
            route.from("direct:tagged").marshal(tagged);
            route.from("direct:split")
                    .unmarshal()
                    .custom("bdx118")
                    .split(route.body())
                    .to("direct:each");
        });
    }

    private String marshal(String uri, Object body) {
        return routes.template().requestBody(uri, body, String.class);
    }

    @Test
    void oneCardIsAnEventWithHeadersAndComesBack() {
        Message message = routes.template()
                .request("direct:unmarshal", in -> in.getMessage().setBody(MEERT))
                .getMessage();

        assertThat(message.getHeader("CamelCardEvent")).isEqualTo("read");
        assertThat(marshal("direct:marshal", message.getBody())).isEqualTo(MEERT);
        assertThat(marshal("direct:marshal", message.getBody(String.class))).isEqualTo(MEERT);
    }

    @Test
    void aCaptureSplitsIntoReadsAndErrors() throws Exception {
        Routes.Inbox each = routes.from("direct:each");

        routes.template().sendBody("direct:split", "2580\n\rPutte\n\r" + MEERT.repeat(100) + "ERROR\n\rMEERT\n\r");

        assertThat(each.next(CardEvent.class).error().kind()).isEqualTo(ErrorKind.INCOMPLETE);
        for (int i = 0; i < 100; i++) {
            assertThat(each.next(CardEvent.class).eid().municipality()).isEqualTo("Putte");
        }
        assertThat(each.next(CardEvent.class).error().kind()).isEqualTo(ErrorKind.READER);
        assertThat(each.next(CardEvent.class).error().kind()).isEqualTo(ErrorKind.INCOMPLETE);
    }

    @Test
    void aConfiguredFormatMarshalsAList() {
        assertThat(marshal("direct:tagged", SampleCards.eids().subList(2, 4)))
                .matches("001\\d{12};007Muster;001B000123470;007Örnek;");
    }

    @Test
    void textThatWouldShiftFieldsIsRefused() {
        CardEvent card = SampleCards.eids().get(0);
        CardEvent forged = card.toBuilder()
                .eid(card.eid().with(EidKey.NAME, "A\n\rSECRET"))
                .build();

        assertThatThrownBy(() -> marshal("direct:marshal", forged))
                .rootCause()
                .hasMessageContaining("could not be read back")
                .hasMessageNotContaining("SECRET");
    }
}
