package io.cardwire.app.enrol;

import io.cardwire.app.terminal.Screen;
import io.cardwire.app.terminal.Screen.Style;
import io.cardwire.card.Wiegand;
import io.cardwire.idgetter.internal.list.CardListFile.Row;
import io.cardwire.idgetter.internal.protocol.CardId;

/** Tells on standard error what needs a look. It names lines, never cards. */
final class Findings {
    /** From here on a spreadsheet shows a number as 1.37439E+11, and saves it so. */
    private static final long TWELVE_DIGITS = 100_000_000_000L;

    private final String source;
    private final int bits;
    private int coded;
    private int uncoded;
    private int colliding;
    private int doubtful;
    private boolean wrongRows;
    private boolean longCodes;

    Findings(String source, int bits) {
        this.source = source;
        this.bits = bits;
    }

    void withCode(long line, CardId card, Wiegand wiegand, boolean collides) {
        coded++;
        colliding += collides ? 1 : 0;
        longCodes |= wiegand.code() >= TWELVE_DIGITS;
        if (!card.hasValidCheckDigits()) {
            doubtful++;
            report(
                    line,
                    "the check digits do not fit, so the code may be another card's; compare the number"
                            + " with the card, as it may be mistyped or rounded by a spreadsheet");
        }
    }

    void withoutCode(Row row, boolean hasNumber) {
        uncoded++;
        String problem = row.problem();
        if (problem != null) {
            wrongRows = true;
            report(row.line(), "no code: " + problem);
        } else {
            report(
                    row.line(),
                    hasNumber
                            ? "no code: a foreigner's card has no Wiegand form; give its holder an XeID card"
                            : "no code: cardNumber is empty");
        }
    }

    private void report(long line, String finding) {
        Screen.ERR.println(Screen.harmless("cardwire: " + source + ", line " + line + ": " + finding));
    }

    void summarise() {
        boolean clean = uncoded + colliding + doubtful == 0;
        Screen.ERR.println(Screen.ERR.styled(
                clean ? Style.GOOD : Style.NOTE,
                "Rows: " + (coded + uncoded) + ". With a code: " + coded + ". Without: " + uncoded
                        + ". Sharing a code: " + colliding + ". Wrong check digits: " + doubtful + "."));
        if (colliding > 0) {
            Screen.ERR.println("Cards that share a code open each other's doors; see the column collision. "
                    + (bits == 26
                            ? "Replace one of each pair, or use wiegand42."
                            : "One of their numbers is mistyped."));
        }
        if (longCodes) {
            Screen.ERR.println(
                    "XeID codes have 12 digits: import the column code as text, or a spreadsheet rounds them when it saves.");
        }
    }

    boolean hasWrongRows() {
        return wrongRows;
    }
}
