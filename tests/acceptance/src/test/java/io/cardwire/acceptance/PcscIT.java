package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardwire.testing.Child;
import io.cardwire.testing.MadeUpRegister;
import io.cardwire.testing.MadeUpResponder;
import io.cardwire.testing.Pcscd;
import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.VirtualCard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code pcsc:} through a real pcscd. */
@Tag("system")
class PcscIT {
    private static final String VERIFYING = "pcsc:all?events=read,removed,error";
    private static final String ALL = VERIFYING + "&trustStore=none";

    @TempDir
    Path folder;

    private Pcscd pcscd;
    private MadeUpRegister register;
    private Cardwire cardwire;
    private int seen;

    @BeforeEach
    void prepare() throws Exception {
        pcscd = new Pcscd(folder);
        register = MadeUpRegister.in(folder);
    }

    @AfterEach
    void stop() throws IOException {
        if (cardwire != null) {
            cardwire.close();
        }
        pcscd.close();
    }

    private void start(String... arguments) throws IOException {
        cardwire = new Cardwire(pcscd.serving(Cardwire.command(arguments)));
    }

    private JsonNode next() {
        return Cardwire.parse(cardwire.awaitOutput(++seen).get(seen - 1));
    }

    /** The one event of a card that is inserted and taken out. */
    private JsonNode present(ReferenceEid card) throws IOException {
        VirtualCard insertion = pcscd.insert(0, card);
        JsonNode event = next();
        insertion.close();
        assertThat(next().get("event").asText()).as("%s", cardwire).isEqualTo("removed");
        return event;
    }

    private void awaitProblem(StatusClient status, String words) {
        cardwire.awaitThat(words, () -> status.get("/q/health/ready").body().contains(words));
        assertThat(status.get("/q/health/ready").statusCode()).isEqualTo(503);
        cardwire.awaitThat("the log to say " + words, () -> logged(words) > 0);
    }

    private long logged(String words) {
        return cardwire.errors().stream().filter(line -> line.contains(words)).count();
    }

    @Test
    void aGenuineCardIsProvedAndItsCopiesFail() throws Exception {
        pcscd.start();
        start("read", VERIFYING + "&photo=true&" + register.options());
        ReferenceEid card = register.card(1);

        assertThat(present(card).toString())
                .contains("\"reader\":\"Virtual PCD 00 00\",\"device\":\"pcsc\"", "Proef1", "\"photo\"")
                .contains("\"signature\":\"valid\",\"chip\":\"genuine\"");
        for (ReferenceEid copy : List.of(
                card.copyWithOwnKeyFile(), card.copyWithForeignKey(), card.copyReplaying(), card.copyWithoutKeyTag())) {
            assertThat(present(copy).at("/error/kind").asText()).isEqualTo("signature");
        }
        ReferenceEid older = register.olderCard(2);
        assertThat(present(older).get("warnings").toString()).isEqualTo("[\"chipUnproven\"]");
        assertThat(List.of(card.challenges(), older.challenges())).containsExactly(1, 0);
        assertThat(cardwire.errors().toString()).doesNotContain("Proef");
    }

    @Test
    void aStolenCardIsRefusedOnOpensslsWord() throws Exception {
        pcscd.start();
        try (MadeUpResponder responder = new MadeUpResponder(folder)) {
            start("read", VERIFYING + "&" + responder.options());

            assertThat(present(responder.good(1)).toString()).contains("Proef1", "\"warnings\":[]");
            assertThat(present(responder.revoked(2, "")).at("/error/reasons")).hasToString("[\"revoked\"]");
            assertThat(present(responder.revoked(3, "certificateHold"))
                            .get("error")
                            .toString())
                    .contains("revocationUnknown", "on hold");
        }
    }

    @Test
    void aListAdmitsABadgeOnAReaderThatIsNotExcluded() throws Exception {
        Path list = Files.writeString(folder.resolve("badges.csv"), "name;uid\nAnna;1a:2b:3c:4d\nPhone;08A1B2C3\n");
        pcscd.start().badge(1, "1A2B3C4D");
        start("read", VERIFYING + "&exclude=01&cards=" + list);

        VirtualCard phone = pcscd.badge(0, "08A1B2C3");
        assertThat(next().toString()).contains("unknownCard").doesNotContain("08A1B2C3");
        phone.close();
        assertThat(next().get("event").asText()).isEqualTo("removed");
        pcscd.badge(0, "1A2B3C4D");
        assertThat(next().toString()).contains("\"read\"", "Virtual PCD 00 00", "\"uid\":\"1A2B3C4D\"");

        try (Cardwire enrol = new Cardwire(Cardwire.command(
                "enrol", list.toString(), "--format=wiegand26", "--out=" + folder.resolve("codes.csv")))) {
            enrol.finish();
            assertThat(enrol.errors().toString()).contains("line 2: no code: a badge");
        }
        assertThat(folder.resolve("codes.csv")).content().contains("Anna,1A:2B:3C:4D,,,,");
    }

    @Test
    void theBuiltInRootsRefuseAMadeUpOne() throws Exception {
        pcscd.start();
        start("read", VERIFYING);
        assertThat(present(register.card(1)).get("error").toString())
                .contains("signature", "Belgium Root CA", "trustStore");
    }

    @Test
    void outlastsNoLibraryNoServiceNoReaderAndRestartsOnOneChallenge() throws Exception {
        ProcessBuilder command =
                pcscd.serving(Cardwire.command("read", VERIFYING + "&" + register.options(), "--http-port=0"));
        String library = Child.succeed("sh", "-c", "realpath /usr/lib/*/libpcsclite.so.1")
                .get(0);
        command.command()
                .addAll(
                        0,
                        List.of("unshare", "--mount", "sh", "-c", "mount --bind /dev/null $0 && exec \"$@\"", library));
        cardwire = new Cardwire(command);
        StatusClient status = new StatusClient(cardwire);
        awaitProblem(status, "libpcsclite.so.1 is missing");
        Child.succeed("nsenter", "--mount", "--target=" + cardwire.pid(), "umount", library);
        awaitProblem(status, "pcscd.socket");
        pcscd.startWithoutReaders();
        awaitProblem(status, "no reader is attached");
        assertThat(List.of(logged("is missing"), logged("pcscd.socket"), logged("no reader")))
                .containsOnly(1L);

        ReferenceEid card = register.card(1);
        pcscd.start().insert(0, card);
        assertThat(next().path("chip").asText()).isEqualTo("genuine");
        for (int restart = 0; restart < 3; restart++) {
            pcscd.start().insert(0, card);
            assertThat(next().get("event").asText()).isEqualTo("removed");
            assertThat(next().toString()).contains("chipRefused");
        }
        assertThat(card.challenges()).isOne();
        assertThat(status.get("/q/health/ready").statusCode()).isEqualTo(200);
        assertThat(status.get("/q/health/live").statusCode()).isEqualTo(200);
    }

    @Test
    void aServiceThatHangsIsLoggedAndItsDeathIsNoRefusal() throws Exception {
        pcscd.start().freeze();
        start("read", ALL, "--http-port=0");
        awaitProblem(new StatusClient(cardwire), "does not answer; restart pcscd");

        pcscd.start();
        assertThat(present(register.card(1)).at("/eid/name").asText()).isEqualTo("Proef1");
        assertThat(List.of(logged("does not answer"), logged("polkit"))).containsExactly(1L, 0L);
    }

    @Test
    void aSwapBetweenTwoLooksIsSeen() throws Exception {
        pcscd.startSpedUp();
        start("read", ALL);
        VirtualCard first = pcscd.insert(0, register.card(1));
        assertThat(next().at("/eid/name").asText()).isEqualTo("Proef1");

        cardwire.signal("STOP");
        first.close();
        try (Cardwire other =
                new Cardwire(pcscd.serving(Cardwire.command("read", "pcsc:all?trustStore=none", "--count=1")))) {
            other.awaitOpen("Virtual PCD 00 00");
            pcscd.insert(0, register.card(2));
            assertThat(other.finish()).hasSize(1);
        } finally {
            cardwire.signal("CONT");
        }
        assertThat(next().get("event").asText()).isEqualTo("removed");
        assertThat(next().at("/eid/name").asText()).isEqualTo("Proef2");
    }

    /** pcscd looks every 400 ms, so it notices some of these changes and misses the others. */
    @Test
    void aCardThatFollowsABrokenExchangeAtOnceIsRead() throws Exception {
        pcscd.start();
        start("read", ALL);
        for (int person = 1; person <= 5; person++) {
            ReferenceEid following = register.card(person);
            VirtualCard pulled = pcscd.insert(0, register.card(9), 2);
            cardwire.awaitThat(
                    "the exchange to break off", () -> !pulled.socket().isOpen());

            VirtualCard inserted = pcscd.insert(0, following);
            JsonNode event = next();
            while (!event.has("eid")) {
                event = next();
            }
            assertThat(event.toString()).contains("Proef" + person, "Proefstraat " + person);
            inserted.close();
            assertThat(next().get("event").asText()).isEqualTo("removed");
        }
    }

    @Test
    void aProgramThatSelectsAndResetsChangesNoRead() throws Exception {
        pcscd.start();
        start("read", ALL);
        try (Child rival = new Child(pcscd.serving(RivalProgram.command("meddling")))) {
            rival.awaitOutput(1);
            for (int person = 1; person <= 5; person++) {
                assertThat(present(register.card(person)).toString())
                        .contains("Proef" + person, "Proefstraat " + person);
            }
        }
    }

    @Test
    void aProgramThatHoldsOneCardDelaysOnlyThatOne() throws Exception {
        pcscd.start().insert(0, register.card(1));
        try (Child rival = new Child(pcscd.serving(RivalProgram.command("holding")))) {
            rival.awaitOutput(1);
            start("read", ALL, "--http-port=0");
            pcscd.insert(1, register.card(2));
            assertThat(next().toString()).contains("Virtual PCD 00 01", "Proef2");
            awaitProblem(new StatusClient(cardwire), "Virtual PCD 00 00: another program");
        }
        assertThat(next().toString()).contains("Virtual PCD 00 00", "Proef1");
    }

    @Test
    void aThousandCardsPulledMidReadLeaveNothingBehind() throws Exception {
        pcscd.startSpedUp();
        start("read", ALL + "&pollInterval=2");
        ReferenceEid card = register.card(1);
        present(card);
        int descriptors = Descriptors.of(cardwire).size();
        for (int i = 0; i < 1000; i++) {
            pcscd.insert(0, card, i % 2);
            assertThat(next().at("/error/kind").asText()).isEqualTo("incomplete");
            assertThat(next().get("event").asText()).isEqualTo("removed");
        }
        assertThat(present(register.card(2)).at("/eid/name").asText()).isEqualTo("Proef2");
        assertThat(Descriptors.of(cardwire)).hasSizeLessThanOrEqualTo(descriptors + 2);
    }

    @Test
    void portsGivesAUriWithWhichAKameletAndAProducerReachTheCard() throws Exception {
        pcscd.start().insert(1, register.card(7));
        String uri;
        try (Cardwire ports = new Cardwire(pcscd.serving(Cardwire.command("ports", "--json")))) {
            List<JsonNode> readers = ports.finish().stream()
                    .filter(port -> port.path("driver").asText().equals("pcsc"))
                    .toList();
            assertThat(readers)
                    .extracting(reader -> reader.get("device").asText())
                    .containsExactly("Virtual PCD 00 00", "Virtual PCD 00 01");
            uri = readers.get(1).get("path").asText();
        }
        Path routes = Files.writeString(folder.resolve("routes.yaml"), """
                - from:
                    uri: kamelet:pcsc-source?trustStore=none
                    steps:
                      - to: "%1$s?operation=readCard&trustStore=none"
                      - to: stream:out
                      - setBody: {constant: "00A4080C063F00DF014033 00"}
                      - to: "%1$s?operation=apdu"
                      - setBody: {constant: "00B0000205"}
                      - to: "%1$s?operation=apdu"
                      - setBody: {simple: "${header.CamelPcscStatusWord}"}
                      - to: stream:out
                """.formatted(uri));
        start("run", routes.toString());
        assertThat(next().toString()).contains("Proef7", "Virtual PCD 00 01");
        assertThat(next().asText()).isEqualTo("9000");
    }

    @Test
    void aCommandWithDataKeepsItsLeOnlyUnderT1() throws Exception {
        String select = "00A4080C063F00DF014040";
        pcscd.start();
        start(
                "run",
                Files.writeString(folder.resolve("routes.yaml"), """
                - from:
                    uri: pcsc:all?trustStore=none
                    steps:
                      - setVariable: {name: read, simple: "${body}"}
                      - setBody: {constant: "%s00"}
                      - to: pcsc:all?operation=apdu
                      - setBody: {variable: read}
                      - to: stream:out
                """.formatted(select))
                        .toString());

        ReferenceEid t0 = register.card(1);
        pcscd.insert(0, t0);
        assertThat(next().at("/eid/name").asText()).isEqualTo("Proef1");
        ReferenceEid t1 = register.card(2).offeringT1();
        pcscd.insert(1, t1);
        assertThat(next().at("/eid/name").asText()).isEqualTo("Proef2");

        assertThat(t0.commands()).endsWith(select);
        assertThat(t1.commands()).endsWith(select + "00");
    }

    @Test
    void portsSaysWhyAUsbReaderIsNotListed() throws Exception {
        Path device = Files.createDirectories(folder.resolve("root/sys/bus/usb/devices/1-1:1.0"));
        Files.writeString(device.resolve("bInterfaceClass"), "0b\n");
        start("ports", "--system-root=" + folder.resolve("root"));
        assertThat(cardwire.finish()).isEmpty();
        assertThat(cardwire.errors().get(0)).contains("USB card reader", "install pcscd");
    }
}
