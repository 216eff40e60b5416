package io.cardwire.examples;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpServer;
import jakarta.jms.Connection;
import jakarta.jms.ConnectionFactory;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.apache.activemq.ActiveMQConnectionFactory;
import org.apache.activemq.broker.BrokerService;
import org.h2.jdbcx.JdbcDataSource;

/** What the routes send to, all inside this process. */
final class Peers {
    private Peers() {}

    static DataSource database() {
        JdbcDataSource database = new JdbcDataSource();
        database.setURL("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        return database;
    }

    record Request(String method, String contentType, byte[] body) {}

    static final class Web implements AutoCloseable {
        private final BlockingQueue<Request> requests = new LinkedBlockingQueue<>();
        private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);

        Web() throws IOException {
            server.createContext("/", exchange -> {
                requests.add(new Request(
                        exchange.getRequestMethod(),
                        exchange.getRequestHeaders().getFirst("Content-Type"),
                        exchange.getRequestBody().readAllBytes()));
                exchange.sendResponseHeaders(204, -1);
                exchange.close();
            });
            server.start();
        }

        String url() {
            return "http://127.0.0.1:" + server.getAddress().getPort() + "/visitors";
        }

        Request next() throws InterruptedException {
            return requireNonNull(requests.poll(20, TimeUnit.SECONDS), "no request came");
        }

        @Override
        public void close() {
            server.stop(0);
        }
    }

    static final class Broker implements AutoCloseable {
        private final BrokerService service = new BrokerService();
        private final Connection connection;

        Broker() throws Exception {
            service.setPersistent(false);
            service.setUseJmx(false);
            service.setUseShutdownHook(false);
            service.start();
            connection = connections().createConnection();
            connection.start();
        }

        ConnectionFactory connections() {
            return new ActiveMQConnectionFactory(service.getVmConnectorURI() + "?create=false");
        }

        Message next(String queue) throws JMSException {
            var session = connection.createSession();
            try (var consumer = session.createConsumer(session.createQueue(queue))) {
                return requireNonNull(consumer.receive(20_000), "no message came");
            }
        }

        @Override
        public void close() throws Exception {
            connection.close();
            service.stop();
        }
    }
}
