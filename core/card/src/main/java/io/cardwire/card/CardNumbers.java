package io.cardwire.card;

import java.util.Locale;
import java.util.regex.Pattern;

/** Card numbers: their forms and check digits. */
public final class CardNumbers {
    private static final Pattern PUNCTUATION = Pattern.compile("[\\h.\\p{Pd}]");
    private static final Pattern ZERO_DECIMALS = Pattern.compile("^([\\d\\h]+)\\.00?$");

    private CardNumbers() {}

    /** {@code 592-1234567-89} becomes {@code 592123456789}. The decimals of {@code 1234567.0} are no digits of it. */
    public static String withoutPunctuation(String printed) {
        if (isDigits(printed, printed.length())) {
            return printed;
        }
        String whole = ZERO_DECIMALS.matcher(printed).replaceFirst("$1");
        return PUNCTUATION.matcher(whole).replaceAll("").toUpperCase(Locale.ROOT);
    }

    /** Whether this has the form of an eID's number: 12 digits, or a foreigner's nine with or without a B. */
    public static boolean isEid(String number) {
        return isDigits(number, 12) || isDigits(number.startsWith("B") ? number.substring(1) : number, 9);
    }

    /** Whether this is exactly so many of the digits 0 to 9. */
    public static boolean isDigits(String text, int count) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return text.length() == count;
    }

    /** Whether the last two digits are the others modulo 97. Cards spell remainder 0 as 97 or as 00. */
    public static boolean isValidEid(String number) {
        return isEid(number) && checkDigitsFit(Long.parseLong(number.replace("B", "")));
    }

    /** SIS numbers end in check digits only from 12,000,000 up. */
    public static boolean sisHasCheckDigits(long number) {
        return number >= 12_000_000;
    }

    /** Whether this is ten digits whose check digits, if it has any, fit. */
    public static boolean isValidSis(String number) {
        long digits = isDigits(number, 10) ? Long.parseLong(number) : -1;
        return digits >= 0 && (!sisHasCheckDigits(digits) || checkDigitsFit(digits));
    }

    private static boolean checkDigitsFit(long digits) {
        long check = digits % 100;
        return check <= 97 && check % 97 == digits / 100 % 97;
    }
}
