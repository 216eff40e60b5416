package io.cardwire.card.list;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A card as read from its two cells, undoing what a spreadsheet does to a long number where that can be undone.
 *
 * @param card null for a foreigner's number, and for a number that may be either of two cards
 * @param foreigner a foreigner's number as a reader gives it: nine digits, with or without a B
 * @param doubt why the number needs a look, with the remedy but without the number
 * @param mayMean the numbers, of any type of card, that a doubtful one may stand for
 */
public record CardCell(
        @Nullable CardId card,
        @Nullable String foreigner,
        @Nullable String doubt,
        List<Span> mayMean) {
    static final CardCell NO_CARD = new CardCell(null, null, null, List.of());

    private static final int MAX_CHARS = 64;
    private static final long ROUNDED_TO = 1_000_000;
    private static final int FOREIGNERS_DIGITS = 9;

    private static final Pattern ZERO_DECIMALS = Pattern.compile("[.,]00?$");

    private static final Pattern DASH = Pattern.compile("\\p{Pd}");
    private static final Pattern NO_DIGIT = Pattern.compile("\\D");
    private static final Pattern SCIENTIFIC = Pattern.compile("(?i)(\\d)(?:[.,](\\d+))?E\\+?(\\d{1,2})");
    private static final Pattern GROUPED = Pattern.compile("\\d{1,3}(?:[.,'’]\\d{3})+|\\d[\\d\\h\\p{Pd}]*");
    private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("\\d{1,3}[.,]000");

    private static final Pattern FOREIGNER = Pattern.compile("(?i)B(?=.*\\d|.{9})[\\d\\h.\\p{Pd}]+");
    /** With a dash it is text to a spreadsheet, so it cannot be a citizen's number that lost its zeros. */
    private static final Pattern FOREIGNER_WITHOUT_B = Pattern.compile("\\d{7}\\p{Pd}\\d\\d");

    /** Both ends count. */
    public record Span(long first, long last) {
        static Span only(long number) {
            return new Span(number, number);
        }

        static Span withAnyCheckDigits(long number) {
            return new Span(number / 100 * 100, number / 100 * 100 + 99);
        }
    }

    /** Without the marks that keep a spreadsheet from taking a cell for a number: '123 or ="123". */
    static String unwrapped(String cell) {
        int start = cell.startsWith("'") ? 1 : cell.startsWith("=\"") ? 2 : 0;
        return cell.substring(start, Math.max(start, cell.endsWith("\"") ? cell.length() - 1 : cell.length()));
    }

    /** @throws IllegalArgumentException with the cause and the remedy, but not the number */
    static CardCell parse(String numberCell, String typeCell) {
        if (numberCell.length() > MAX_CHARS) {
            throw notANumber();
        }
        String text = unwrapped(numberCell);
        String printed = printedEid(text);
        if (printed != null) {
            return ofDigits(printed, text, typeCell, true);
        }
        if (!text.isEmpty() && CardNumbers.isDigits(text, text.length())) {
            return ofDigits(text, text, typeCell, false);
        }
        if (FOREIGNER.matcher(text).matches()) {
            return ofForeigner("B", NO_DIGIT.matcher(text).replaceAll(""));
        }
        if (FOREIGNER_WITHOUT_B.matcher(text).matches()
                && (typeCell.isEmpty() || typeOf(typeCell, "") == CardType.EID)) {
            return ofForeignerWithoutB(NO_DIGIT.matcher(text).replaceAll(""));
        }
        return ofDigits(digitsOf(text), text, typeCell, false);
    }

    /** The twelve digits of groups of up to three, seven and two, between spaces, dots, slashes or dashes; else null. */
    private static @Nullable String printedEid(String text) {
        char[] digits = {'0', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0'};
        int left = digits.length;
        int gaps = 0;
        boolean inGap = false;
        for (int i = text.length() - 1; i >= 0; i--) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9' && left > 0) {
                digits[--left] = c;
                inGap = false;
            } else if ((left == 10 || left == 3) && (c == '.' || c == '/' || isSpaceOrDash(c))) {
                gaps += inGap ? 0 : 1;
                inGap = true;
            } else {
                return null;
            }
        }
        return gaps == 2 && left < 3 ? new String(digits) : null;
    }

    static boolean isSpaceOrDash(char c) {
        int type = Character.getType(c);
        return type == Character.DASH_PUNCTUATION || type == Character.SPACE_SEPARATOR || c == '\t';
    }

    private static CardCell ofDigits(String digits, String text, String typeCell, boolean asPrinted) {
        if (digits.length() > 12) {
            throw new IllegalArgumentException(
                    "cardNumber has " + digits.length() + " digits, but a card has at most 12");
        }
        CardType type = typeOf(typeCell, digits);
        // A spreadsheet drops no zeros from text with dashes, so a short one was mistyped or became a date.
        if (digits.length() < (type == CardType.EID ? 12 : 10)
                && DASH.matcher(text).find()) {
            throw new IllegalArgumentException("cardNumber lacks a digit; write it as it is printed on the card");
        }
        CardId card = new CardId(type, Long.parseLong(digits));
        if (asPrinted && type != CardType.EID) {
            return leftOut(
                    "cardNumber is written as an eID's, but cardType is " + type + "; correct one of them",
                    Span.only(card.number()));
        }
        CardCell ambiguous = asPrinted ? null : ambiguity(card, text, digits);
        if (ambiguous != null) {
            return ambiguous;
        }
        if (!card.hasValidCheckDigits()) {
            return doubted(
                    card,
                    "the check digits do not fit, so the code may be another card's; compare the number"
                            + " with the card, as it may be mistyped or rounded by a spreadsheet");
        }
        if (type == CardType.EID && digits.length() < FOREIGNERS_DIGITS) {
            return doubted(
                    card,
                    "cardNumber is taken for a citizen's that lost its zeros; write all 12 digits if it is,"
                            + " and xxxxxxx-xx if it is a foreigner's");
        }
        return new CardCell(card, null, null, List.of());
    }

    private static CardCell doubted(CardId card, String doubt) {
        return new CardCell(card, null, doubt, List.of(Span.withAnyCheckDigits(card.number())));
    }

    private static CardCell leftOut(String doubt, Span... mayMean) {
        return new CardCell(null, null, doubt, List.of(mayMean));
    }

    private static CardCell ofForeigner(String prefix, String digits) {
        String number = prefix + digits;
        if (CardNumbers.isValidEid(number)) {
            return new CardCell(null, number, null, List.of());
        }
        List<Span> mayMean = digits.isEmpty() || digits.length() > 12
                ? List.of()
                : List.of(Span.withAnyCheckDigits(Long.parseLong(digits)));
        boolean whole = CardNumbers.isEid(number);
        String doubt = whole ? "the check digits do not fit" : "a foreigner's cardNumber has nine digits behind its B";
        return new CardCell(null, whole ? number : null, doubt + "; compare the number with the card", mayMean);
    }

    private static CardCell ofForeignerWithoutB(String digits) {
        if (CardNumbers.isValidEid(digits)) {
            return ofForeigner("", digits);
        }
        long number = Long.parseLong(digits);
        List<Span> mayMean = new ArrayList<>(List.of(Span.withAnyCheckDigits(number)));
        for (long firstThree = 1; firstThree < 1000; firstThree++) {
            CardId citizen = new CardId(CardType.EID, firstThree * 1_000_000_000 + number);
            if (citizen.hasValidCheckDigits()) {
                mayMean.add(Span.only(citizen.number()));
            }
        }
        return new CardCell(
                null,
                null,
                "cardNumber is a foreigner's with wrong check digits, or a citizen's without its first three digits; compare it with the card",
                mayMean);
    }

    /** Not null if the cells may well mean another card than this one, so that listing it could admit a stranger. */
    private static @Nullable CardCell ambiguity(CardId card, String text, String digits) {
        long number = card.number();
        if (digits.endsWith("000") && THOUSANDS_OR_DECIMALS.matcher(text).matches()) {
            return leftOut(
                    "the last three zeros of cardNumber may be thousands or decimals; write only its digits",
                    Span.only(number),
                    Span.only(number / 1000));
        }
        if (card.type() != CardType.EID) {
            return null;
        }
        if (digits.length() == FOREIGNERS_DIGITS) {
            return leftOut(
                    "cardNumber is ambiguous, as nine digits may be a foreigner's number or a citizen's that lost its"
                            + " zeros; write a citizen's with all 12 digits, as 000-xxxxxxx-xx, and a foreigner's as xxxxxxx-xx; at an IDGetter a foreigner needs an XeID card",
                    Span.withAnyCheckDigits(number));
        }
        // A spreadsheet may round twelve digits to six, and for one in 97 such numbers the check digits still fit.
        if (digits.endsWith("000000") || (digits.endsWith("000") && !card.hasValidCheckDigits())) {
            long unit = ROUNDED_TO;
            while (number % unit != 0) {
                unit /= 10;
            }
            return leftOut(
                    "cardNumber ends in zeros as if a spreadsheet rounded it; copy it from the card, with its dashes",
                    new Span(number - unit / 2, number + unit / 2));
        }
        return null;
    }

    private static IllegalArgumentException notANumber() {
        return new IllegalArgumentException(
                "cardNumber is not a card number; write its digits as they are printed on the card");
    }

    private static String digitsOf(String text) {
        Matcher scientific = SCIENTIFIC.matcher(text);
        if (scientific.matches()) {
            String digits = scientific.group(1) + requireNonNullElse(scientific.group(2), "");
            // Trailing zeros may be filling for digits that were rounded away.
            if (digits.length() != Integer.parseInt(scientific.group(3)) + 1 || digits.endsWith("000")) {
                throw new IllegalArgumentException("cardNumber was rounded to scientific notation, which lost digits;"
                        + " format the column as text, enter the numbers again and save");
            }
            return digits;
        }
        String whole = ZERO_DECIMALS.matcher(text).replaceFirst("");
        if (!GROUPED.matcher(whole).matches()) {
            throw notANumber();
        }
        return NO_DIGIT.matcher(whole).replaceAll("");
    }

    private static CardType typeOf(String cell, String digits) {
        String name = cell.replace("-", "").replace(".", "");
        if (name.isEmpty() && digits.length() <= 10) {
            throw new IllegalArgumentException("the card type cannot be told from a number of " + digits.length()
                    + " digits; give it in a column cardType, as EID, SIS or XEID");
        }
        if (name.isEmpty() || name.equalsIgnoreCase("EID")) {
            return CardType.EID;
        }
        if (!name.equalsIgnoreCase("SIS") && !name.equalsIgnoreCase("XEID")) {
            throw new IllegalArgumentException("cardType must be EID, SIS or XEID");
        }
        return name.equalsIgnoreCase("SIS") ? CardType.SIS : CardType.XEID;
    }
}
