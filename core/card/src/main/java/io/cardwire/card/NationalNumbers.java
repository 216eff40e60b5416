package io.cardwire.card;

/** The national number: a birth date, a serial and two check digits. */
public final class NationalNumbers {

    private static final long BORN_FROM_2000 = 2_000_000_000L;

    private NationalNumbers() {}

    /**
     * Whether the check digits fit, for either century; {@code 85.07.30-033.28} is accepted too. The date part is not
     * tested: BIS numbers, unknown birth dates and specimen cards all hold impossible months.
     */
    public static boolean isValid(String printed) {
        String number = CardNumbers.withoutPunctuation(printed);
        if (!CardNumbers.isDigits(number, 11)) {
            return false;
        }
        long body = Long.parseLong(number) / 100;
        long check = Long.parseLong(number) % 100;
        return check == 97 - body % 97 || check == 97 - (BORN_FROM_2000 + body) % 97;
    }
}
