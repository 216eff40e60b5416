package io.cardwire.acceptance;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EidKey;
import io.cardwire.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boxes deliver to Kafka, and the outside project fleet-database writes each of their reads to PostgreSQL once. */
@Tag("system")
class FleetIT {
    private static final Path PROJECT = Cardwire.ROOT.resolve("tests/integrations/target/projects/fleet-database");
    /** Made up. */
    private static final String NAME = "D'Été \"Zoë\" \\ Voorbeeld";

    private static final int CARDS_PER_ROUND = 10;

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final List<Gate> gates = new ArrayList<>();
    private final List<Child> consumers = new ArrayList<>();
    private KafkaBroker kafka;
    private Admin admin;
    private Postgres database;
    private Child consumer;

    @TempDir
    Path folder;

    @TempDir
    Path databaseFolder;

    @AfterEach
    void stopAll() throws Exception {
        for (AutoCloseable each : started) {
            each.close();
        }
    }

    @Test
    void eachStoredReadIsInTheTableOnceAndInOrder() throws Exception {
        startFleet();
        startTheConsumerLateAndWithoutItsTable();
        crashTheDatabase();
        killTheConsumerBetweenARowAndItsCommit();
        killABoxWithABacklog(gates.get(0));
        startConsumer();
        awaitDelivered();
        List<JsonNode> reads =
                kafka.received().stream().distinct().map(Cardwire::parse).toList();
        awaitCaughtUp();
        assertTableHolds(reads);

        sendRepeatsAndBadMessages(reads);
        consumer.close();
        assertThat(database.log()).contains("violates not-null constraint");
        for (String log : List.of(consumers.toString(), database.log())) {
            MarkedCard.assertAbsentFrom(log);
            assertThat(log).doesNotContain("\"Zo");
        }
    }

    private void startFleet() throws Exception {
        assertThat(PROJECT).as("what tests/integrations builds").isDirectory();
        Identity unused = Identity.create(folder, "broker");
        kafka = closeLater(new KafkaBroker(folder, unused, unused, "unused"));
        kafka.start();
        admin = closeLater(Admin.create(Map.of("bootstrap.servers", kafka.address())));
        database = closeLater(new Postgres(databaseFolder));
        database.start();
        database.query(Files.readString(PROJECT.resolve("schema.sql")));
        for (String name : List.of("north", "south", "garage")) {
            gates.add(new Gate(name));
        }
        gates.forEach(Gate::awaitOpen);
    }

    private void startConsumer() throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Dbrokers=" + kafka.address(),
                "-Ddatabase=" + database.url(),
                "-jar",
                PROJECT.resolve("target/fleet-database-example-1.0.jar").toString());
        command.environment().put("LC_ALL", "C");
        command.environment().put("PGPASSFILE", database.passwordFile().toString());
        consumer = closeLater(new Child(command));
        consumers.add(consumer);
    }

    /** It must begin at the oldest message, and not blame the messages for the set-up. */
    private void startTheConsumerLateAndWithoutItsTable() throws IOException {
        gates.forEach(Gate::presentCards);
        awaitDelivered();
        database.query("alter table reads rename to away");
        startConsumer();
        consumer.awaitThat("a failed attempt", () -> logged("SQLSTATE 42P01") > 0);
        database.query("alter table away rename to reads");
        awaitCaughtUp();
    }

    private void crashTheDatabase() throws IOException {
        long before = committed();
        database.crash();
        gates.forEach(Gate::presentCards);
        consumer.awaitThat("two failed attempts", () -> logged("is tried again") >= 2);
        assertThat(committed()).isEqualTo(before);
        database.start();
        awaitDelivered();
        awaitCaughtUp();
    }

    /** A lock holds the insert up until its sender is dead. The next consumer gets that message again. */
    private void killTheConsumerBetweenARowAndItsCommit() throws IOException {
        long before = committed();
        long rows = count("reads");
        // A lock on the table would stop it too early, while the statement is prepared.
        database.query("""
                create function hold() returns trigger language plpgsql
                    as 'begin perform pg_advisory_xact_lock(1); return new; end';
                create trigger hold before insert on reads for each row execute function hold()
                """);
        try (Child lock = database.session("select pg_advisory_lock(1); select pg_sleep(600)")) {
            lock.awaitThat("the lock", () -> count("pg_stat_activity where wait_event = 'PgSleep'") == 1);
            gates.forEach(Gate::presentCards);
            consumer.awaitThat("its insert", () -> count("pg_stat_activity where wait_event_type = 'Lock'") == 1);
            consumer.kill();
            lock.signal("INT");
            lock.awaitExit();
        }
        await().atMost(Child.PATIENCE).until(() -> count("reads") == rows + 1);
        assertThat(committed()).isEqualTo(before);
    }

    private void killABoxWithABacklog(Gate gate) throws IOException {
        awaitDelivered();
        kafka.signal("STOP");
        try {
            gate.presentCards();
            gate.program.awaitThat("the reads in the outbox", () -> gate.backlog() == CARDS_PER_ROUND);
            gate.program.kill();
        } finally {
            kafka.signal("CONT");
        }
        gate.start();
        gate.awaitOpen();
        gates.forEach(Gate::presentCards);
    }

    /** All go to one reader's partition, ahead of a good read. */
    private void sendRepeatsAndBadMessages(List<JsonNode> reads) throws Exception {
        CardEvent first = CardEvent.fromJson(reads.get(0).toString());
        CardEvent other = first.toBuilder().id(UUID.randomUUID()).build();
        CardEvent bare = CardEvent.read().reader("bare").build();
        List<String> messages = Arrays.asList(
                first.toJson(),
                CardEvent.removed().reader(first.reader()).build().toJson(),
                other.toJson().substring(0, other.toJson().length() - 5),
                null,
                other.toJson().replace("\"id\"", "\"key\""),
                other.toBuilder().reader(null).build().toJson(),
                other.toBuilder()
                        .eid(other.eid().with(EidKey.NAME, NAME + "\0x"))
                        .build()
                        .toJson(),
                other.toBuilder().time(Instant.MAX).build().toJson(),
                bare.toJson());
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka.address()), new StringSerializer(), new StringSerializer())) {
            for (String message : messages) {
                producer.send(new ProducerRecord<>("reads", first.reader(), message))
                        .get();
            }
        }
        awaitCaughtUp();

        assertThat(count("reads")).isEqualTo(reads.size() + 1);
        assertThat(database.query("select id, name is null from reads order by seq desc limit 1"))
                .containsExactly(bare.id() + "|t");
        String inOrder = " from set_aside order by cast(split_part(place, '@', 2) as int)";
        assertThat(database.query("select left(reason, 11)" + inOrder))
                .map(reason -> reason.replaceAll(":.*", ""))
                .containsExactly("no event", "no event", "no event", "SQLSTATE 23", "SQLSTATE 22", "SQLSTATE 22");
        assertThat(database.query("select coalesce(convert_from(message, 'UTF8'), 'null')" + inOrder))
                .isEqualTo(messages.subList(2, 8).stream().map(String::valueOf).toList());
        consumer.awaitThat("a line for each", () -> logged("Set aside reads-") == 6);
    }

    private void assertTableHolds(List<JsonNode> reads) {
        assertThat(kafka.records("reads").stream()
                        .map(ConsumerRecord::partition)
                        .collect(toSet()))
                .hasSizeGreaterThan(1);
        assertThat(database.query("select event from reads"))
                .map(Cardwire::parse)
                .containsExactlyInAnyOrderElementsOf(reads);
        assertThat(count("reads where id <> cast(event->>'id' as uuid) or time <> cast(event->>'time' as timestamptz)"))
                .isZero();
        for (Gate gate : gates) {
            assertThat(database.query("select card_number, name, given_names from reads where reader = '" + gate.name
                            + "' order by seq"))
                    .isEqualTo(IntStream.rangeClosed(1, gate.presented)
                            .mapToObj(number -> MarkedCard.EVENT.cardNumber() + "|" + NAME + "|Guest " + number)
                            .toList());
        }
        assertThat(count("set_aside")).isZero();
    }

    /** Until Kafka has each box's last card, and the box knows it. */
    private void awaitDelivered() {
        for (Gate gate : gates) {
            gate.program.awaitThat(
                    "delivery",
                    () -> kafka.records("reads").stream()
                                    .anyMatch(record -> record.key().equals(gate.name)
                                            && record.value().contains("\"Guest " + gate.presented + "\""))
                            && gate.backlog() == 0);
        }
    }

    private void awaitCaughtUp() {
        int messages = kafka.received().size();
        consumer.awaitThat("the commit of " + messages + " messages", () -> committed() >= messages);
    }

    private long committed() {
        return admin
                .listConsumerGroupOffsets("fleet-database")
                .partitionsToOffsetAndMetadata()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .values()
                .stream()
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    private long count(String rows) {
        return Long.parseLong(database.query("select count(*) from " + rows).get(0));
    }

    private long logged(String text) {
        return consumer.errors().stream().filter(line -> line.contains(text)).count();
    }

    private <T extends AutoCloseable> T closeLater(T resource) {
        started.push(resource);
        return resource;
    }

    /** A box with a BDX118, whose cards are numbered in their given names. */
    private final class Gate {
        private final Bdx118Simulator reader = new Bdx118Simulator(Bdx118Layout.safe());
        private final Cable cable = closeLater(new Cable(reader));
        private final String name;
        private Cardwire program;
        private int presented;

        Gate(String name) throws IOException {
            this.name = name;
            start();
        }

        void start() throws IOException {
            String uri = "bdx118:" + cable.port() + "?layout=declared&preset=safe&name=" + name;
            program = closeLater(Cardwire.start(
                    "read",
                    uri,
                    "--to",
                    kafka.url(),
                    "--outbox",
                    folder.resolve(name).toString()));
        }

        void awaitOpen() {
            program.awaitOpen(cable.port());
        }

        void presentCards() {
            for (int i = 0; i < CARDS_PER_ROUND; i++) {
                reader.present(MarkedCard.EVENT.toBuilder()
                        .eid(MarkedCard.EVENT
                                .eid()
                                .with(EidKey.NAME, NAME)
                                .with(EidKey.GIVEN_NAMES, "Guest " + ++presented))
                        .build());
            }
        }

        int backlog() {
            return Box.pending(folder.resolve(name)).size();
        }
    }
}
