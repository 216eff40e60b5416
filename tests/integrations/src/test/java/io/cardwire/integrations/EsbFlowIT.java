package io.cardwire.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Pty;
import io.cardwire.testing.TcpPorts;
import jakarta.jms.BytesMessage;
import jakarta.jms.Connection;
import jakarta.jms.JMSException;
import jakarta.jms.Session;
import java.io.IOException;
import java.util.Map;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("system")
class EsbFlowIT {
    private final BrokerService broker = new BrokerService();
    private String brokerUrl;
    private String listen;
    private Application flow;

    @BeforeEach
    void start() throws Exception {
        broker.setPersistent(false);
        broker.setUseJmx(false);
        brokerUrl = "tcp://" + freeAddress();
        broker.addConnector(brokerUrl);
        broker.start();
        listen = freeAddress();
        flow = new Application(
                "esb-flow/target/esb-flow-example-1.0.jar", Map.of(), "listen=" + listen, "broker=" + brokerUrl);
        flow.awaitLog("Routes startup");
    }

    @AfterEach
    void stop() throws Exception {
        flow.close();
        broker.stop();
    }

    @Test
    void unmarshalsWhatADeviceServerSendsToNetty() throws Exception {
        try (Pty reader = new Pty()) {
            Process deviceServer =
                    new ProcessBuilder("socat", "-u", "OPEN:" + reader.path() + ",noctty", "TCP:" + listen).start();
            try {
                reader.write(Cards.bytes("005921234\r\n00592123456732\r\n"));

                assertThat(flow.awaitEvents(1))
                        .singleElement()
                        .asString()
                        .contains("\"device\":\"idgetter\"", "\"cardNumber\":\"592123456732\"");
                flow.awaitLog("Not read");
            } finally {
                deviceServer.destroyForcibly().waitFor();
            }
        }
    }

    @Test
    void unmarshalsAJmsMessageOfTwoCards() throws Exception {
        send(Cards.FACTORY, Cards.FACTORY);

        assertThat(flow.awaitEvents(2))
                .hasSize(2)
                .allSatisfy(
                        event -> assertThat(event).contains("\"name\":\"VOORBEELD\"", "\"birthDate\":\"1985-07-30\""));
    }

    private void send(byte[]... cards) throws JMSException {
        try (Connection connection = new ActiveMQConnectionFactory(brokerUrl).createConnection()) {
            Session session = connection.createSession(false, Session.AUTO_ACKNOWLEDGE);
            BytesMessage message = session.createBytesMessage();
            for (byte[] card : cards) {
                message.writeBytes(card);
            }
            session.createProducer(session.createQueue("frames")).send(message);
        }
    }

    private static String freeAddress() throws IOException {
        return "127.0.0.1:" + TcpPorts.free();
    }
}
