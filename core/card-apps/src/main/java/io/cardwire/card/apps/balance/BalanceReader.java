package io.cardwire.card.apps.balance;

import io.cardwire.card.Balance;
import io.cardwire.card.BalanceFormat;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.Apdus;
import io.cardwire.device.Bytes;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/** Plays the Balance Reader: asks a card for its records, without waiting out their delays. */
public final class BalanceReader {
    /** How cards refuse a command's length, class, instruction or parameters, or say that no applet is selected. */
    private static final Pattern UNKNOWN_COMMAND = Pattern.compile("6[78BDE]..|6A8[126]|6986|6999");

    private BalanceReader() {}

    /**
     * The PRDisplay command, by which a Balance Reader asks for a record and tells what it can show.
     *
     * <pre>
     * C8 00 00 00 10 | 07     | 0E      | 0A    | 00 | 01 00           | 43 43 43 43 68 68 68 68 68 68 | 00
     * header, length | record | formats | cells |    | device, version | what each cell shows          | Le
     * </pre>
     */
    public static byte[] command(int record) {
        return Bytes.join(
                Bytes.of(0xC8, 0, 0, 0, 0x10, record), Bytes.HEX.parseHex("0E0A0001004343434368686868686800"));
    }

    /** Null if the card does not know the PRDisplay command. */
    public static CardEvent.@Nullable Builder read(ApduChannel channel) throws IOException {
        return read(
                channel,
                first -> UNKNOWN_COMMAND.matcher(Apdus.spell(first.getSW())).matches());
    }

    /** For a card of unknown kind: null unless it answers the first command with success and data. */
    public static CardEvent.@Nullable Builder probe(ApduChannel channel) throws IOException {
        return read(channel, first -> first.getNr() == 0 || (first.getSW() != 0x9000 && first.getSW1() != 0x61));
    }

    private static CardEvent.@Nullable Builder read(ApduChannel channel, Predicate<ResponseAPDU> isOtherCard)
            throws IOException {
        List<BalanceRecord> records = new ArrayList<>();
        for (int number = 0; number <= DisplayResponses.LAST_RECORD; number++) {
            ResponseAPDU response = channel.send(new CommandAPDU(command(number)));
            if (number == 0 && isOtherCard.test(response)) {
                return null;
            }
            BalanceRecord record = DisplayResponses.decode(response.getBytes(), number);
            records.add(record);
            // A record without a delay stays until the card is removed, whatever follows it.
            if (!record.more() || record.delay() == 0) {
                break;
            }
        }
        return event(records);
    }

    /** The read of a card with these records. */
    public static CardEvent.Builder event(List<BalanceRecord> records) {
        CardEvent.Builder event = CardEvent.read().cardType(CardType.OTHER).balance(new Balance(records));
        return records.stream().anyMatch(BalanceReader::lacksHexDigits) ? event.warning(Warning.UNPARSED_FIELD) : event;
    }

    /** Nothing tells whether the digits that DigitCount cuts off a hex number are filling, or a part of it. */
    private static boolean lacksHexDigits(BalanceRecord record) {
        return record.format() == BalanceFormat.HEX
                && record.data() != null
                && record.value() instanceof BigDecimal value
                && !value.toBigInteger().equals(new BigInteger(record.data(), 16));
    }
}
