package io.cardwire.card.list;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A day as ISO writes it, or day first as a Belgian spreadsheet saves it. The text is in lower case, without accents. */
final class DateCell {
    private static final Pattern MIDNIGHT = Pattern.compile("[ t]00?:00(?::00(?:\\.0+)?)?$");
    private static final Pattern LAST_MINUTE = Pattern.compile("[ t]23:59(?::\\d\\d(?:\\.\\d+)?)?$");
    private static final Map<String, Integer> MONTHS = ScheduleCell.numbered(
            "jan|january|januari|janv|janvier feb|february|februari|fev|fevr|fevrier mar|march|mars|maart|mrt"
                    + " apr|april|avr|avril may|mei|mai jun|june|juni|juin jul|july|juli|juil|juillet"
                    + " aug|august|augustus|aout sep|sept|september|septembre oct|october|octobre|okt|oktober"
                    + " nov|november|novembre dec|december|decembre");

    private final String text;
    private int at;
    private int digits;

    private DateCell(String text) {
        this.text = text;
    }

    /**
     * @param last whether it ends a period
     * @return null if it is no whole day
     * @throws IllegalArgumentException if the month comes first, as the list's other dates are then in doubt too
     */
    static @Nullable LocalDate parse(String text, boolean last) {
        boolean timed = text.indexOf(':') >= 0;
        Pattern time = timed && last && text.contains("23:59") ? LAST_MINUTE : MIDNIGHT;
        return new DateCell(timed ? time.matcher(text).replaceFirst("") : text).read();
    }

    private @Nullable LocalDate read() {
        int first = number(8);
        if (digits == 8) {
            return at == text.length() ? date(first / 10_000, first / 100 % 100, first % 100) : null;
        }
        if (digits == 4) {
            int month = skip("-/.") == 1 ? number(2) : 0;
            int day = skip("-/.") == 1 ? number(2) : 0;
            return at == text.length() ? date(first, month, day) : null;
        }
        return digits <= 2 ? dayFirst(first) : null;
    }

    private @Nullable LocalDate dayFirst(int day) {
        at += text.startsWith("er", at) ? 2 : 0;
        int month = skip("-/. ") > 0 ? month() : 0;
        int year = skip("-/. ") > 0 ? number(4) : -1;
        // Two digits from 70 on may be a year of either century.
        if (year < 0 || (digits != 4 && (digits != 2 || year >= 70))) {
            return null;
        }
        year += digits == 2 ? 2000 : 0;
        if (month > 12 && date(year, day, month) != null) {
            throw new IllegalArgumentException("a date has its month first, so the list's dates are ambiguous;"
                    + " write them all as 2031-12-31, or all day first");
        }
        return at == text.length() ? date(year, month, day) : null;
    }

    /** 0 for a word that is no month. */
    private int month() {
        int number = number(2);
        int start = at;
        return digits > 0
                ? number
                : MONTHS.getOrDefault(text.substring(start, start + skip("abcdefghijklmnopqrstuvwxyz")), -1) + 1;
    }

    /** 0 if none follows. */
    private int number(int maxDigits) {
        int value = 0;
        for (digits = 0;
                digits < maxDigits && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
                digits++) {
            value = value * 10 + text.charAt(at++) - '0';
        }
        return value;
    }

    /** Returns how many of these characters followed. */
    private int skip(String characters) {
        int start = at;
        while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return at - start;
    }

    private static @Nullable LocalDate date(int year, int month, int day) {
        boolean exists =
                month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
        return exists ? LocalDate.of(year, month, day) : null;
    }
}
