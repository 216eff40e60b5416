package io.cardwire.bdx118;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.testing.Routes;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class Bdx118ProducerTest {
    private static final String SIM = "bdx118:sim?simulator=#reader";

    @RegisterExtension
    final Routes routes = new Routes();

    private final Bdx118Simulator reader = new Bdx118Simulator();

    @BeforeEach
    void bindTheReader() {
        routes.bind("reader", reader);
    }

    private Object run(String operation, Object body, Map<String, Object> headers) {
        return routes.template().requestBodyAndHeaders(SIM + "&operation=" + operation, body, headers);
    }

    @Test
    void aSavedLayoutIsWrittenAndTheConsumerFollows() throws Exception {
        Routes.Inbox inbox = routes.from(SIM);
        assertThat(run("getLayout", null, Map.of())).isEqualTo(Bdx118Layout.factory());

        run("setLayout", Bdx118Layout.safe().toJson(), Map.of());
        assertThat(reader.layout()).isEqualTo(Bdx118Layout.safe());
        assertThat(reader.isLocked()).isTrue();

        reader.insert(SampleCards.eids().get(0));
        assertThat(inbox.next(CardEvent.class).cardNumber())
                .isEqualTo(SampleCards.eids().get(0).cardNumber());
    }

    @Test
    void theEndpointsOptionsAreALayoutToo() {
        Exchange done = routes.template().request(SIM + "&operation=setLayout&fieldId=true", exchange -> {});

        assertThat(done.getMessage().getHeader(Bdx118Constants.WRITTEN)).isEqualTo(List.of(29));
        assertThat(reader.layout()).isEqualTo(Bdx118Layout.factory().with("fieldId", "true"));
    }

    @Test
    void singleLocations() {
        run("setLocation", "20", Map.of(Bdx118Constants.LOCATION, 42));

        assertThat(run("getLocation", null, Map.of(Bdx118Constants.LOCATION, "42")))
                .isEqualTo(20);
        Map<?, ?> all = (Map<?, ?>) run("getLocations", null, Map.of());
        assertThat(all).hasSize(62);
        assertThat(List.of(all.get(1), all.get(42), all.get(62))).isEqualTo(List.of(7, 20, 255));
    }

    @Test
    void aRefusedWriteSaysWhatWasWrittenAndLocks() {
        reader.jam(31);

        assertThatThrownBy(() -> run("setLayout&fieldId=true&length=true&checksum=crc16", null, Map.of()))
                .rootCause()
                .hasMessageContaining("location 31 holds 0 after 1 was written. Locations written before that: [29]");
        assertThat(reader.isLocked()).isTrue();
    }

    @Test
    void aReaderWithACardInDoesNotAnswer() {
        reader.insert(SampleCards.eids().get(0));

        assertThatThrownBy(() -> run("getLayout", null, Map.of())).rootCause().hasMessageContaining("a card");
    }

    @Test
    void wrongRequestsAreRefusedBeforeAnythingIsSent() {
        assertThatThrownBy(() -> run("getLocation", null, Map.of(Bdx118Constants.LOCATION, 63)))
                .rootCause()
                .hasMessageContaining("1 to 62");
        assertThatThrownBy(() -> run("setLocation", "256", Map.of(Bdx118Constants.LOCATION, 1)))
                .rootCause()
                .hasMessageContaining("0 to 255");
        assertThatThrownBy(() -> run("setLayout", null, Map.of()))
                .rootCause()
                .hasMessageContaining("needs layout options");
        assertThatThrownBy(() -> run("setLayout", "{\"postfix\":\"none\"}", Map.of()))
                .rootCause()
                .hasMessageContaining("cannot be told apart");
        assertThat(reader.layout()).isEqualTo(Bdx118Layout.factory());
    }

    @Test
    void aLayoutSavedInVersion1Opens() {
        String saved = """
                {"version":1,"fields":"cardNumber,name,givenNames,birthDate,street,zip,municipality","prefix":"02",\
                "fieldId":true,"separator1":"none","length":true,"separator2":"none","postfix":"03","checksum":"crc16",\
                "terminator":"0D0A","fieldDelay":0,"errorFormat":"special","errorPrefix":"15"}""";

        Bdx118Layout layout = Bdx118Layout.safe().with("fields", "1,7,8,12,17,18,19");

        assertThat(Bdx118Layout.fromJson(saved)).isEqualTo(layout);
        assertThat(layout.toJson()).isEqualTo(saved);
        assertThatThrownBy(() -> Bdx118Layout.fromJson("{\"version\":2}")).hasMessageContaining("later Cardwire");
    }
}
