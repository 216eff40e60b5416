package io.cardwire.idgetter.tool;

import io.cardwire.card.Wiegand;
import io.cardwire.card.list.CardId;
import io.cardwire.card.list.CardListFile.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells what needs a look in an enrolment. It names lines, never cards. */
public final class Findings {
    /** From here on a spreadsheet shows a number as 1.37439E+11, and saves it so. */
    private static final long TWELVE_DIGITS = 100_000_000_000L;

    private final Consumer<String> report;
    private final int bits;
    private int coded;
    private int uncoded;
    private int colliding;
    private int wrongCheckDigits;
    private boolean doubts;
    private boolean wrongRows;
    private boolean longCodes;

    public Findings(Consumer<String> report, int bits) {
        this.report = report;
        this.bits = bits;
    }

    void withCode(Row row, CardId card, Wiegand wiegand, boolean collides) {
        coded++;
        colliding += collides ? 1 : 0;
        wrongCheckDigits += card.hasValidCheckDigits() ? 0 : 1;
        longCodes |= wiegand.code() >= TWELVE_DIGITS;
        ofCell(row, row.doubt());
    }

    void ofCell(Row row, @Nullable String fault) {
        if (fault != null) {
            doubts = true;
            report(row.line(), fault);
        }
    }

    void withoutCode(Row row, boolean hasNumber) {
        if (row.comment()) {
            return;
        }
        uncoded++;
        wrongRows |= row.problem() != null;
        String cause = row.problem() != null ? row.problem() : row.doubt();
        if (cause == null) {
            cause = hasNumber
                    ? "a foreigner's card has no Wiegand form; give its holder an XeID card"
                    : row.badge().uid() == null ? "cardNumber is empty" : "a badge's uid has no Wiegand form";
        }
        report(row.line(), "no code: " + cause);
    }

    private void report(long line, String finding) {
        report.accept("line " + line + ": " + finding);
    }

    public boolean isClean() {
        return uncoded + colliding == 0 && !doubts;
    }

    /** The counts, and then a line for each piece of advice. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add("Rows: " + (coded + uncoded) + ". With a code: " + coded + ". Without: " + uncoded
                + ". Sharing a code: " + colliding + ". Wrong check digits: " + wrongCheckDigits + ".");
        if (colliding > 0) {
            lines.add("Cards that share a code open each other's doors; see the column collision. "
                    + (bits == 26
                            ? "Replace one of each pair, or use wiegand42."
                            : "One of their numbers is mistyped."));
        }
        if (longCodes) {
            lines.add(
                    "XeID codes have 12 digits: import the column code as text, or a spreadsheet rounds them when it saves.");
        }
        return lines;
    }

    public boolean hasWrongRows() {
        return wrongRows;
    }
}
