package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import io.cardwire.card.camel.CardSimulator;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.idgetter.IdGetterSimulator;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.health.HealthCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The option cards works on every reader. All numbers are made up. */
class CardListsTest {
    private static final String CITIZEN = "592123456732";

    @RegisterExtension
    final Routes routes = new Routes();

    @TempDir
    Path folder;

    private Path list(String... numbers) throws IOException {
        return Files.writeString(folder.resolve("cards.csv"), "cardNumber\n" + String.join("\n", numbers));
    }

    private static CardEvent card(String number) {
        return SampleCards.eids().get(0).toBuilder().cardNumber(number).build();
    }

    private Routes.Inbox door(String scheme, CardSimulator simulator, Path list) throws Exception {
        routes.context().getRegistry().bind("reader", simulator);
        Routes.Inbox door = routes.from(scheme + ":sim?simulator=#reader&events=read,error&rejectOn=unknownCard&cards="
                + list + (scheme.equals("bdx118") ? "&layout=declared&preset=door" : ""));
        await().until(() -> door.health().getState() == HealthCheck.State.UP);
        return door;
    }

    private static CardSimulator simulator(String scheme) {
        return switch (scheme) {
            case "bdx118" -> new Bdx118Simulator(Bdx118Layout.door());
            case "idgetter" -> new IdGetterSimulator();
            default -> new ChipdriveSimulator();
        };
    }

    @ParameterizedTest
    @CsvSource({
        "idgetter, 592-1234567-32, 592123456732, 592000000182",
        "bdx118, 592-1234567-32, 592123456732, 592000000182",
        "bdx118, B 0001234 70, B000123470, 000123470",
        "bdx118, 1234567-48, 123456748, 000123456748",
        "chipdrive, 592-1234567-32, 592123456732, 592000000182",
        "chipdrive, B000123470, B000123470, 000000123470",
        "chipdrive, 1234567-48, 123456748, B123456748"
    })
    void onlyAListedCardIsARead(String scheme, String cell, String member, String stranger) throws Exception {
        CardSimulator simulator = simulator(scheme);
        Routes.Inbox door = door(scheme, simulator, list(cell));
        assertThat(door.health().getDetails()).containsEntry("cards", 1).doesNotContainKey("idleSafeguards");

        simulator.insert(card(stranger));
        assertThat(door.next(CardEvent.class).error().message()).isEqualTo("rejected for unknownCard");
        simulator.insert(card(member));
        assertThat(door.next(CardEvent.class).cardNumber()).isEqualTo(member);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bdx118", "idgetter", "chipdrive"})
    void aCardThatIsTakenOffTheListIsRejected(String scheme) throws Exception {
        CardSimulator simulator = simulator(scheme);
        Routes.Inbox door = door(scheme, simulator, list(CITIZEN));
        list();
        await().until(() -> door.health().getDetails().get("cards").equals(0));

        simulator.insert(card(CITIZEN));
        assertThat(door.next(CardEvent.class).error().kind()).isEqualTo(ErrorKind.REJECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bdx118", "idgetter", "chipdrive"})
    void aMissingListStopsTheStart(String scheme) {
        assertThatThrownBy(() -> routes.from(scheme + ":sim?cards=" + folder.resolve("none.csv")))
                .hasStackTraceContaining("none.csv: no such file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bdx118:sim?layout=declared", "chipdrive:sim?read=balance"})
    void aReaderThatGivesNoNumberSaysSo(String uri) throws Exception {
        Routes.Inbox door = routes.from(uri + "&cards=" + list(CITIZEN));
        assertThat(door.health().getDetails().get("idleSafeguards"))
                .asString()
                .contains("cards makes every card an unknownCard");
    }

    @Test
    void aReadThatAProducerAsksForIsCheckedToo() throws Exception {
        CardSimulator simulator = new ChipdriveSimulator();
        simulator.insert(card(CITIZEN));
        routes.context().getRegistry().bind("reader", simulator);
        routes.context().start();

        CardEvent read = routes.context()
                .createProducerTemplate()
                .requestBody(
                        "chipdrive:sim?simulator=#reader&operation=readCard&cards=" + list(), null, CardEvent.class);
        assertThat(read.warnings()).contains(Warning.UNKNOWN_CARD);
    }
}
