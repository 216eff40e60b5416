package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console in Chromium. Screenshots go to target/screenshots. */
@Tag("system")
class ConsoleBrowserIT {
    private static final String REVEAL = "//button[@id='reveal']";
    private static final String EVENT = "//ol/li";
    private static final String FITS = "document.documentElement.scrollWidth <= innerWidth";

    private static final String OUTBOX = "//article[contains(@class, 'outbox')]";
    private static final String RESULT_IS_IN_VIEW = """
            (({top, bottom}) => top >= document.querySelector('header').offsetHeight && bottom <= innerHeight)(
                document.activeElement.closest('article').querySelector('.notice').getBoundingClientRect())""";

    private static String tile(String reader) {
        return "//article[.//h3='" + reader + "']";
    }

    private static void press(Chromium browser, String reader, String button) {
        browser.click(tile(reader) + "//button[.='" + button + "']");
    }

    private static String display(String reader, String cells) {
        return tile(reader) + "//*[@aria-label='Balance Reader: [" + cells + "]']";
    }

    private static String notice(String reader, String tone) {
        return tile(reader) + "/*[@class='notice " + tone + "']";
    }

    /** Wide and phone-sized, light and dark. */
    private static void assertLegible(Chromium browser, String name) throws IOException {
        for (String scheme : List.of("dark", "light")) {
            browser.prefer(scheme);
            browser.resize(360, 1600);
            browser.screenshot(name + "-phone-" + scheme);
            assertThat(browser.evaluate(FITS)).isEqualTo(true);
            browser.resize(1280, 1060);
            browser.screenshot(name + "-wide-" + scheme);
            assertThat(browser.accessibilityFaults()).as(scheme).isEmpty();
        }
    }

    @Test
    void theTour() throws IOException {
        try (Cardwire cardwire = Cardwire.start("demo", "--http-port=0");
                Chromium browser = new Chromium(new StatusClient(cardwire).address())) {
            browser.awaitText(tile("lobby"), "Ready", "bdx118:sim:lobby");
            browser.awaitText(EVENT, "eID at lobby", "••••••");
            press(browser, "canteen", "Insert purse");
            browser.awaitElement(display("canteen", "----------"));
            assertThat(browser.html()).doesNotContain("Voorbeeld", "592123456732", "12.50");

            press(browser, "gate", "Damage a byte");
            browser.awaitText(EVENT, "Card misread at gate", "Try the card again.");
            assertThat(browser.evaluate("document.body.innerText").toString()).doesNotContain("checksum");
            browser.click(notice("gate", "bad") + "//summary");
            browser.awaitText(notice("gate", "bad"), "checksum");
            press(browser, "door", "Insert card");
            browser.awaitText(tile("relay:sim:door"), "Open");
            browser.awaitText(tile("relay:sim:door"), "Closed");
            press(browser, "door", "Flip a bit");
            browser.awaitText(EVENT, "Card misread at door");
            press(browser, "gate", "Expired eID");
            browser.awaitText(EVENT, "eID at gate", "The card has expired.");
            press(browser, "turnstile", "Unplug");
            browser.awaitText(tile("turnstile"), "Not connected", "Check its cable.", "Plug in");
            assertThat(browser.evaluate("document.activeElement.textContent")).isEqualTo("Plug in");
            browser.awaitText("//a[@href='check-in']", "A form that fills itself");

            browser.click(REVEAL);
            browser.awaitText(EVENT, "Anna Maria Voorbeeld", "The card has expired.");
            press(browser, "canteen", "Insert purse");
            browser.awaitElement(display("canteen", "      12.50"));
            browser.awaitText(notice("gate", "doubtful"), "The card has expired.", "Ask for a valid card.");
            browser.evaluate("scrollTo(0, 0)");
            assertLegible(browser, "tour");
            press(browser, "canteen", "Unplug");
            browser.awaitElement(display("canteen", " ".repeat(10)));
            press(browser, "canteen", "Plug in");
            browser.awaitElement(display("canteen", "      12.50"));

            press(browser, "turnstile", "Plug in");
            browser.awaitText(tile("turnstile"), "Ready", "1 reconnect");
            press(browser, "lobby", "Pull out early");
            browser.awaitText(EVENT, "Card partly read at lobby");
            browser.resize(360, 640);
            press(browser, "canteen", "Upside down");
            browser.awaitText(notice("canteen", "bad"), "Card upside down?", "Turn the card over");
            assertThat(browser.evaluate(RESULT_IS_IN_VIEW)).isEqualTo(true);
            browser.screenshot("upside-down");
            browser.resize(1280, 800);
            browser.awaitElement(display("canteen", "Err       "));
            press(browser, "canteen", "Remove");
            browser.awaitElement(display("canteen", " ".repeat(10)));
            assertThat(browser.complaints()).isEmpty();

            cardwire.signal("TERM");
            browser.awaitText("//main", "Cardwire has stopped", "Start it again");
            assertThat(browser.evaluate("document.body.innerText").toString()).doesNotContain("None", "Ready");
            assertThat(browser.html()).doesNotContain("Voorbeeld");
            assertLegible(browser, "stopped");
        }
    }

    @Test
    void aRefusalAndAReceiverThatTurnsReadsDownGetTheirNextStep(@TempDir Path folder) throws IOException {
        Path cards = Files.writeString(folder.resolve("cards.csv"), "cardNumber,cardType\n1525354555,XEID\n");
        try (WebServer receiver = new WebServer()) {
            receiver.answer(Collections.nCopies(100, 401).toArray(Integer[]::new));
            try (Cardwire cardwire = Cardwire.start(
                    "read",
                    "pcsc:sim?name=desk&cards=" + cards + "&events=read,error",
                    "--to=" + receiver.url(),
                    "--outbox=" + folder.resolve("outbox"),
                    "--http-port=0")) {
                StatusClient console = new StatusClient(cardwire);
                try (Chromium browser = new Chromium(console.address() + "/?key=" + console.key())) {
                    browser.awaitText(EVENT, "Card refused", "not on the list", "Ask whoever keeps the list.");
                    browser.awaitText(OUTBOX, "cannot be reached", "reads are kept");
                    receiver.start();
                    browser.awaitText(OUTBOX, "does not accept Cardwire's password", "Tell your administrator.");
                    assertLegible(browser, "refused");
                }
            }
        }
    }

    @Test
    void aCardOfAnotherKindIsCalledThat() throws IOException {
        try (Cardwire cardwire = Cardwire.start("read", "chipdrive:sim?name=desk&read=atr", "--http-port=0")) {
            StatusClient console = new StatusClient(cardwire);
            try (Chromium browser = new Chromium(console.address() + "/?key=" + console.key())) {
                browser.awaitText(notice("desk", "doubtful"), "may be a bank card", "Ask for an identity card.");
            }
        }
    }

    @Test
    void theLoggedAddressOpensTheConsole() throws IOException {
        try (Cardwire cardwire = Cardwire.start("read", "idgetter:sim?name=door", "--http-port=0")) {
            StatusClient console = new StatusClient(cardwire);
            try (Chromium browser = new Chromium(console.address() + "/?key=" + console.key())) {
                browser.awaitText(tile("door"), "Ready");
                assertThat(browser.complaints()).isEmpty();
                assertThat(browser.evaluate("document.body.innerText").toString())
                        .doesNotContain("fills itself");
            }
        }
    }

    @Test
    void aNameThatIsHtmlStaysTextBehindAToken(@TempDir Path folder) throws IOException {
        String name = "<img src=x onerror=alert(1)><b>" + "W".repeat(60);
        String givenNames = "</dd><script>document.title='hit'</script>";
        String token = "made-up-token-0123456789";
        try (Pty reader = new Pty();
                WebServer receiver = new WebServer();
                Cardwire cardwire = Cardwire.start(
                        "read",
                        "bdx118:" + reader.path()
                                + "?layout=declared&name=%3Ci%3Edesk&fields=name,givenNames&fieldId=true",
                        "--to=" + receiver.url(),
                        "--outbox=" + folder.resolve("outbox"),
                        "--http-port=0",
                        "--http-token=" + token);
                Chromium browser = new Chromium(
                        new StatusClient(cardwire).address().replace("//", "//installer:" + token + "@"))) {
            receiver.answer(Collections.nCopies(100, 503).toArray(Integer[]::new));
            receiver.start();
            cardwire.awaitOpen(reader.path());
            browser.click(REVEAL);
            reader.write(("007" + name + "\n\r008" + givenNames + "\n\r").getBytes(UTF_8));

            browser.click(EVENT + "//summary");
            browser.awaitText(EVENT, "at <i>desk", givenNames + " " + name, "Given names");
            browser.click(OUTBOX + "//summary");
            browser.awaitText(OUTBOX, "Retrying", "1 waiting", "503");
            assertThat(browser.evaluate("document.querySelectorAll('main img, main script, main i').length"))
                    .isEqualTo(0L);
            assertThat(browser.evaluate("document.title")).isEqualTo("Cardwire");
            assertThat(browser.complaints()).isEmpty();
            browser.resize(360, 900);
            browser.screenshot("html-name");
            assertThat(browser.evaluate(FITS)).isEqualTo(true);
        }
    }
}
