package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import io.cardwire.testing.TcpPorts;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringDeserializer;

/** A one-node Kafka cluster in a process of its own, from the jars that the system profile puts on the class path. */
final class KafkaBroker implements Peer {
    private static final String TOPIC = "reads";

    private final int port = TcpPorts.free();
    private final int securePort = TcpPorts.free();
    private final Path configuration;
    private Child process;

    /** Its second listener wants TLS, the client's certificate, and user {@code box} with this password. */
    KafkaBroker(Path folder, Identity server, Identity client, String password) throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader("""
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@127.0.0.1:%3$d
                controller.listener.names=CONTROLLER
                inter.broker.listener.name=PLAINTEXT
                listeners=PLAINTEXT://127.0.0.1:%1$d,SASL_SSL://127.0.0.1:%2$d,CONTROLLER://127.0.0.1:%3$d
                listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
                num.partitions=3
                log.cleaner.dedupe.buffer.size=2097152
                offsets.topic.replication.factor=1
                offsets.topic.num.partitions=1
                group.initial.rebalance.delay.ms=0
                sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256
                listener.name.sasl_ssl.ssl.client.auth=required
                ssl.keystore.type=PKCS12
                ssl.truststore.type=PEM
                """.formatted(port, securePort, TcpPorts.free())));
        settings.setProperty("log.dirs", folder.resolve("kafka").toString());
        settings.setProperty("ssl.keystore.location", server.store().toString());
        settings.setProperty("ssl.keystore.password", Identity.STORE_PASSWORD);
        settings.setProperty("ssl.truststore.location", client.certificate().toString());
        settings.setProperty(
                "listener.name.sasl_ssl.plain.sasl.jaas.config",
                "org.apache.kafka.common.security.plain.PlainLoginModule required user_box='" + password + "';");
        settings.setProperty(
                "listener.name.sasl_ssl.scram-sha-256.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;");
        configuration = folder.resolve("kafka.properties");
        try (OutputStream out = Files.newOutputStream(configuration)) {
            settings.store(out, null);
        }
        try (Child format = java(
                "kafka.tools.StorageTool",
                "format",
                "--config=" + configuration,
                "--cluster-id=" + Uuid.randomUuid(),
                "--add-scram=SCRAM-SHA-256=[name=box,password=" + password + "]")) {
            assertThat(format.awaitExit()).as("%s", format).isZero();
        }
    }

    static Child java(String... arguments) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info",
                "-cp",
                System.getProperty("java.class.path")));
        words.addAll(List.of(arguments));
        return new Child(new ProcessBuilder(words).redirectErrorStream(true));
    }

    String address() {
        return "127.0.0.1:" + port;
    }

    String secureUrl(String topic) {
        return "kafkas://127.0.0.1:" + securePort + "/" + topic;
    }

    @Override
    public String url() {
        return "kafka://" + address() + "/" + TOPIC;
    }

    @Override
    public void start() throws IOException {
        process = java("kafka.Kafka", configuration.toString());
        process.awaitThat("Kafka", () -> process.output().stream().anyMatch(line -> line.contains("Server started")));
    }

    /** As a crash does. */
    @Override
    public void stop() {
        if (process != null) {
            process.kill();
        }
    }

    /** {@code STOP} makes it hang, and {@code CONT} ends that. */
    void signal(String name) throws IOException {
        process.signal(name);
    }

    void createTopic(String name, Map<String, String> settings) throws InterruptedException, ExecutionException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address()))) {
            admin.createTopics(List.of(new NewTopic(name, 1, (short) 1).configs(settings)))
                    .all()
                    .get();
        }
    }

    @Override
    public List<String> received() {
        return records(TOPIC).stream().map(ConsumerRecord::value).toList();
    }

    List<ConsumerRecord<String, String>> records(String topic) {
        return records(address(), topic);
    }

    static List<ConsumerRecord<String, String>> records(String address, String topic) {
        List<ConsumerRecord<String, String>> records = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address), new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
        }
        return records;
    }
}
