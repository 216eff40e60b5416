package io.cardwire.benchmarks;

import com.sun.net.httpserver.HttpServer;
import io.cardwire.card.SampleCards;
import io.cardwire.outbox.internal.OutboxStore;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.testing.Child;
import io.cardwire.testing.Pty;
import io.cardwire.testing.TcpPorts;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.camel.util.FileUtil;

/** Times a backlog of eIDs on its way to Mosquitto, Kafka and an HTTP server, each behind a proxy that delays. */
public final class BacklogBenchmark {
    private static final int EVENTS = 5000;
    private static final Duration ROUND_TRIP = Duration.ofMillis(50);
    private static final double TARGET = 30;
    /** Mosquitto's default Receive Maximum. No client may have more in flight, so the target is most of this limit. */
    private static final int DEFAULT_LIMIT = 20;

    private static final OutboxEvent CARD = OutboxEvent.of(SampleCards.eids().get(0));

    private final Path folder;
    private final String program;
    private boolean missed;

    private BacklogBenchmark(Path folder, String program) {
        this.folder = folder;
        this.program = program;
    }

    /** Takes a folder for its files, and the program. Kafka's broker must be on the class path. */
    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory(OutboxStore.realFolder(Path.of(arguments[0])), "run");
        System.out.printf(
                Locale.ROOT,
                "backlog: events of %d bytes, %d ms away, with %s%n",
                CARD.json().length(),
                ROUND_TRIP.toMillis(),
                arguments[1]);
        BacklogBenchmark benchmark = new BacklogBenchmark(folder, arguments[1]);
        try (OutboxStore store = OutboxStore.open(folder.resolve("filled"))) {
            for (int i = 0; i < EVENTS; i++) {
                store.append(CARD, () -> false);
            }
        }
        try {
            benchmark.mosquitto("max_inflight_messages 100\nset_tcp_nodelay true", EVENTS, TARGET);
            benchmark.mosquitto("max_inflight_messages 100", EVENTS, TARGET);
            // By default it holds its receipts back as well, so that only the peer's figure can be asked.
            benchmark.mosquitto("", EVENTS / 2, 0);
            benchmark.mosquitto("set_tcp_nodelay true", EVENTS / 2, 0.85 * DEFAULT_LIMIT);
            benchmark.kafka();
            benchmark.http();
        } finally {
            FileUtil.removeDir(folder.toFile());
        }
        System.exit(benchmark.missed ? 1 : 0);
    }

    private void mosquitto(String setting, int events, double target) throws Exception {
        int port = TcpPorts.free();
        Path settings = Files.writeString(
                folder.resolve("mosquitto.conf"),
                "allow_anonymous true\n%s\nlistener %d 127.0.0.1\n".formatted(setting, port));
        try (Child broker = new Child(new ProcessBuilder("/usr/sbin/mosquitto", "-c", settings.toString()));
                DelayingProxy proxy = new DelayingProxy(port, ROUND_TRIP)) {
            broker.awaitThat("Mosquitto", () -> broker.toString().contains(" running"));
            String url = "mqtt://127.0.0.1:" + proxy.port() + "/reads?noSubscribers=delivered";
            System.out.println("Mosquitto with "
                    + (setting.isEmpty() ? "its defaults, which allow 20 in flight" : setting.replace("\n", ", ")));
            double peer = report("mosquitto_pub -l -q 1", events, mosquittoPub(proxy.port(), events), 0);
            report("cardwire", events, drain(url, events), Math.max(target, 0.95 * peer));
        }
    }

    private long mosquittoPub(int port, int events) throws IOException {
        Path lines = Files.write(folder.resolve("lines"), Collections.nCopies(events, CARD.json()));
        String command = "mosquitto_pub -l -q 1 -V 5 -t reads -h 127.0.0.1 -p " + port;
        long start = System.nanoTime();
        try (Child peer = new Child(new ProcessBuilder(command.split(" ")).redirectInput(lines.toFile()))) {
            if (peer.awaitExit() != 0) {
                throw new IllegalStateException("mosquitto_pub failed\n" + peer);
            }
            return System.nanoTime() - start;
        }
    }

    private void kafka() throws Exception {
        int port = TcpPorts.free();
        try (DelayingProxy proxy = new DelayingProxy(port, ROUND_TRIP)) {
            String settings = Files.writeString(folder.resolve("kafka.properties"), """
                    process.roles=broker,controller
                    node.id=1
                    controller.quorum.voters=1@127.0.0.1:%3$d
                    controller.listener.names=CONTROLLER
                    listeners=PLAINTEXT://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%3$d
                    advertised.listeners=PLAINTEXT://127.0.0.1:%2$d
                    log.cleaner.dedupe.buffer.size=2097152
                    log.dirs=%4$s
                    """.formatted(
                                    port, proxy.port(), TcpPorts.free(), folder.resolve("kafka")))
                    .toString();
            Child.succeed(java("kafka.tools.StorageTool", "format", "-c", settings, "-t", "Y2FyZHdpcmUtYmFja2xvZw"));
            try (Child broker = new Child(new ProcessBuilder(java("kafka.Kafka", settings)))) {
                broker.awaitThat("Kafka", () -> broker.toString().contains("Server started"));
                System.out.println("Kafka");
                report("cardwire", EVENTS, drain("kafka://127.0.0.1:" + proxy.port() + "/reads", EVENTS), TARGET);
                broker.kill();
            }
        }
    }

    private static String[] java(String... arguments) {
        Stream<String> java = Stream.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info",
                "-cp",
                System.getProperty("java.class.path"));
        return Stream.concat(java, Stream.of(arguments)).toArray(String[]::new);
    }

    private void http() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
        try (DelayingProxy proxy = new DelayingProxy(server.getAddress().getPort(), ROUND_TRIP)) {
            String url = "http://127.0.0.1:" + proxy.port() + "/reads";
            System.out.println("HTTP");
            report("cardwire, batch=100", EVENTS, drain(url, EVENTS, "-Dcardwire.target.batch=100"), TARGET);
        } finally {
            server.stop(0);
        }
    }

    /** The nanoseconds from the first event's receipt to the last one's. */
    private long drain(String target, int events, String... options) throws IOException {
        Path outbox = Files.createTempDirectory(folder, "outbox");
        Path pending = Files.createDirectory(outbox.resolve("pending"));
        List<Path> files = new ArrayList<>();
        try (Stream<Path> filled = Files.list(folder.resolve("filled/pending"))) {
            for (Path file : filled.sorted().limit(events).toList()) {
                files.add(Files.copy(file, pending.resolve(file.getFileName())));
            }
        }
        try (Pty reader = new Pty()) {
            List<String> command = new ArrayList<>(List.of(
                    program, "read", "idgetter:" + reader.path(), "--to", target, "--outbox", outbox.toString()));
            command.addAll(List.of(options));
            try (Child cardwire = new Child(new ProcessBuilder(command))) {
                cardwire.awaitThat("the first receipt", () -> Files.notExists(files.get(0)));
                long start = System.nanoTime();
                cardwire.awaitThat("the last receipt", () -> Files.notExists(files.get(events - 1)));
                long nanos = System.nanoTime() - start;
                if (cardwire.toString().matches("(?s).*(set aside|cannot deliver).*")) {
                    throw new IllegalStateException("delivery was not clean\n" + cardwire);
                }
                return nanos;
            }
        }
    }

    private double report(String what, int events, long nanos, double target) {
        double perRoundTrip = (double) events * ROUND_TRIP.toNanos() / nanos;
        missed |= perRoundTrip < target;
        System.out.printf(
                Locale.ROOT,
                "  %-24s %,d in %4.1f s, %3.0f for each round trip%s%n",
                what,
                events,
                nanos / 1e9,
                perRoundTrip,
                perRoundTrip < target ? "; the target of " + Math.round(target) + " is missed" : "");
        return perRoundTrip;
    }
}
