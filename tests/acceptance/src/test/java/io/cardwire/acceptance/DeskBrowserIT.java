package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.chipdrive.SimulatedCard;
import io.cardwire.testing.Child;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script in Chromium, on an https page of another origin. */
@Tag("system")
class DeskBrowserIT {
    private static final CardEvent ANNA = SampleCards.eids().get(0);
    private static final CardEvent BENOIT = SampleCards.eids().get(1);
    private static final CardEvent DENIZ = SampleCards.eids().get(3);
    private static final String VALUES = "[...new FormData(document.forms[0]).values()].join('|')";

    private final Map<String, String> files = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private HttpsServer site;
    private String origin;

    @BeforeEach
    void startSite(@TempDir Path folder) throws Exception {
        Identity identity = Identity.create(folder, "site");
        site = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.setHttpsConfigurator(new HttpsConfigurator(identity.serving(identity)));
        site.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            byte[] body = files.getOrDefault(path, "").getBytes(UTF_8);
            String type = path.endsWith(".js") ? "text/javascript" : "text/html";
            exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        site.setExecutor(threads); // a connection that the browser opens in advance holds a thread
        site.start();
        origin = "https://127.0.0.1:" + site.getAddress().getPort();
    }

    @AfterEach
    void stopSite() {
        site.stop(0);
        threads.shutdownNow();
    }

    private Chromium open(String html, String... flags) {
        files.put("/", "<!doctype html>" + html);
        return new Chromium(origin, flags);
    }

    private static String script(Desk desk) {
        return "<script src='" + desk.server.address() + "/cardwire.js'></script>";
    }

    private static void expect(Chromium browser, String expression, Object value) {
        await().atMost(Child.PATIENCE)
                .untilAsserted(() -> assertThat(browser.evaluate(expression)).isEqualTo(value));
    }

    @Test
    void oneTagFillsAFormAndTheNextCardReplacesAll() throws IOException {
        try (Desk desk = new Desk(origin, "&photo=true");
                Chromium browser = open(script(desk) + """
                        <form>
                          <input name=a autocomplete="section-one name"> <input name=b autocomplete=additional-name>
                          <input name=c autocomplete=bday type=date> <input name=d autocomplete=bday-year>
                          <select name=e autocomplete=bday-month><option><option value=07>July<option value=8>August</select>
                          <select name=f autocomplete=sex><option><option value=1>Homme<option value=2>Femme</select>
                          <input name=g type=radio value=M data-cardwire=eid.sex> <input name=g type=radio value=V data-cardwire=eid.sex>
                          <textarea name=h autocomplete=street-address></textarea>
                          <input name=i autocomplete=email value=typed> <input name=j autocomplete="section-two name">
                        </form>
                        <input id=off autocomplete=name data-cardwire=off value=mine>
<select id=month autocomplete=bday-month><option value=0>Jan<option value=7>Aug<option value=8>Sep</select>
<p data-cardwire=eid.name></p> <img data-cardwire=photo>
                        """)) {
            desk.insert(BENOIT);
            expect(browser, VALUES, "Benoît Noël Exemple|J|2002-08-14|2002|8|1|M|Rue de l'Essai 7|typed|");
            expect(browser, "document.images[0].naturalWidth", 140L);
            expect(browser, "off.value + month.selectedOptions[0].label", "mineAug");

            desk.insert(ANNA.toBuilder()
                    .eid(ANNA.eid().with(EidKey.NAME, "<b>x</b>"))
                    .build());
            expect(browser, VALUES, "Anna Maria <b>x</b>||1985-07-30|1985|07|2|V|Proefstraat 12 bus 3|typed|");
            assertThat(browser.evaluate("document.querySelector('p').innerHTML"))
                    .isEqualTo("&lt;b&gt;x&lt;/b&gt;");

            browser.evaluate("document.forms[0].b.value = 'typed for Anna'");
            desk.insert(DENIZ);
            expect(browser, VALUES, "Deniz Örnek|||1984||1|M|Testlaan 250|typed|");

            desk.terminal.insert(SimulatedCard.mute());
            expect(browser, VALUES, "|||||||typed|");
            assertThat(browser.evaluate("document.images[0].hasAttribute('src')"))
                    .isEqualTo(false);
        }
    }

    @Test
    void reactAndVueTakeTheValuesEvenIfTheyDrawTheirFormsLate() throws IOException {
        files.put("/react.js", Chromium.library("react/umd/react.production.min.js"));
        files.put("/dom.js", Chromium.library("react-dom/umd/react-dom.production.min.js"));
        files.put("/vue.js", Chromium.library("vue/dist/vue.global.prod.js"));
        try (Desk desk = new Desk(origin, "");
                Chromium browser = open(script(desk) + """
                        <div id=react></div><div id=vue></div>
                        <script src=react.js></script><script src=dom.js></script><script src=vue.js></script>
                        <script>
                        const h = React.createElement;
                        function Guest() {
                          const [guest, set] = React.useState({name: "", initial: "", sex: "", title: ""});
                          const bound = (key) => ({value: guest[key], onChange: (e) => set({...guest, [key]: e.target.value})});
                          const radio = (value) => h("input", {...bound("title"), type: "radio", name: "t", value,
                            checked: guest.title === value, "data-cardwire": "eid.sex"});
                          return h("form", null,
                            h("input", {...bound("name"), autoComplete: "family-name"}),
                            h("input", {...bound("initial"), autoComplete: "additional-name"}),
                            h("select", {...bound("sex"), autoComplete: "sex"}, ["", "M", "F"].map((v) => h("option", {key: v}, v))),
                            radio("M"), radio("F"), h("output", null, Object.values(guest).join()));
                        }
                        function draw() {
                          ReactDOM.createRoot(document.getElementById("react")).render(h(Guest));
                          const fields = {props: ["modelValue"], template: `<input v-for="(token, key) in {name: 'family-name', initial: 'additional-name'}"
                            :autocomplete=token :value=modelValue[key] @input="$emit('update:modelValue', {...modelValue, [key]: $event.target.value})">`};
                          Vue.createApp({components: {fields}, data: () => ({guest: {name: "", initial: ""}, zip: ""}), template:
                            `<fields v-model=guest /><input v-model.lazy=zip autocomplete=postal-code>
                             <output>{{guest.name}},{{guest.initial}},{{zip}}</output>`}).mount("#vue");
                        }
                        const stop = cardwire.on("read", () => { stop(); setTimeout(draw); });
                        </script>
                        """)) {
            String models = "[...document.querySelectorAll('output')].map((o) => o.textContent).join(' ')";
            desk.insert(BENOIT);
            expect(browser, models, "Exemple,J,M,M Exemple,J,4000");
            desk.insert(ANNA);
            expect(browser, models, "Voorbeeld,,F,F Voorbeeld,,9000");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void aHostedCopyTellsEachStateReconnectsAndKeepsWhatWasTyped() throws IOException {
        String log = "log.join(' ')";
        int port;
        try (Desk desk = new Desk(origin, "")) {
            files.put("/cardwire.js", desk.server.get("/cardwire.js").body());
            port = URI.create(desk.server.address()).getPort();
        }
        try (Chromium browser = open("""
                <form><input name=a autocomplete=family-name></form><script src=cardwire.js></script>
                <script>
                const log = [];
                for (const name of ["state", "read", "removed", "error"]) cardwire.on(name, (e) => log.push(e.state ?? e.event));
                const hide = (hidden) => {
                  Object.defineProperty(document, "hidden", {value: hidden, configurable: true});
                  document.dispatchEvent(new Event("visibilitychange"));
                };
                </script>
                """)) {
            expect(browser, log, "noProgram");
            try (Desk desk = new Desk(origin, "", port)) {
                expect(browser, "log.at(-1)", "noCard");
                browser.evaluate("log.length = 0");
                desk.insert(ANNA);
                expect(browser, log, "reading read card");

                browser.evaluate("(document.forms[0].a.value = 'corrected', hide(true), hide(false))");
                browser.evaluate(
                        "document.forms[0].insertAdjacentHTML('beforeend', '<input name=b autocomplete=bday>')");
                expect(browser, VALUES, "corrected|1985-07-30");
                desk.terminal.remove();
                expect(browser, log, "reading read card removed noCard");
                assertThat(browser.evaluate(VALUES)).isEqualTo("corrected|1985-07-30");

                desk.cable.close();
                expect(browser, "log.at(-1)", "noReader");
            }
            expect(browser, "log.at(-1)", "noProgram");
        }
    }

    @Test
    void aTabKeepsItsGuestWhenAnotherTookTheNextCard() throws IOException {
        try (Desk desk = new Desk(origin, "");
                Chromium browser = open(script(desk) + "<form><input name=a autocomplete=family-name></form>"
                        + "<script>const told = []; cardwire.on('state', (e) => told.push(e.state))</script>")) {
            desk.insert(ANNA);
            expect(browser, VALUES, "Voorbeeld");
            desk.terminal.remove();
            expect(browser, "told.at(-1)", "noCard");

            browser.inAnotherTab(() -> {
                desk.insert(BENOIT);
                expect(browser, VALUES, "Exemple");
            });

            expect(browser, "told.at(-1)", "card");
            assertThat(browser.evaluate(VALUES)).isEqualTo("Voorbeeld");
            desk.insert(DENIZ);
            expect(browser, VALUES, "Örnek");
        }
    }

    @Test
    void aSiteOnTheInternetNeedsTheBrowsersPermissionAndTheDesks() throws IOException {
        try (Desk desk = new Desk(origin, "");
                Desk another = new Desk("https://hotel.example", "")) {
            desk.insert(ANNA);
            another.insert(BENOIT);
            files.put("/cardwire.js", desk.server.get("/cardwire.js").body());
            String page = "<form><input name=a autocomplete=family-name></form><script src=cardwire.js %s></script>"
                    + "<script>cardwire.on('state', (e) => document.title = e.state)</script>";
            String asPublic =
                    "--ip-address-space-overrides=" + URI.create(origin).getAuthority() + "=public";
            try (Chromium browser = open(page.formatted(""), asPublic)) {
                browser.permit("loopback-network", "denied");
                expect(browser, "document.title", "noProgram");
                browser.permit("loopback-network", "granted");
                expect(browser, VALUES, "Voorbeeld");
            }
            try (Chromium browser = open(page.formatted("data-desk=" + another.server.address()))) {
                expect(browser, "document.title", "noProgram");
                assertThat(browser.evaluate(VALUES)).isEqualTo("");
                assertThat(another.program.toString()).containsOnlyOnce("add --origin " + origin);
            }
        }
    }

    @Test
    void theDemosFormFillsItself() throws IOException {
        try (Cardwire demo = Cardwire.start("demo", "--http-port=0");
                Chromium browser = new Chromium(new StatusClient(demo).address() + "/check-in")) {
            expect(browser, "document.forms[0][1].value", "Voorbeeld");
            browser.awaitText("//p[@id='state']", "verified");
            browser.resize(760, 470);
            browser.screenshot("check-in");
            browser.click("//button[.='Upside down']");
            expect(browser, "document.forms[0][1].value", "");
            assertThat(browser.complaints()).isEmpty();
        }
    }
}
