package io.cardwire.card;

import java.time.DateTimeException;
import java.time.LocalDate;

/** Reads the dates of a card. The JDK's parser would take more time than all else in a long capture. */
public final class Days {
    private Days() {}

    /**
     * @param form a letter y, m or d for each digit, as in {@code dd.mm.yyyy}
     * @throws DateTimeException if the text has another form, or there is no such day
     */
    public static LocalDate parse(String text, String form) {
        int[] parts = new int[3];
        boolean fits = text.length() == form.length();
        for (int i = 0; fits && i < form.length(); i++) {
            char c = text.charAt(i);
            int part = "ymd".indexOf(form.charAt(i));
            fits = part < 0 ? c == form.charAt(i) : c >= '0' && c <= '9';
            if (part >= 0) {
                parts[part] = 10 * parts[part] + c - '0';
            }
        }
        if (!fits) {
            throw new DateTimeException("a date must have the form " + form);
        }
        return LocalDate.of(parts[0], parts[1], parts[2]);
    }
}
