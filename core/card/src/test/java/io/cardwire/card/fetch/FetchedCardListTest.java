package io.cardwire.card.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.EventType;
import io.cardwire.card.rules.CardOptions;
import io.cardwire.card.rules.CardRules;
import io.cardwire.card.rules.EventStamper;
import io.cardwire.card.rules.Supply;
import io.cardwire.device.file.OwnerOnly;
import io.cardwire.device.file.Sha256;
import io.cardwire.testing.CapturedLog;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FetchedCardListTest {
    private static final String ANNA = "592123456732";
    private static final String BOB = "591765432156";
    private static final String DOWN = answer(503, "", "");
    private static final String STALLS = "HTTP/1.1 200 OK\r\nX-Stalls: ";

    @TempDir
    Path folder;

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final CardOptions options = new CardOptions();
    private volatile UnaryOperator<String> answers = request -> list(ANNA);
    private ServerSocket server;
    private Path copy;

    @BeforeEach
    void serve() throws IOException {
        server = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
        new Thread(this::answerAll).start();
        copy = folder.resolve("lists/copy.csv");
        options.setCards(url("/staff.csv?key=hunter2"));
        options.setCardsCache(copy.toString());
        options.setCardsToken("hunter3");
        options.setCardsInterval(100);
    }

    @AfterEach
    void stop() throws IOException {
        server.close();
    }

    private void answerAll() {
        while (!server.isClosed()) {
            try (Socket client = server.accept()) {
                BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
                String request = in.lines().takeWhile(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
                String answer = answers.apply(request);
                requests.add(request);
                client.getOutputStream().write(answer.getBytes(UTF_8));
                if (answer.contains("X-Stalls")) {
                    in.read();
                }
            } catch (IOException | RuntimeException e) {
                // The client has left, or the test is over.
            }
        }
    }

    private String url(String path) {
        return "http://127.0.0.1:" + server.getLocalPort() + path;
    }

    private static String answer(int status, String headers, String body) {
        return "HTTP/1.1 %d X\r\nConnection: close\r\n%sContent-Length: %d\r\n\r\n%s"
                .formatted(status, headers, body.length(), body);
    }

    private static String list(String number) {
        return answer(200, "ETag: \"" + number + "\"\r\n", "cardNumber\n" + number + "\n");
    }

    private CardRules open() {
        return new CardRules(options, Supply.ALL, new EventStamper("door", "test", Clock.systemUTC())).open();
    }

    private static boolean admits(CardRules rules, String number) {
        return rules.apply(CardEvent.read().cardType(CardType.EID).cardNumber(number))
                        .event()
                == EventType.READ;
    }

    private static Map<String, Object> health(CardRules rules) {
        Map<String, Object> details = new HashMap<>();
        details.put("problem", rules.inspect(details));
        return details;
    }

    private void awaitFetches() {
        int before = requests.size();
        await().until(() -> requests.size() > before + 1);
    }

    @Test
    void readersFollowOneListThatIsFetchedOnlyIfItChanged() throws IOException {
        answers = request -> request.contains("If-None-Match: \"" + ANNA) ? answer(304, "", "") : list(ANNA);
        try (CardRules second = open()) {
            try (CardRules first = open()) {
                assertThat(admits(first, ANNA)).isTrue();
                awaitFetches();
            }
            assertThat(requests).allMatch(request -> request.contains("Authorization: Bearer hunter3"));
            assertThat(requests)
                    .filteredOn(request -> !request.contains("If-None-Match"))
                    .hasSize(1);
            assertThat(health(second))
                    .containsEntry("problem", null)
                    .containsEntry("cards", 1)
                    .containsEntry("cardListDigest", Sha256.of(copy))
                    .containsKey("cardListAgeSeconds")
                    .doesNotContainKey("cardListFetchProblem");
            if (OwnerOnly.POSIX) {
                assertThat(Files.getPosixFilePermissions(copy)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
            }

            Files.delete(copy);
            await().until(() -> Files.exists(copy));
            answers = request -> list(BOB);
            await().until(() -> admits(second, BOB));
            assertThat(admits(second, ANNA)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n",
                "HTTP/1.1 200 OK\r\nContent-Length: 18\r\n\r\n<html>Login</html>",
                "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\nContent-Length: 4\r\n\r\nuid\n",
                "HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\ncardNumber\n591765432156\n",
                "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n18\r\ncardNumber\n591765432156\n\r\n",
                "HTTP/1.1 200 OK\r\n\r\ncardNumber\n591765432156\n",
                "HTTP/1.1 200 OK\r\nContent-Length: 999999999\r\n\r\ncardNumber\n",
                "HTTP/1.1 206 Part\r\nContent-Length: 11\r\n\r\ncardNumber\n",
                "HTTP/1.1 401 No\r\nContent-Length: 0\r\n\r\n",
                "HTTP/1.1 302 On\r\nLocation: /again?key=hunter2\r\nContent-Length: 0\r\n\r\n",
                "HTTP/1.1 302 On\r\nLocation: /a b?key=hunter2\r\nContent-Length: 0\r\n\r\n",
                "no HTTP"
            })
    void onlyAWholeListReplacesTheCopy(String broken) {
        try (CapturedLog log = new CapturedLog();
                CardRules rules = open()) {
            answers = request -> broken;
            await().until(() -> health(rules).containsKey("cardListFetchProblem"));
            assertThat(copy).hasContent("cardNumber\n" + ANNA);
            assertThat(admits(rules, ANNA)).isTrue();
            assertThat(health(rules)).containsEntry("problem", null);
            assertThat(log.text() + health(rules)).contains("/staff.csv").doesNotContain("hunter");
        }
    }

    @Test
    void startsOfflineFromItsOwnCopyAndFromNoOther() {
        open().close();
        answers = request -> DOWN;
        try (CardRules rules = open()) {
            assertThat(admits(rules, ANNA)).isTrue();
            assertThat(health(rules)).containsEntry("problem", null).containsKey("cardListAgeSeconds");
        }

        options.setCards(url("/other.csv"));
        options.setAccept("unknownCard");
        try (CardRules rules = open()) {
            assertThat(admits(rules, ANNA)).isFalse();
            assertThat(health(rules).get("problem")).asString().contains("nobody is admitted", "503");
            answers = request -> list(BOB);
            await().until(() -> health(rules).get("problem") == null);
            assertThat(admits(rules, BOB)).isTrue();
        }
    }

    @Test
    void aListWithoutTheHoldersColumnDoesNotReplaceTheCopy() {
        answers = request -> answer(200, "", "name,cardNumber\nAnna," + ANNA);
        options.setHolder("name");
        try (CardRules rules = open()) {
            answers = request -> list(BOB);
            await().until(() -> health(rules).containsKey("cardListFetchProblem"));
            assertThat(copy).content().contains(ANNA);
        }
    }

    @Test
    void aBlockInAListThatDoesNotLoadHoldsUntilOneDoes() {
        try (CardRules rules = open()) {
            answers = request -> answer(200, "", "cardNumber,blocked\n" + ANNA + ",yes\n5.91765E+11,\n");
            await().until(() -> !admits(rules, ANNA));
            assertThat(copy).hasContent("cardNumber\n" + ANNA);
        }
        answers = request -> answer(200, "", "<html>");
        try (CardRules rules = open()) {
            assertThat(admits(rules, ANNA)).isFalse();
            answers = request -> list(ANNA);
            await().until(() -> admits(rules, ANNA));
        }
    }

    @Test
    void anEmptiedListAdmitsNobodyAndIsNotReady() {
        try (CardRules rules = open()) {
            answers = request -> answer(200, "", "cardNumber\n");
            await().until(() -> health(rules).get("problem") != null);

            assertThat(admits(rules, ANNA)).isFalse();
            assertThat(health(rules).get("problem"))
                    .asString()
                    .contains("no cards")
                    .doesNotContain("hunter");
            answers = request -> list(ANNA);
            await().until(() -> health(rules).get("problem") == null);
            assertThat(admits(rules, ANNA)).isTrue();
        }
    }

    /** A second load would come only after the copy has stayed the same for longer than this test's interval. */
    @Test
    void aFetchedListIsInUseAsSoonAsItIsChecked() {
        try (CardRules rules = open()) {
            List<Boolean> admittedAtTheNextFetch = new CopyOnWriteArrayList<>();
            answers = request -> {
                if (request.contains(BOB)) {
                    admittedAtTheNextFetch.add(admits(rules, BOB));
                }
                return list(BOB);
            };
            await().until(() -> !admittedAtTheNextFetch.isEmpty());

            assertThat(admittedAtTheNextFetch).containsOnly(true);
        }
    }

    @Test
    void aReaderWhoseColumnTheCopyLacksAdmitsNobodyUntilAListHasIt() {
        try (CardRules plain = open()) {
            options.setHolder("name");
            try (CardRules named = open()) {
                assertThat(List.of(admits(plain, ANNA), admits(named, ANNA))).containsExactly(true, false);
                assertThat(health(named).get("problem")).asString().contains("'name'");

                answers = request -> answer(200, "", "name,cardNumber\nAnna," + ANNA);
                await().until(() -> admits(named, ANNA) && health(plain).get("problem") == null);
            }
        }
    }

    @Test
    void aFileThatWasNotFetchedIsNotOverwritten() throws IOException {
        options.setCardsCache(
                Files.writeString(folder.resolve("own.csv"), "uid").toString());
        assertThatThrownBy(this::open).hasMessageContaining("not overwritten");
        assertThat(folder.resolve("own.csv")).hasContent("uid");
    }

    @Test
    void aDamagedCopyIsFetchedAgain() throws IOException {
        open().close();
        Files.writeString(copy, "damaged");
        answers = request -> DOWN;
        try (CardRules rules = open()) {
            assertThat(admits(rules, ANNA)).isFalse();
            answers = request -> list(ANNA);
            await().until(() -> admits(rules, ANNA));
        }
    }

    @Test
    void theTokenDoesNotFollowARedirect() {
        answers = request -> request.contains("/moved") ? list(BOB) : answer(302, "Location: /moved\r\n", "");
        try (CardRules rules = open()) {
            assertThat(admits(rules, BOB)).isTrue();
            assertThat(requests.get(1)).contains("/moved").doesNotContain("hunter");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {STALLS, STALLS + "1\r\nContent-Length: 99\r\n\r\ncardNumber\n"})
    void aFetchEndsInTime(String begun) {
        answers = request -> begun;
        ListOrigin origin = ListOrigin.of(url("/"), null, null, copy.toString(), 100);
        ListDownload download = new ListDownload(origin, Duration.ofMillis(200), 100);
        assertThatThrownBy(() -> download.fetch(Map.of(), OutputStream.nullOutputStream()))
                .hasMessageContaining("no whole answer");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://lists.invalid/?hunter2",
                "http://127.0.0.1.invalid/",
                "https://me:hunter2@localhost/",
                "https://localhost/a b?hunter2"
            })
    void refusesAnUnsafeUrlWithoutQuotingIt(String url) {
        assertThatThrownBy(() -> ListOrigin.of(url, null, null, "copy.csv", 100))
                .hasMessageContaining("https")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void twoListsCannotShareACopy() {
        try (CardRules first = open()) {
            options.setCards(url("/other.csv"));
            assertThatThrownBy(this::open).hasMessageContaining("its own file");
            assertThat(admits(first, ANNA)).isTrue();
        }
    }
}
