package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** Made-up eIDs, as an IDGetter sends them. */
final class Cards {
    private Cards() {}

    /** Twelve digits, with check digits that fit. */
    static String number(int serial) {
        long firstTen = 5_900_000_000L + serial;
        return Long.toString(firstTen * 100 + (firstTen % 97 == 0 ? 97 : firstTen % 97));
    }

    static byte[] line(int serial) {
        return ("00" + number(serial) + "\r\n").getBytes(US_ASCII);
    }
}
