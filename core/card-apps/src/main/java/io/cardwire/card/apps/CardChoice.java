package io.cardwire.card.apps;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.balance.BalanceReader;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.eid.EidOptions;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.rules.Supply;
import io.cardwire.device.Bytes;
import io.cardwire.device.Options;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds out what kind of card it is given, and reads what the mode asks for. It writes nothing to the card. */
public record CardChoice(Mode mode, EidReader eid) {
    public static final String NO_EID = "this is no Belgian eID";

    /** What a reader's {@code read} option can ask for. A reader need not offer all of them. */
    public enum Mode {
        AUTO,
        EID,
        SIS,
        BALANCE,
        MEMORY,
        ATR;

        public boolean readsEid() {
            return this == AUTO || this == EID;
        }

        /** What a reader in this mode supplies to the checks. */
        public Supply supply(EidOptions options) {
            Supply supply = Supply.ALL.with(Supply.Trait.WHOLE_CARD);
            supply = options.isChallenge() ? supply : supply.withoutChallenge();
            supply = options.asksRevocation() ? supply : supply.withoutRevocation();
            String read = "read=" + Options.spelling(this);
            supply = readsEid() ? supply : supply.withoutEid(read + " reads no eID; set read=eid");
            return readsEid() || this == SIS
                    ? supply
                    : supply.withoutNumber(read + " gives no card number; set read=eid");
        }
    }

    /**
     * Reads a processor card.
     *
     * @param channel null if the card speaks neither T=0 nor T=1
     * @param challenges that of the card's slot
     */
    public CardReading read(byte[] atr, @Nullable ApduChannel channel, ChallengeRecord challenges) throws IOException {
        CardEvent.Builder event = identify(atr, channel, challenges);
        return channel != null && event.cardType() == CardType.EID
                ? new CardReading(event, eid.inquiry(channel, event))
                : new CardReading(event);
    }

    private CardEvent.Builder identify(byte[] atr, @Nullable ApduChannel channel, ChallengeRecord challenges)
            throws IOException {
        if (mode == Mode.EID || eid.needsEid()) {
            return required(channel == null ? null : readEid(atr, channel, challenges), NO_EID);
        }
        if (mode == Mode.BALANCE) {
            return required(channel == null ? null : BalanceReader.read(channel), "the card has no balance to show");
        }
        CardEvent.Builder known = null;
        if (mode == Mode.AUTO && channel != null) {
            known = readEid(atr, channel, challenges);
            known = known == null ? BalanceReader.probe(channel) : known;
        }
        return known == null ? CardEvent.read().cardType(CardType.OTHER).atr(Bytes.HEX.formatHex(atr)) : known;
    }

    private CardEvent.@Nullable Builder readEid(byte[] atr, ApduChannel channel, ChallengeRecord challenges)
            throws IOException {
        CardEvent.Builder event = eid.read(channel.forEid(), challenges);
        if (event == null) {
            EidReader.requireActivated(atr, channel);
        }
        return event;
    }

    private static CardEvent.Builder required(CardEvent.@Nullable Builder event, String otherwise) throws CardFault {
        if (event == null) {
            throw new CardFault(ErrorKind.MALFORMED, otherwise);
        }
        return event;
    }
}
