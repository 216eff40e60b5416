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
import java.util.stream.Stream;
import javax.net.ServerSocketFactory;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Failed attempts of each kind leave no thread, descriptor or memory behind. Ten senders share them. */
@Tag("system")
class FailedAttemptsTest {
    private static final String NO_ANSWER = "no answer in time";
    private static final ConditionFactory SOON =
            await().pollInterval(Duration.ofMillis(20)).atMost(Duration.ofSeconds(30));
    private static final int HEAP_SLACK = 1024 * 1024;
    private static final int SENDERS = 10;
    /** For the JVM's own threads and files. */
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

    static Stream<Arguments> faults() {
        return Stream.of("http", "mqtt", "kafka")
                .flatMap(protocol -> Stream.of(Fault.values()).map(fault -> Arguments.of(protocol, fault)));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aThousandLeaveNothingBehind(String protocol, Fault fault) throws Exception {
        attempt(1000, protocol, fault);
    }

    private static String cause(String protocol, Fault fault) {
        boolean http = protocol.equals("http");
        boolean kafka = protocol.equals("kafka");
        return switch (fault) {
            case REFUSED -> kafka ? NO_ANSWER : "connection refused";
            case HANGS_UP -> kafka ? NO_ANSWER : "the connection was";
            case BAD_TLS -> "not trusted";
            case BAD_PASSWORD -> http ? "HTTP 401" : "user name and password";
            case ERROR -> http ? "HTTP 500" : "not authorized to";
            case SILENCE -> NO_ANSWER;
        };
    }

    private static void attempt(int attempts, String protocol, Fault fault) throws Exception {
        String cause = cause(protocol, fault);
        ServerSocketFactory sockets =
                fault == Fault.BAD_TLS ? identity.tls().getServerSocketFactory() : ServerSocketFactory.getDefault();
        try (MockPeer peer = new MockPeer(sockets, "127.0.0.1", script(protocol, fault))) {
            // Nothing listens on port 1, and unlike a freed port it is never given to a client.
            String url = (fault == Fault.REFUSED
                            ? protocol + "://127.0.0.1:1/reads"
                            : peer.url(protocol + (fault == Fault.BAD_TLS ? "s" : "")))
                    + (protocol.equals("kafka") ? "?enableIdempotence=false" : "");
            Target target = Target.parse(url);
            TargetSettings settings = new TargetSettings(
                    fault == Fault.BAD_PASSWORD ? Sender.config("username=box", "password=wrong") : Sender.config(),
                    target);
            Duration deadline = cause.equals(NO_ANSWER) ? SHORT_DEADLINE : settings.timeout();
            Callable<Sender> senders = () -> new Sender(
                    new TargetReceiver(url, Delivery.connections(target, settings, Sender.CONTEXT), deadline, 1));

            fail(senders, SENDERS, cause); // loads the classes, and starts what is shared
            SOON.until(() -> Thread.getAllStackTraces().keySet().stream()
                    .noneMatch(thread -> thread.getName().equals("cardwire-delivery")));
            long heap = heapInUse();
            int threads = threads();
            long descriptors = descriptors();

            fail(senders, attempts, cause);

            // Before the collection below, which would close a socket that was forgotten.
            SOON.untilAsserted(() -> {
                assertThat(threads()).as("threads").isLessThanOrEqualTo(threads + SLACK);
                assertThat(descriptors()).as("descriptors").isLessThanOrEqualTo(descriptors + SLACK);
            });

            SOON.untilAsserted(() -> assertThat(heapInUse()).as("heap").isLessThan(heap + HEAP_SLACK));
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
        for (int i = 0; i < 4; i++) { // the serial collector compacts the whole heap only each fourth time
            System.gc();
        }
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
