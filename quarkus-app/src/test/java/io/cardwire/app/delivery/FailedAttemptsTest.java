package io.cardwire.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.net.ServerSocketFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A thousand failed attempts of each kind leave no thread and no descriptor behind. The heap's growth is printed. */
class FailedAttemptsTest {
    private static final int ATTEMPTS = 1000;
    private static final int SENDERS = 10;
    /** For the JVM's own threads and files. A leak in one attempt of a hundred is more. */
    private static final int SLACK = 5;

    /** The attempts that end only at their deadline get this one, which no setting allows. */
    private static final Duration SHORT_DEADLINE = Duration.ofMillis(25);

    private static ServerIdentity identity;

    enum Fault {
        REFUSED,
        HANGS_UP,
        BAD_TLS,
        BAD_PASSWORD,
        ERROR,
        SILENCE
    }

    @BeforeAll
    static void createIdentity(@TempDir Path folder) throws Exception {
        identity = ServerIdentity.create(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http  | REFUSED      | connection refused
            http  | HANGS_UP     | the connection was
            http  | BAD_TLS      | not trusted
            http  | BAD_PASSWORD | HTTP 401
            http  | ERROR        | HTTP 500
            http  | SILENCE      | no answer in time
            mqtt  | REFUSED      | connection refused
            mqtt  | HANGS_UP     | the connection was
            mqtt  | BAD_TLS      | not trusted
            mqtt  | BAD_PASSWORD | user name and password
            mqtt  | ERROR        | not authorized to publish
            mqtt  | SILENCE      | no answer in time
            kafka | REFUSED      | no answer in time
            kafka | HANGS_UP     | no answer in time
            kafka | BAD_TLS      | not trusted
            kafka | BAD_PASSWORD | user name and password
            kafka | ERROR        | not authorized to write
            kafka | SILENCE      | no answer in time
            """)
    void leaveNothingBehind(String protocol, Fault fault, String cause) throws Exception {
        ServerSocketFactory sockets =
                fault == Fault.BAD_TLS ? identity.tls().getServerSocketFactory() : ServerSocketFactory.getDefault();
        try (MockPeer peer = new MockPeer(sockets, "127.0.0.1", script(protocol, fault))) {
            // Nothing listens on port 1, and unlike a freed port it is never given to a client.
            String url = (fault == Fault.REFUSED
                            ? protocol + "://127.0.0.1:1/reads"
                            : peer.url(protocol + (fault == Fault.BAD_TLS ? "s" : "")))
                    + (protocol.equals("kafka") ? "?enableIdempotence=false" : "");
            Target target = Target.parse(url);
            Settings settings = new Settings(
                    fault == Fault.BAD_PASSWORD ? Sender.config("username=box", "password=wrong") : Sender.config(),
                    target);
            Duration deadline = cause.equals("no answer in time") ? SHORT_DEADLINE : settings.timeout();
            Callable<Sender> senders = () -> new Sender(
                    new TargetReceiver(url, Delivery.connections(target, settings, Sender.CONTEXT), deadline));

            fail(senders, SENDERS, cause); // loads the classes, and starts what is shared
            await().pollInterval(Duration.ofMillis(20)).until(() -> peer.connections() == 0);
            long heap = heapInUse();
            int threads = threads();
            long descriptors = descriptors();

            fail(senders, ATTEMPTS, cause);

            // Before any collection, which would close a socket that was forgotten.
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> {
                        assertThat(threads()).as("threads").isLessThanOrEqualTo(threads + SLACK);
                        assertThat(descriptors()).as("descriptors").isLessThanOrEqualTo(descriptors + SLACK);
                    });
            System.out.printf(
                    "%s %s: threads %d to %d, descriptors %d to %d, heap %+d KB%n",
                    protocol, fault, threads, threads(), descriptors, descriptors(), (heapInUse() - heap) / 1024);
        }
    }

    private static MockPeer.Script script(String protocol, Fault fault) {
        boolean password = fault == Fault.BAD_PASSWORD;
        return switch (fault) {
            case REFUSED, HANGS_UP -> MockPeer.HANGS_UP;
            case BAD_TLS, SILENCE -> MockPeer.SILENT;
            case BAD_PASSWORD, ERROR ->
                switch (protocol) {
                    case "http" -> new HttpScript(password ? 401 : 500, "no");
                    case "mqtt" -> new MqttScript(level -> password ? "2003008600" : "2003000000", "4003ID87");
                    default -> new KafkaScript();
                };
        };
    }

    private static void fail(Callable<Sender> senders, int attempts, String cause) throws Exception {
        Callable<Void> share = () -> {
            try (Sender sender = senders.call()) {
                for (int i = 0; i < attempts / SENDERS; i++) {
                    assertThat(sender.keeps()).hasMessageContaining(cause);
                }
            }
            return null;
        };
        ExecutorService threads = Executors.newFixedThreadPool(SENDERS);
        try {
            for (Future<Void> done : threads.invokeAll(Collections.nCopies(SENDERS, share))) {
                done.get();
            }
        } finally {
            threads.shutdown();
        }
    }

    private static int threads() {
        return ManagementFactory.getThreadMXBean().getThreadCount();
    }

    private static long descriptors() {
        return ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getOpenFileDescriptorCount();
    }

    private static long heapInUse() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
