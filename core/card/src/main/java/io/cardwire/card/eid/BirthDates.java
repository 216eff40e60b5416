package io.cardwire.card.eid;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Birth dates as Dutch, French and German cards spell them: {@code 30 JUL 1985}, {@code 14 AOUT 2002} and
 * {@code 05.MÄR.1961}. The day, or the day and the month, may be missing.
 */
public final class BirthDates {
    /** No spelling means two months, so one table serves all three languages. The first of each is Dutch. */
    private static final List<List<String>> MONTHS = List.of(
            List.of("JAN"),
            List.of("FEB", "FEV"),
            List.of("MAAR", "MARS", "MÄR"),
            List.of("APR", "AVR"),
            List.of("MEI", "MAI"),
            List.of("JUN", "JUIN"),
            List.of("JUL", "JUIL"),
            List.of("AUG", "AOUT"),
            List.of("SEP", "SEPT"),
            List.of("OKT", "OCT"),
            List.of("NOV"),
            List.of("DEC", "DEZ"));

    private static final Pattern FORM = Pattern.compile("(?:(?:(\\d{1,2})[ .]+)?(\\p{L}+)[ .]+)?([12]\\d{3})");

    private BirthDates() {}

    /** A {@link LocalDate}, {@link YearMonth} or {@link Year}; null if the trimmed text is none of them. */
    public static @Nullable Temporal parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        int year = Integer.parseInt(text, parts.start(3), parts.end(3), 10);
        String name = parts.group(2);
        if (name == null) {
            return Year.of(year);
        }
        try {
            int month = monthOf(name.toUpperCase(Locale.ROOT));
            return parts.start(1) < 0
                    ? YearMonth.of(year, month)
                    : LocalDate.of(year, month, Integer.parseInt(text, 0, parts.end(1), 10));
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    public static LocalDate lastPossibleDay(Temporal date) {
        if (date instanceof Year year) {
            return year.atDay(year.length());
        }
        return date instanceof YearMonth month ? month.atEndOfMonth() : LocalDate.from(date);
    }

    /** The spelling of a Dutch card. */
    static String spell(Temporal date) {
        String text = Integer.toString(date.get(ChronoField.YEAR));
        if (date.isSupported(ChronoField.MONTH_OF_YEAR)) {
            text = MONTHS.get(date.get(ChronoField.MONTH_OF_YEAR) - 1).get(0) + " " + text;
        }
        return date instanceof LocalDate day
                ? (day.getDayOfMonth() < 10 ? "0" : "") + day.getDayOfMonth() + " " + text
                : text;
    }

    private static int monthOf(String name) {
        for (int i = 0; i < MONTHS.size(); i++) {
            if (MONTHS.get(i).contains(name)) {
                return i + 1;
            }
        }
        return 0;
    }
}
