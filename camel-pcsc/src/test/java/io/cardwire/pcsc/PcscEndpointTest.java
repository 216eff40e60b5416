package io.cardwire.pcsc;

import static io.cardwire.pcsc.Events.awaitProblem;
import static io.cardwire.pcsc.Events.next;
import static io.cardwire.testing.FuzzInput.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ChipStatus;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import io.cardwire.testing.MadeUpRegister;
import io.cardwire.testing.OptionTables;
import io.cardwire.testing.ReferenceEid;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import javax.smartcardio.ResponseAPDU;
import org.apache.camel.Message;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PcscEndpointTest {
    private static final String SIM = "pcsc:sim?simulator=#reader&pollInterval=5&events=read,removed,error";
    private static final CardEvent ANNA = SampleCards.eids().get(0);
    private static final Eid KEPT_OF_ANNA =
            ANNA.eid().with(EidKey.NATIONAL_NUMBER, null).with(EidKey.SPECIAL_STATUS, null);

    @RegisterExtension
    final Routes routes = new Routes();

    private final PcscSimulator reader = new PcscSimulator();

    @BeforeEach
    void bindReader() {
        routes.bind("reader", reader);
    }

    @Test
    void readsAnEidAPurseAndAnyOtherCardOnceEach() throws Exception {
        Routes.Inbox inbox = routes.from(SIM);
        reader.insert(ANNA);
        Message message = inbox.next();
        CardEvent eid = message.getBody(CardEvent.class);
        assertThat(eid.eid()).isEqualTo(KEPT_OF_ANNA);
        assertThat(eid.toJson())
                .contains("\"reader\":\"Simulated PCSC reader\",\"device\":\"pcsc\"", "\"signature\":\"valid\"");
        assertThat(message.getHeader(PcscConstants.NUMBER)).isEqualTo("592123456732");

        reader.insertPurse(1250);
        assertThat(inbox.next(CardEvent.class).toJson()).contains("\"removed\"", "Simulated PCSC reader");
        assertThat(inbox.next(CardEvent.class).balance().records().get(0).text())
                .isEqualTo("12.50");

        reader.insertProcessor("3B00", command -> new ResponseAPDU(hex("6D00")));
        assertThat(next(inbox, 1)).containsExactly("removed");
        assertThat(inbox.next(CardEvent.class).toJson()).contains("\"cardType\":\"OTHER\",\"atr\":\"3B00\"");
        reader.remove();
        assertThat(next(inbox, 1)).containsExactly("removed");
    }

    @Test
    void takesTheCommonOptions() throws Exception {
        Routes.Inbox inbox = routes.from(SIM + "&name=desk&omit=nationalNumber&photo=true&read=eid");
        reader.insert(ANNA);
        assertThat(inbox.next(CardEvent.class).toJson())
                .contains("\"reader\":\"desk\"", "\"photo\"")
                .doesNotContain("85073003427");

        reader.insertPurse(1);
        assertThat(next(inbox, 2)).containsExactly("removed", "malformed");
    }

    @ParameterizedTest
    @CsvSource({
        "keep=name, false",
        "keep=none, false",
        "'omit=street,zip,municipality', false",
        "keep=zip, true",
        "omit=street, true"
    })
    void theAddressIsReadOnlyIfAPartOfItIsKept(String privacy, boolean needed, @TempDir Path folder) throws Exception {
        MadeUpRegister register = MadeUpRegister.in(folder);
        Routes.Inbox inbox = routes.from(SIM + "&" + privacy + "&" + register.options());
        ReferenceEid card = register.card(1);
        reader.insertProcessor(card.atr(), card);
        String read = inbox.next(CardEvent.class).toJson();
        assertThat(read).contains("\"signature\":\"valid\",\"chip\":\"genuine\"");
        assertThat(read.contains("\"zip\"")).isEqualTo(needed);
        assertThat(card.commands())
                .filteredOn(sent -> sent.matches(".*DF01403[34]"))
                .hasSize(needed ? 2 : 0);

        ReferenceEid forged = card.copyWithoutKeyTag();
        reader.insertProcessor(forged.atr(), forged);
        assertThat(next(inbox, 2)).containsExactly("removed", "signature");
    }

    @Test
    void aMuteOrPulledCardIsOneErrorAndTheNextIsRead() throws Exception {
        Routes.Inbox inbox = routes.from(SIM);
        reader.insertMute();
        assertThat(inbox.next(CardEvent.class).error().message()).contains("upside down");

        reader.pullAfter(2);
        reader.insert(ANNA);
        assertThat(next(inbox, 3)).containsExactly("removed", "incomplete", "removed");
        reader.insert(ANNA);
        assertThat(next(inbox, 1)).containsExactly("Voorbeeld");
    }

    @Test
    void plainSimPresentsMadeUpCards() throws Exception {
        assertThat(next(routes.from("pcsc:sim?simulationInterval=1&pollInterval=5"), 5))
                .containsExactly("Voorbeeld", "Exemple", "Muster", "Örnek", "OTHER");
    }

    @Test
    void simulatedCardsProveTheirChips() throws Exception {
        assertThat(routes.from("pcsc:sim?challenge=true").next(CardEvent.class).chip())
                .isEqualTo(ChipStatus.GENUINE);
    }

    @Test
    void allRoutesShareOneChallengeWhichAReplugOrARestartDoesNotRepeat(@TempDir Path folder) throws Exception {
        MadeUpRegister register = MadeUpRegister.in(folder);
        String uri = "pcsc:sim?simulator=#reader&pollInterval=5&events=read,error&" + register.options();
        Routes.Inbox first = routes.from(uri);
        Routes.Inbox second = routes.from(uri + "&read=eid");
        ReferenceEid card = register.card(1);
        reader.insertProcessor(card.atr(), card);
        assertThat(first.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);
        assertThat(second.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);

        routes.context().getRouteController().stopRoute(second.routeId());
        for (int flap = 0; flap < 3; flap++) {
            reader.unplug();
            awaitProblem(first, "no reader is attached");
            reader.plugIn();
            assertThat(first.next(CardEvent.class).error().reasons()).containsExactly(Warning.CHIP_REFUSED);
        }
        assertThat(first.health().getDetails()).containsEntry("reconnects", 3L);
        routes.context().getRouteController().stopRoute(first.routeId());
        routes.context().getRouteController().startRoute(first.routeId());
        assertThat(first.next(CardEvent.class).error().reasons()).containsExactly(Warning.CHIP_REFUSED);
        assertThat(card.challenges()).isOne();

        reader.insertProcessor(card.atr(), card);
        assertThat(first.next(CardEvent.class).chip()).isEqualTo(ChipStatus.GENUINE);
        assertThat(card.challenges()).isEqualTo(2);
    }

    @Test
    void noThreadOutlivesItsRoute() throws Exception {
        Routes.Inbox inbox = routes.from(SIM + "&name=short-lived");
        awaitProblem(inbox, null);
        Callable<Long> threads = () -> Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().contains("short-lived"))
                .count();
        assertThat(threads.call()).isEqualTo(3);

        routes.context().getRouteController().stopRoute(inbox.routeId());
        await().until(threads, count -> count == 0);
    }

    @ParameterizedTest
    @CsvSource({
        "pcsc:sim?read=sis, 'auto, eid, balance, atr'",
        "pcsc:sim?challenge=true&trustStore=none, challenge cannot go with trustStore=none",
        "pcsc:sim?challenge=true&read=atr, challenge needs read=eid",
        "pcsc:sim?trustStore=builtin:belgie, accepts builtin:belgium",
        "pcsc:sim?pollInterval=0, pollInterval",
        "pcsc:sim?baudRate=9600, baudRate",
        "pcsc:all?simulator=#reader, needs the endpoint pcsc:sim"
    })
    void refusesWrongOptions(String uri, String words) {
        assertThatThrownBy(() -> routes.from(uri)).hasStackTraceContaining(words);
    }

    @Test
    void aCheckThatCanNeverBeMadeStopsTheStart() {
        assertThatThrownBy(() -> routes.from(SIM + "&read=atr&rejectOn=expired"))
                .hasStackTraceContaining("rejectOn=expired can never be checked: read=atr reads no eID");
    }

    @Test
    void theManualListsTheOptions() throws IOException {
        OptionTables.check("META-INF/io/cardwire/pcsc/pcsc.json", Path.of("../docs/pcsc.md"));
    }
}
