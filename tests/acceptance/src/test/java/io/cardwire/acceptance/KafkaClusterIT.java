package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import io.cardwire.testing.TcpPorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Three Kafka brokers, of which one hangs and the leader is killed. */
@Tag("system")
@Timeout(300)
class KafkaClusterIT {
    /** Also the only controller, so that a new leader can be chosen when the other two are gone. */
    private static final int SURVIVOR = 1;

    private static final int LEADER = 2;
    private static final int HUNG = 3;
    private static final String TOPIC = "reads";

    @TempDir
    Path folder;

    private final Map<Integer, String> addresses = new TreeMap<>();
    private final Map<Integer, Child> brokers = new TreeMap<>();

    @AfterEach
    void killBrokers() {
        brokers.values().forEach(Child::kill);
    }

    @Test
    void everyReadArrivesInOrderThoughTheTargetNamesOnlyTheLeader() throws Exception {
        startCluster();
        try (Box box = new Box(folder);
                Cardwire cardwire = box.read("kafka://" + addresses.get(LEADER) + "/" + TOPIC, "--http-port=0")) {
            StatusClient status = new StatusClient(cardwire);
            box.swipe(10);
            cardwire.awaitThat("ten reads", () -> delivered(status) == 10);

            brokers.get(HUNG).signal("STOP");
            box.swipe(10);
            cardwire.awaitThat(
                    "reads that wait for the hung replica", () -> !box.pending().isEmpty());
            brokers.get(LEADER).kill();
            box.swipe(10);

            cardwire.awaitThat("all reads", () -> delivered(status) == 30);
            assertThat(box.outbox().resolve("aside")).isEmptyDirectory();
        }
        List<String> events = KafkaBroker.records(addresses.get(SURVIVOR), TOPIC).stream()
                .map(ConsumerRecord::value)
                .distinct()
                .toList();
        assertThat(Box.codes(events))
                .isEqualTo(IntStream.rangeClosed(1, 30).boxed().toList());
    }

    private static int delivered(StatusClient status) {
        return status.get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("cardwire_outbox_delivered_total"))
                .mapToInt(line -> (int) Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    private void startCluster() throws Exception {
        Uuid cluster = Uuid.randomUuid();
        String controller = "127.0.0.1:" + TcpPorts.free();
        for (int id : List.of(SURVIVOR, LEADER, HUNG)) {
            addresses.put(id, "127.0.0.1:" + TcpPorts.free());
            brokers.put(
                    id,
                    KafkaBroker.java(
                            "kafka.Kafka", prepare(id, cluster, controller).toString()));
        }
        for (Child broker : brokers.values()) {
            broker.awaitThat("Kafka", () -> broker.output().stream().anyMatch(line -> line.contains("Server started")));
        }
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", addresses.get(SURVIVOR)))) {
            // The first replica leads, and the hung one is next in line.
            admin.createTopics(List.of(new NewTopic(TOPIC, Map.of(0, List.of(LEADER, HUNG, SURVIVOR)))))
                    .all()
                    .get();
        }
    }

    /** Formats a node's storage, and returns its configuration. */
    private Path prepare(int id, Uuid cluster, String controller) throws IOException {
        Path data = Files.createDirectory(folder.resolve("kafka" + id));
        Path configuration = Files.writeString(folder.resolve("kafka" + id + ".properties"), """
                node.id=%d
                process.roles=broker%s
                listeners=PLAINTEXT://%s%s
                controller.quorum.voters=%d@%s
                controller.listener.names=CONTROLLER
                log.dirs=%s
                auto.create.topics.enable=false
                log.cleaner.dedupe.buffer.size=2097152
                """.formatted(
                        id,
                        id == SURVIVOR ? ",controller" : "",
                        addresses.get(id),
                        id == SURVIVOR ? ",CONTROLLER://" + controller : "",
                        SURVIVOR,
                        controller,
                        data));
        if (id == SURVIVOR) {
            try (Child format = KafkaBroker.java(
                    "kafka.tools.StorageTool", "format", "--config=" + configuration, "--cluster-id=" + cluster)) {
                assertThat(format.awaitExit()).as("%s", format).isZero();
            }
        } else { // a plain broker needs only this file, which saves starting the tool
            Files.writeString(data.resolve("meta.properties"), "version=1\ncluster.id=" + cluster + "\nnode.id=" + id);
        }
        return configuration;
    }
}
