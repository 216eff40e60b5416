package io.cardwire.chipdrive.internal.apps.balance;

import io.cardwire.card.BalanceFormat;
import io.cardwire.chipdrive.internal.CardFault;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;

/** A record's data as the display shows it, and as a value. */
record Shown(String text, Object value) {
    static Shown text(byte[] data, int count) {
        String whole = Characters.decode(data);
        return new Shown(String.join("", Display.cells(whole, count)).strip(), whole);
    }

    static Shown number(BalanceFormat format, byte[] data, int count, int point) throws CardFault {
        if (data.length != Integer.BYTES && data.length != Long.BYTES) {
            throw Responses.bad("a number has 4 or 8 bytes, not " + data.length);
        }
        int radix = format == BalanceFormat.HEX ? 16 : 10;
        BigInteger number = format == BalanceFormat.SIGNED_NUMBER ? new BigInteger(data) : new BigInteger(1, data);
        if (count > 0) {
            number = number.remainder(BigInteger.valueOf(radix).pow(count));
        }
        String digits = number.abs().toString(radix).toUpperCase(Locale.ROOT);
        // The point's position is also the fewest digits that leave one before it.
        String zeros = "0".repeat(Math.max(0, Math.max(count, point) - digits.length()));
        StringBuilder text =
                new StringBuilder(number.signum() < 0 ? "-" : "").append(zeros).append(digits);
        if (text.length() > Display.CELLS) {
            throw Responses.bad("the number is wider than " + Display.CELLS + " cells");
        }
        int decimals = Math.max(0, point - 1);
        if (point > 0) {
            text.insert(text.length() - decimals, '.');
        }
        return new Shown(text.toString(), new BigDecimal(number, format == BalanceFormat.HEX ? 0 : decimals));
    }
}
