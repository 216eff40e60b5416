package io.cardwire.pcsc.internal.slot;

import io.cardwire.card.CardType;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.CardReading;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.Apdus;
import io.cardwire.device.Bytes;
import java.io.IOException;
import java.util.regex.Pattern;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/**
 * Adds a contactless card's UID to its read. By part 3 of PC/SC, the reader makes up the ATR and answers for the UID.
 *
 * <pre>
 * 3B 8n 80 01 ...                       any contactless card
 * 3B 8F 80 01 80 4F 0C A000000306 ...   a storage card, such as MIFARE Classic
 * FF CA 00 00 00                        is answered by the UID and 90 00
 * </pre>
 */
final class Contactless {
    private static final Pattern ANY = Pattern.compile("3B8.8001.*");
    private static final Pattern STORAGE = Pattern.compile("3B8F8001804F0CA000000306.*");
    /** Readers pass on a part of type B's answer, or all of it. Its four bytes may be random without saying so. */
    private static final Pattern TYPE_B = Pattern.compile("3B888001.{15}0..|3B8C800150.*");

    private static final Pattern LENGTHS = Pattern.compile(".{8}|.{14}|.{16}|.{20}");
    /** The random ones of type A and of FeliCa, and a reader's filling. */
    private static final Pattern NO_IDENTITY = Pattern.compile("08.{6}|01FE.{12}|0+|F+");

    private Contactless() {}

    /** As {@link CardChoice#read}. Only a card of no known kind gets a UID, so none can make up for a failed eID. */
    static CardReading read(CardChoice choice, byte[] atr, @Nullable ApduChannel channel, ChallengeRecord challenges)
            throws IOException {
        String kind = Bytes.HEX.formatHex(atr);
        // A storage card takes no commands, and some readers drop it when they get one.
        CardReading reading = choice.read(atr, STORAGE.matcher(kind).matches() ? null : channel, challenges);
        if (channel == null
                || choice.mode() != CardChoice.Mode.AUTO
                || reading.event().cardType() != CardType.OTHER
                || !ANY.matcher(kind).matches()) {
            return reading;
        }
        ResponseAPDU answer = channel.send(new CommandAPDU(0xFF, 0xCA, 0, 0, 256));
        String uid = Bytes.HEX.formatHex(answer.getData());
        boolean mayBeRandom = NO_IDENTITY.matcher(uid).matches()
                || (answer.getNr() == 4 && TYPE_B.matcher(kind).matches());
        boolean given = answer.getSW() == Apdus.SUCCESS && LENGTHS.matcher(uid).matches();
        return given && !mayBeRandom ? new CardReading(reading.event().uid(uid)) : reading;
    }
}
