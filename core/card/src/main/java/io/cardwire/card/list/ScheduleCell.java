package io.cardwire.card.list;

import static io.cardwire.card.list.Schedule.MINUTES_A_DAY;

import io.cardwire.card.list.Schedule.Hours;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Days or hours as people write them in English, Dutch or French. The text is in lower case and without accents. */
final class ScheduleCell {
    private static final Pattern FROM = Pattern.compile("\\b(?:from|van|du|de) ");
    private static final Pattern TO =
            Pattern.compile("\\s*(?:[\\p{Pd}−]|\\b(?:tot en met|t/m|tem|tot|to|until|through|au|a)\\b)\\s*");
    private static final Pattern AND = Pattern.compile("(?:[\\s,;/&+]|\\b(?:and|en|et)\\b)++");

    /** A cell keeps to one language. French has no two-letter forms here, as its ma and di are other days in Dutch. */
    private static final List<List<String>> WEEKS = List.of(
            week("mo|mon|monday tu|tues?|tuesday we|wed|wednesday th|thu|thurs?|thursday fr|fri|friday"
                    + " sa|sat|saturday su|sun|sunday"),
            week("maa?|maandag din?|dinsdag woe?|woensdag don?|donderdag vr|vrij?|vrijdag zat?|zaterdag zon?|zondag"),
            week("lun|lundi mar|mardi mer|mercredi jeu|jeudi ven|vendredi sam|samedi dim|dimanche"));

    private static final Pattern UNIT = Pattern.compile("(?<=\\d)(?: [hu] (?=\\d\\d(?:-|$))| ?(?:uur|u|heures?|h))");
    private static final String TIME = "(\\d\\d??)(?:[:.h]?([0-5]\\d)(?::00)?)?h?";
    private static final Pattern HOURS = Pattern.compile(TIME + "-" + TIME);

    private static final int ONE_PM = 13 * 60;

    private ScheduleCell() {}

    private static List<String> week(String names) {
        return List.of(names.split(" "));
    }

    /** The cell's parts, each with a plain dash if it is a range. */
    private static List<String> parts(String text) {
        String ranges = TO.matcher(FROM.matcher(text).replaceAll("")).replaceAll("-");
        return AND.splitAsStream(UNIT.matcher(ranges).replaceAll("h"))
                .filter(part -> !part.isEmpty())
                .toList();
    }

    /** Null if the text is not days of the week. */
    static @Nullable Schedule days(String text) {
        List<String> parts = parts(text.replace('.', ' '));
        for (List<String> week : WEEKS) {
            int[] days = parts.stream().mapToInt(part -> daysOf(part, week)).toArray();
            if (days.length > 0 && IntStream.of(days).allMatch(bits -> bits != 0)) {
                return new Schedule(IntStream.of(days).reduce(0, (a, b) -> a | b), Schedule.ALWAYS.hours());
            }
        }
        return null;
    }

    /** 0 if it is no day or range in this language. A range may run over the weekend. */
    private static int daysOf(String part, List<String> week) {
        String[] ends = part.split("-", 2);
        int first = dayOf(ends[0], week);
        int last = dayOf(ends[ends.length - 1], week);
        if (first < 0 || last < 0) {
            return 0;
        }
        return IntStream.rangeClosed(first, last < first ? last + 7 : last)
                .map(day -> 1 << (day % 7))
                .sum();
    }

    private static int dayOf(String word, List<String> week) {
        return IntStream.range(0, 7)
                .filter(day -> word.matches(week.get(day)))
                .findFirst()
                .orElse(-1);
    }

    /** Null if the text is not ranges of hours, or may mean two things. */
    static @Nullable Schedule hours(String text) {
        List<Hours> all = new ArrayList<>();
        int earliest = 6 * 60;
        for (String part : parts(text)) {
            Matcher range = HOURS.matcher(part);
            if (!range.matches()) {
                return null;
            }
            int start = minutes(range.group(1), range.group(2));
            int end = minutes(range.group(3), range.group(4));
            // On a clock of twelve hours, 9-5 ends in the afternoon, and 1-5 or the last of 9-12, 6-9 starts then.
            boolean perhapsAfternoon = Math.max(start, end) < ONE_PM
                    && (isBareAndBefore(range.group(1), start, earliest)
                            || isBareAndBefore(range.group(3), end, start));
            earliest = end < ONE_PM ? Math.max(earliest, end) : earliest;
            if (start >= MINUTES_A_DAY || end > MINUTES_A_DAY || start == end || perhapsAfternoon) {
                return null;
            }
            // Whoever writes 23:59 means the end of the day.
            all.add(new Hours(
                    start, end == MINUTES_A_DAY - 1 ? MINUTES_A_DAY : end < start ? end + MINUTES_A_DAY : end));
        }
        return all.isEmpty() ? null : new Schedule(Schedule.ALWAYS.days(), List.copyOf(all));
    }

    /** A leading zero shows that the clock has 24 hours. */
    private static boolean isBareAndBefore(String hour, int minutes, int expected) {
        return !hour.startsWith("0") && minutes < expected;
    }

    /** Whether the text has the form of hours, even of ambiguous ones. */
    static boolean hasRange(String text) {
        return parts(text).stream().anyMatch(HOURS.asMatchPredicate());
    }

    private static int minutes(String hour, @Nullable String minute) {
        return Integer.parseInt(hour) * 60 + (minute == null ? 0 : Integer.parseInt(minute));
    }
}
