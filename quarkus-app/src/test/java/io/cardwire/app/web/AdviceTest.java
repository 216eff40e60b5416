package io.cardwire.app.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.Warning;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.outbox.spi.OutboxStatus;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class AdviceTest {
    @ParameterizedTest
    @EnumSource(names = {"EID", "BALANCE"})
    void aBankCardIsTheWrongCard(CardChoice.Mode mode) {
        CardChoice choice = new CardChoice(mode, EidReader.PLAIN);
        CardFault fault = catchThrowableOfType(
                CardFault.class, () -> choice.read(new byte[] {0x3B, 0}, null, new ChallengeRecord()));

        assertThat(Advice.of(new CardError(fault.kind(), String.valueOf(fault.getMessage()))))
                .extracting(Advice::title)
                .containsExactly("Wrong card");
    }

    @Test
    void aBadgeIsAGoodReadWhoseUidIsMasked() {
        CardEvent badge = CardEvent.read()
                .cardType(CardType.OTHER)
                .atr("3B00")
                .uid("04A1B2C3D4E5F6")
                .build();

        assertThat(shown(badge, false)).contains("Badge", "good").doesNotContain("04A1B2");
        assertThat(shown(badge, true)).contains("\"summary\":\"04A1B2C3D4E5F6\"");
    }

    private static String shown(CardEvent event, boolean revealed) {
        JsonWriter json = new JsonWriter();
        new EventView(revealed).write(json, new RecentEvents.Entry(1, event, 0));
        return json.finish();
    }

    @Test
    void aCardWithoutDatesIsNotCalledExpired() {
        CardError refusal = new CardError(
                ErrorKind.REJECTED,
                "rejected for expired. The card gave no validUntil.",
                null,
                List.of(Warning.EXPIRED),
                null);

        assertThat(Advice.of(refusal)).extracting(Advice::meaning).containsExactly("This card could not be checked.");
    }

    @ParameterizedTest
    @CsvSource({
        "HTTP 401,password or key",
        "HTTP 404,does not take reads",
        "connection refused,cannot be reached",
        "its certificate is not trusted,not getting through"
    })
    void aReceiverThatAnswersIsToldFromOneThatDoesNot(String cause, String words) {
        String problem = "http://127.0.0.1:4040: " + cause;
        OutboxStatus outbox = new OutboxStatus(Path.of("outbox"), 1, 0, 0, 0, 1, Duration.ZERO, null, problem, false);

        assertThat(Advice.of(outbox).meaning()).contains(words);
    }

    @ParameterizedTest
    @CsvSource({"1,0,Retrying", "1,1,Retrying", "0,1,Needs attention"})
    void onlyWhatWaitsIsSaidToBeSentLater(int backlog, int setAside, String title) {
        OutboxStatus outbox =
                new OutboxStatus(Path.of("outbox"), backlog, setAside, 0, 0, 1, Duration.ZERO, null, "HTTP 400", false);

        assertThat(Advice.of(outbox).title()).isEqualTo(title);
    }
}
