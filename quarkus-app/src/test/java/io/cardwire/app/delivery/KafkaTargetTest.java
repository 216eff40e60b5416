package io.cardwire.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaTargetTest {
    private static final String LOGIN = "kafka.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule"
            + " required username=\"box\" password=\"hunter2\"";

    @Test
    void givesItsPropertiesToTheProducer() throws Exception {
        try (MockPeer peer = new MockPeer(new KafkaScript());
                Sender sender = new Sender(
                        peer.url("kafka"), LOGIN + ";", "kafka.acks=all", "kafka.request.timeout.ms=60000")) {
            assertThat(sender.keeps()).hasMessageEndingWith(FailureCauses.BAD_LOGIN);
        }
    }

    @Test
    void namesAPropertyThatFailsOnlyWhenItConnects() throws Exception {
        try (MockPeer peer = new MockPeer(new KafkaScript());
                Sender sender = new Sender(peer.url("kafka"), LOGIN)) {
            assertThat(sender.keeps())
                    .hasMessageEndingWith("cardwire.target.kafka.sasl.jaas.config")
                    .hasMessageNotContaining("hunter2");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "acks, 0, accepts only all",
        "acks, 1, accepts only all",
        "security.protocol, SASL_PLAINTEXT, would turn off the TLS",
        "ssl.endpoint.identification.algorithm, '', has no value",
        "ssl.endpoint.identification.algorithm, hunter2, accepts only https",
        "partitioner.ignore.keys, true, in order",
        "max.in.flight.requests.per.connection, 5, in order",
        "value.serializer, hunter2, unchanged",
        "compresion.type, hunter2, is no property",
        "compression.type, hunter2, does not accept the value",
        "linger.ms, hunter2, does not accept the value"
    })
    void stopsTheStartForAPropertyThatIsWrongOrUnsafe(String name, String value, String problem) {
        assertThatThrownBy(() -> new Sender("kafkas://127.0.0.1:1/reads", "kafka." + name + "=" + value))
                .isInstanceOf(WrongTargetException.class)
                .hasMessageContainingAll("cardwire.target.kafka." + name, problem)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @Test
    void warnsOfSettingsThatAreForHttp() {
        Target target = Target.parse("kafka://127.0.0.1:1/reads");
        try (Sender log = new Sender((events, receipts) -> {})) {
            new TargetSettings(Sender.config("header.X-Key=hunter2", "acknowledged=302"), target).check();

            assertThat(log.warnings).hasSize(2).noneMatch(line -> line.contains("hunter2"));
        }
    }
}
