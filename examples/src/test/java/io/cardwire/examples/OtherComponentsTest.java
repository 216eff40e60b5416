package io.cardwire.examples;

import static io.cardwire.examples.Visitor.CARD;
import static io.cardwire.examples.Visitor.NAME;
import static io.cardwire.examples.Visitor.NUMBER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.testing.CapturedLog;
import io.cardwire.testing.Routes;
import jakarta.jms.BytesMessage;
import jakarta.jms.TextMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.kafka.DefaultKafkaClientFactory;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.model.RouteDefinition;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Camel's own steps and components take an event as it is. */
class OtherComponentsTest {
    private static final byte[] JSON = CARD.toJson().getBytes(UTF_8);

    @RegisterExtension
    final Routes routes = new Routes();

    private Exchange send(Consumer<RouteDefinition> steps) throws Exception {
        RouteBuilder.addRoutes(routes.context(), route -> steps.accept(route.from("direct:in")));
        return routes.template()
                .send("direct:in", exchange -> exchange.getMessage().setBody(CARD));
    }

    private Object through(Consumer<RouteDefinition> steps) throws Exception {
        Exchange exchange = send(steps);
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
        return exchange.getMessage().getBody();
    }

    @Test
    void jacksonWritesItsJson() throws Exception {
        assertThat(through(route -> route.marshal().json().convertBodyTo(byte[].class)))
                .isEqualTo(JSON);
    }

    @Test
    void jacksonReadsItsJson() throws Exception {
        assertThat(through(
                        route -> route.convertBodyTo(byte[].class).unmarshal().json(CardEvent.class)))
                .isEqualTo(CARD);
    }

    @Test
    void itBecomesAMapAndComesBack() throws Exception {
        Exchange exchange = send(route -> route.convertBodyTo(Map.class)
                .setHeader("name")
                .simple("${body[eid][name]}")
                .convertBodyTo(CardEvent.class));

        assertThat(exchange.getMessage().getHeader("name")).isEqualTo(NAME);
        assertThat(exchange.getMessage().getBody()).isEqualTo(CARD);
    }

    @Test
    void jqEditsIt() throws Exception {
        assertThat(through(route -> route.transform().jq(".reader = \"gate\"").convertBodyTo(CardEvent.class)))
                .isEqualTo(CARD.toBuilder().reader("gate").build());
    }

    @Test
    void jsonpathReadsIt() throws Exception {
        assertThat(through(route -> route.filter()
                        .jsonpath("$[?(@.event == 'read')]")
                        .transform()
                        .jsonpath("$.eid.name")))
                .isEqualTo(NAME);
    }

    @Test
    void sqlTakesItsKeysAsNamedParameters() throws Exception {
        routes.bind("database", Peers.database());

        assertThat(through(route -> route.to(
                        "sql:select concat_ws('|', :#id, :#cardNumber, :#${body.eid.name})?outputType=SelectOne")))
                .isEqualTo(CARD.id() + "|" + NUMBER + "|" + NAME);
    }

    @Test
    void fileWritesItsJson(@TempDir Path folder) {
        routes.template().sendBody("file:" + folder + "?fileName=event", CARD);

        assertThat(folder.resolve("event")).hasBinaryContent(JSON);
    }

    @Test
    void httpPostsItsJson() throws Exception {
        try (Peers.Web web = new Peers.Web()) {
            routes.template().sendBody(web.url(), CARD);

            Peers.Request request = web.next();
            assertThat(request.method()).isEqualTo("POST");
            assertThat(request.body()).isEqualTo(JSON);
        }
    }

    @Test
    void jmsSendsItsJsonAsBytesOrTextAndNeverAsAMapOrAnObject() throws Exception {
        try (Peers.Broker broker = new Peers.Broker()) {
            routes.bind("broker", broker.connections());
            through(route -> route.to("jms:queue:bytes")
                    .to("jms:queue:back")
                    .convertBodyTo(String.class)
                    .to("jms:queue:text"));

            assertThat(broker.next("bytes")).isInstanceOf(BytesMessage.class);
            assertThat(((TextMessage) broker.next("text")).getText()).isEqualTo(CARD.toJson());
            Exchange back = routes.context().createConsumerTemplate().receive("jms:queue:back", 20_000);
            assertThat(back.getMessage().getBody()).isEqualTo(JSON);
            assertThat(back.getMessage().getBody(CardEvent.class)).isEqualTo(CARD);
        }
    }

    @Test
    void kafkaSendsItsJsonAsText() {
        assertThat(sentToKafka(new StringSerializer())).isEqualTo(CARD.toJson());
    }

    @Test
    void kafkaSendsItsJsonAsBytes() {
        assertThat(sentToKafka(new ByteArraySerializer())).isEqualTo(JSON);
    }

    private <T> T sentToKafka(Serializer<T> serializer) {
        MockProducer<String, T> producer = new MockProducer<>(true, null, new StringSerializer(), serializer);
        routes.bind("clients", new DefaultKafkaClientFactory() {
            @Override
            public Producer<String, T> getProducer(Properties properties) {
                return producer;
            }

            @Override
            public String getBrokers(KafkaConfiguration configuration) {
                return "";
            }
        });
        routes.template()
                .sendBody(
                        "kafka:reads?kafkaClientFactory=#clients&valueSerializer="
                                + serializer.getClass().getName(),
                        CARD);
        assertThat(producer.history()).hasSize(1);
        return producer.history().get(0).value();
    }

    record Failure(String says, Consumer<RouteDefinition> steps) {}

    private static Named<Failure> failure(String name, String says, Consumer<RouteDefinition> steps) {
        return Named.of(name, new Failure(says, steps));
    }

    static Stream<Named<Failure>> failures() {
        String misplaced = ".time = .eid.name";
        return Stream.of(
                failure("to a number", "Integer", route -> route.convertBodyTo(Integer.class)),
                failure("to a list", "List", route -> route.convertBodyTo(List.class)),
                failure(
                        "from a tree",
                        "time",
                        route -> route.transform().jq(misplaced).convertBodyTo(CardEvent.class)),
                failure(
                        "from a map",
                        "time",
                        route -> route.transform()
                                .jq(misplaced)
                                .marshal()
                                .json()
                                .unmarshal()
                                .json(Map.class)
                                .convertBodyTo(CardEvent.class)),
                failure(
                        "from bytes",
                        "time",
                        route ->
                                route.transform().jq(misplaced).marshal().json().convertBodyTo(CardEvent.class)),
                failure(
                        "with Jackson",
                        "time",
                        route -> route.transform()
                                .jq(misplaced)
                                .marshal()
                                .json()
                                .unmarshal()
                                .json(CardEvent.class)),
                failure(
                        "a name alone",
                        "CardEvent",
                        route -> route.transform().jq(".eid.name").convertBodyTo(CardEvent.class)),
                failure(
                        "a name with Jackson",
                        "CardEvent",
                        route -> route.transform()
                                .jq(".eid.name")
                                .marshal()
                                .json()
                                .unmarshal()
                                .json(CardEvent.class)),
                failure("an absent parameter", "atr", route -> route.to("sql:select :#atr")),
                failure("an absent path", "atr", route -> route.transform().jsonpath("$.atr")));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void aStepThatCannotConvertSaysSoWithoutCardData(Failure failure) throws Exception {
        routes.bind("database", Peers.database());
        try (CapturedLog log = new CapturedLog()) {
            Exception thrown = send(failure.steps()).getException();

            assertThat(thrown).isNotNull();
            StringBuilder messages = new StringBuilder();
            for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
                messages.append(cause.getMessage()).append('\n');
            }
            assertThat(messages).contains(failure.says());
            assertThat(log.text()).contains("Failed delivery");
            assertThat(messages + log.text()).doesNotContain("D'Ho", NUMBER, "Proefstraat", "1985-07");
        }
    }
}
