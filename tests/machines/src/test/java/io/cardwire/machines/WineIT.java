package io.cardwire.machines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.linesOf;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.testing.Child;
import io.cardwire.testing.MadeUpRegister;
import io.cardwire.testing.VirtualCard;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Windows zip on its own runtime, under Wine. */
class WineIT {
    private static final String USER = "C:\\users\\root\\AppData";
    private static final String ORIGIN = "https://hotel.example";

    private static Wine wine;

    @BeforeAll
    static void boot(@TempDir Path folder) throws IOException {
        wine = new Wine(folder);
    }

    @AfterEach
    void endTheProgram() {
        wine.killProgram();
    }

    @AfterAll
    static void halt() throws IOException {
        wine.close();
    }

    @Test
    void theDemoReadsAndWrongUsageHasItsStatus() throws IOException {
        assertThat(succeed("cardwire demo --count 3"))
                .filteredOn(line -> line.contains("\"event\":\"read\""))
                .hasSize(3);
        try (Child wrong = wine.batch("cardwire read --colour")) {
            assertThat(wrong.awaitExit()).as("%s", wrong).isEqualTo(2);
        }
    }

    @Test
    void aCardIsVerifiedWithBackslashesInItsOptionsAndSettings() throws Exception {
        MadeUpRegister register = MadeUpRegister.in(Files.createDirectory(wine.path("C:\\trusted")));
        String reader = "pcsc:all?challenge=true&trustStore=C:\\trusted\\root.der";
        Files.writeString(wine.path("C:\\trusted\\new.properties"), "cardwire.readers=" + reader + "\r\n");

        try (VirtualCard card = VirtualCard.insert(wine.path("/srv/slot"), register.card(1), Integer.MAX_VALUE)) {
            for (String arguments : List.of('"' + reader + '"', "--config C:\\trusted\\new.properties")) {
                assertThat(succeed("cardwire read --count 1 " + arguments).get(0))
                        .contains("Proef1", "\"chip\":\"genuine\"");
            }
            assertThat(card.socket().isOpen()).isTrue();
        }
    }

    @Test
    void temporaryFoldersDoNotPileUp() throws IOException {
        Path temporary = Files.createDirectory(wine.path("C:\\scratch"));
        for (int run = 0; run < 3; run++) {
            succeed("set TMP=C:\\scratch\ncardwire ports");
        }
        assertThat(list(temporary)).as("one for each library of the last run").hasSizeBetween(1, 2);
    }

    @Test
    void anOutboxIsPrivateAndOutlivesAKill() throws IOException {
        String delivery = " --to http://127.0.0.1:8000/cards --outbox \"C:\\new box\\x\"";
        Path pending = wine.path("C:\\new box\\x\\pending");
        try (Child first = wine.batch("cardwire read bdx118:sim" + delivery)) {
            first.awaitThat("a backlog", Guest.PATIENCE, () -> events(pending).size() >= 2);
            wine.killProgram();
        }
        List<String> stored =
                events(pending).stream().map(file -> lines(file).get(1)).toList();
        assertPrivate(pending.getParent());

        try (Child receiver =
                wine.start("socat", "TCP-LISTEN:8000,bind=127.0.0.1,fork", "EXEC:/usr/local/bin/receiver")) {
            succeed("cardwire read bdx118:sim --count 1" + delivery);
            assertThat(lines(wine.path("/srv/received"))).as("%s", receiver).startsWith(stored.toArray(String[]::new));
        }
    }

    @ParameterizedTest
    @CsvSource({"visitor-csv, C:\\v, 1", "visitor-log, C:\\visitors\\new, 0"})
    void anExampleLosesNoReadToALockedFile(String example, String folder, int headers) throws IOException {
        String zone = LocalTime.now(ZoneOffset.UTC).getHour() < 23 ? "GMT" : "GMT-02:00"; // far from a new day's file
        String run = """
                set JAVA_OPTS=%%JAVA_OPTS%% -Duser.timezone=%1$s
                cardwire run "%2$s\\examples\\%3$s.yaml" -Dfolder=%4$s -Dzone=%1$s --count 1
                """.formatted(zone, Wine.HOME, example, folder).strip();
        succeed(run);
        Path day = list(wine.path(folder)).stream()
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow();
        assertPrivate(day.getParent());

        Path open = Files.createFile(wine.path("C:\\open"));
        try (Child excel = lock(folder + "\\" + day.getFileName(), "C:\\open")) {
            excel.awaitOutput(1);
            succeed(run);
            assertThat(lines(day)).hasSize(headers + 1);
            Files.delete(open);
            excel.awaitExit();
        }
        succeed(run);
        assertThat(lines(day)).hasSize(headers + 3).doesNotHaveDuplicates();
    }

    @Test
    void theDeskStartsAtLoginAndLogsToAFile() throws IOException {
        Path log = wine.path(USER + "\\Local\\Cardwire\\desk.log");
        String entry = USER + "\\Roaming\\Microsoft\\Windows\\Start Menu\\Programs\\Startup\\cardwire-desk.cmd";
        for (String step :
                List.of("desk-at-login --origin " + ORIGIN + " \"pcsc:sim?name=front&keep=name\"", '"' + entry + '"')) {
            try (Child start = wine.batch(step)) {
                await().atMost(Child.PATIENCE)
                        .untilAsserted(() -> assertThat(log)
                                .as(
                                        "%s%n%s",
                                        start,
                                        list(log.getParent()).stream()
                                                .map(WineIT::lines)
                                                .toList())
                                .content()
                                .contains("7117"));
            }
            try (Child page = wine.start(
                    "curl",
                    "--no-progress-meter",
                    "--no-buffer",
                    "--header",
                    "Origin: " + ORIGIN,
                    "http://127.0.0.1:7117/cards")) {
                page.awaitThat(
                        "a read", Guest.PATIENCE, () -> page.output().toString().contains("\"event\":\"read\""));
                String read = page.output().stream()
                        .filter(line -> line.contains("\"event\":\"read\""))
                        .findFirst()
                        .orElseThrow();
                CardEvent event = CardEvent.fromJson(read.substring("data:".length()));

                assertThat(event.reader()).isEqualTo("front");
                assertThat(log).content().doesNotContain(event.eid().name());
                wine.killProgram();
                Files.delete(log);
            }
        }
    }

    @Test
    void aDeskThatCannotStartSaysWhyInAFile() throws IOException {
        try (Child start = wine.batch("desk-at-login --origin " + ORIGIN + " --colour")) {
            await().atMost(Child.PATIENCE)
                    .untilAsserted(() -> assertThat(wine.path(USER + "\\Local\\Cardwire\\start.log"))
                            .as("%s", start)
                            .content()
                            .contains("--colour"));
        }
    }

    /** Wine shows an access list as a mode, and gives the owner's rights to the group too. */
    private static void assertPrivate(Path folder) throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder)))
                .endsWith("---");
    }

    private static Child lock(String file, String whileThisExists) throws IOException {
        Path classes = Files.createDirectories(wine.path("C:\\io\\cardwire\\machines"));
        try (InputStream code = LockedFile.class.getResourceAsStream("LockedFile.class")) {
            Files.write(classes.resolve("LockedFile.class"), code.readAllBytes());
        }
        return wine.batch("\"%s\\runtime\\bin\\java\" -cp . %s %s %s"
                .formatted(Wine.HOME, LockedFile.class.getName(), file, whileThisExists));
    }

    private static List<String> succeed(String lines) throws IOException {
        try (Child command = wine.batch(lines)) {
            assertThat(command.awaitExit(Guest.PATIENCE)).as("%s", command).isZero();
            return command.output();
        }
    }

    private static List<Path> events(Path pending) {
        return list(pending).stream()
                .filter(file -> file.toString().endsWith(".event"))
                .toList();
    }

    private static List<Path> list(Path folder) {
        return Stream.ofNullable(folder.toFile().list())
                .flatMap(Stream::of)
                .sorted()
                .map(folder::resolve)
                .toList();
    }

    private static List<String> lines(Path file) {
        return linesOf(file, UTF_8);
    }
}
