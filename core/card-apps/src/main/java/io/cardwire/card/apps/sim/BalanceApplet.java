package io.cardwire.card.apps.sim;

import io.cardwire.card.BalanceFormat;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.apps.balance.DisplayResponses;
import io.cardwire.card.apps.iso7816.Apdus;
import java.math.BigDecimal;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** A card that answers the Balance Reader's PRDisplay command. */
public final class BalanceApplet implements Applet {
    /** T=1 with blocks of 32 bytes; the historical bytes spell "Purse". */
    public static final String ATR = "3B8581312045507572736511";

    private final ResponseAPDU onlyRecord;

    private BalanceApplet(BalanceRecord record) {
        onlyRecord = new ResponseAPDU(DisplayResponses.encode(record));
    }

    /** Shows an amount with two decimals until it is removed. */
    public static BalanceApplet purse(long cents) {
        BigDecimal amount = BigDecimal.valueOf(cents, 2);
        return new BalanceApplet(new BalanceRecord(
                0, BalanceFormat.SIGNED_NUMBER, amount.toPlainString(), amount, 0, 3, 0, false, null));
    }

    @Override
    public ResponseAPDU process(CommandAPDU command) {
        if (command.getCLA() != 0xC8) {
            return Apdus.response(0x6E00);
        }
        if (command.getINS() != 0) {
            return Apdus.response(0x6D00);
        }
        if (command.getNc() < 6) {
            return Apdus.response(0x6700);
        }
        byte number = command.getData()[0];
        return number == 0 ? onlyRecord : Apdus.response(new byte[] {number, 1, 0, 0, 5, 0, 'E', 'R', 'R'}, 0x9000);
    }
}
