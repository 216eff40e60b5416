package io.cardwire.card.apps;

import static io.cardwire.testing.FuzzInput.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.CardChoice.Mode;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.eid.EidOptions;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.apps.iso7816.Apdus;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.sim.Applet;
import io.cardwire.card.apps.sim.BalanceApplet;
import io.cardwire.card.apps.sim.EidApplet;
import io.cardwire.testing.RecordingChannel;
import java.io.IOException;
import java.util.List;
import javax.smartcardio.ResponseAPDU;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice among cards, with no reader under it. */
class CardChoiceTest {
    private static final Applet EID = EidApplet.of(SampleCards.eids().get(0));
    private static final Applet PURSE = BalanceApplet.purse(1250);
    private static final Applet REFUSING = command -> Apdus.response(0x6D00);
    private static final Applet NEVER_ASKED = command -> {
        throw new AssertionError("An APDU was sent");
    };

    private static String read(Mode mode, String protocol, Applet applet) throws IOException {
        return new CardChoice(mode, EidReader.PLAIN)
                .read(
                        hex("3B800E8E"),
                        protocol.equals("T=14") ? null : RecordingChannel.direct(applet::process)::transmit,
                        new ChallengeRecord())
                .finish()
                .build()
                .toJson();
    }

    @Test
    void autoTellsProcessorCardsApart() throws IOException {
        assertThat(read(Mode.AUTO, "T=0", EID)).contains("\"cardType\":\"EID\"", "592123456732");
        assertThat(read(Mode.AUTO, "T=1", PURSE)).contains("\"text\":\"12.50\"");
        assertThat(read(Mode.AUTO, "T=1", REFUSING)).contains("\"cardType\":\"OTHER\"", "\"atr\":\"3B800E8E\"");
    }

    @Test
    void noApduIsSentForTheAtrOrUnderAnotherProtocol() throws IOException {
        assertThat(read(Mode.ATR, "T=0", NEVER_ASKED)).contains("3B800E8E");
        assertThat(read(Mode.AUTO, "T=14", NEVER_ASKED)).contains("3B800E8E");
    }

    @Test
    void aModeForOneKindRefusesTheOthers() {
        assertThatThrownBy(() -> read(Mode.EID, "T=1", PURSE))
                .isInstanceOf(CardFault.class)
                .hasMessage("this is no Belgian eID");
        assertThatThrownBy(() -> read(Mode.BALANCE, "T=0", EID)).hasMessage("the card has no balance to show");
    }

    @ParameterizedTest
    @ValueSource(strings = {"9000", "6D00", "6986", "6F00", "01029000"})
    void aCardThatSelectsAnythingIsAnotherCard(String toAnyRead) throws IOException {
        Applet card = command -> new ResponseAPDU(hex(command.getINS() == 0xB0 ? toAnyRead : "9000"));
        assertThat(read(Mode.AUTO, "T=1", card)).contains("\"cardType\":\"OTHER\"");
        assertThatThrownBy(() -> read(Mode.EID, "T=1", card)).hasMessage("this is no Belgian eID");
    }

    @Test
    void anEidThatKeepsSaying6D00MayNotBeActivated() {
        List<Applet> cards = List.of(
                command -> (command.getINS() == 0xB0 ? REFUSING : EID).process(command),
                command -> (command.getP1() == 0x08 ? REFUSING : EID).process(command));
        for (Applet card : cards) {
            assertThatThrownBy(() -> read(Mode.AUTO, "T=0", card)).hasMessageContaining("may not be activated");
        }
        for (String atr : List.of(EidApplet.ATR, "3B9813400AA503010101AD1311")) {
            assertThatThrownBy(() -> new CardChoice(Mode.AUTO, EidReader.PLAIN)
                            .read(
                                    hex(atr),
                                    RecordingChannel.direct(REFUSING::process)::transmit,
                                    new ChallengeRecord()))
                    .hasMessageContaining("may not be activated");
        }
    }

    @Test
    void withAChallengeAnyOtherCardIsAnError() {
        CardChoice choice =
                new CardChoice(Mode.AUTO, EidReader.of(new EidOptions(null, null, false, true), "sim", true));
        assertThatThrownBy(() -> choice.read(
                        hex("3B00"), RecordingChannel.direct(PURSE::process)::transmit, new ChallengeRecord()))
                .hasMessage("this is no Belgian eID");
    }
}
