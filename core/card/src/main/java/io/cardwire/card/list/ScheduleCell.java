package io.cardwire.card.list;

import static io.cardwire.card.list.Limit.MINUTES_A_DAY;

import io.cardwire.card.CardNumbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Days or hours as people write them in English, Dutch or French. The text is in lower case and without accents. */
final class ScheduleCell {
    /** A cell keeps to one language. French has no two-letter forms here, as its ma and di are other days in Dutch. */
    private static final List<Map<String, Integer>> WEEKS = List.of(
            numbered("mo|mon|monday tu|tue|tues|tuesday we|wed|wednesday th|thu|thur|thurs|thursday fr|fri|friday"
                    + " sa|sat|saturday su|sun|sunday"),
            numbered("ma|maa|maandag di|din|dinsdag wo|woe|woensdag do|don|donderdag vr|vri|vrij|vrijdag"
                    + " za|zat|zaterdag zo|zon|zondag"),
            numbered("lun|lundi mar|mardi mer|mercredi jeu|jeudi ven|vendredi sam|samedi dim|dimanche"));

    private static final Set<String> UNITS = Set.of("h", "u", "uur", "heure", "heures");
    /** As whole words only, since Sat/Mon holds one too. */
    private static final Pattern UP_TO = Pattern.compile("\\b(?:tot en met|t/m)\\b");

    private static final int ONE_PM = 13 * 60;

    private ScheduleCell() {}

    /** Of names between spaces, each with its spellings between bars. The first has the number 0. */
    static Map<String, Integer> numbered(String names) {
        Map<String, Integer> numbers = new HashMap<>();
        String[] each = names.split(" ", -1);
        for (int i = 0; i < each.length; i++) {
            for (String spelling : each[i].split("\\|", -1)) {
                numbers.put(spelling, i);
            }
        }
        return numbers;
    }

    /** With a plain dash for all that means "to", and a comma for all that means "and", and for the end. */
    private static List<String> words(String cell) {
        String text = UP_TO.matcher(cell).replaceAll("-") + ",";
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean dash = c == '−' || Character.getType(c) == Character.DASH_PUNCTUATION;
            boolean comma = c == ',' || c == ';' || c == '/' || c == '&' || c == '+';
            if (dash || comma || c <= ' ') {
                String word = text.substring(start, i);
                switch (word) {
                    case "", "from", "van", "du", "de" -> {}
                    case "tem", "tot", "to", "until", "through", "au", "a" -> words.add("-");
                    case "and", "en", "et" -> words.add(",");
                    default -> words.add(word);
                }
                if (dash || comma) {
                    words.add(dash ? "-" : ",");
                }
                start = i + 1;
            }
        }
        return words;
    }

    /** The cell's ranges, each as its two ends. What stands alone has one, and a part that has more is no range. */
    private static List<List<String>> parts(String cell) {
        List<String> words = words(cell);
        List<List<String>> parts = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            List<String> ends = new ArrayList<>(2);
            for (boolean more = !words.get(i).equals(","); more; i += more ? 2 : 0) {
                String end = words.get(i);
                if (Character.isDigit(end.charAt(end.length() - 1))
                        && isUnit(words.get(i + 1))) { // 8 h, 8 h30 or 8 h 30
                    end += words.get(++i);
                    end += areMinutes(words, i + 1) ? words.get(++i) : "";
                }
                ends.add(end);
                more = i + 1 < words.size() && words.get(i + 1).equals("-");
            }
            if (!ends.isEmpty()) {
                parts.add(ends);
            }
        }
        return parts;
    }

    private static boolean isUnit(String word) {
        return UNITS.contains(word)
                || (word.length() > 2 && "hu".indexOf(word.charAt(0)) >= 0 && Character.isDigit(word.charAt(1)));
    }

    /** In 8 h - 12 h 13 h - 17 h, the 13 is not. */
    private static boolean areMinutes(List<String> words, int at) {
        return words.get(at - 1).length() == 1
                && CardNumbers.isDigits(words.get(at), 2)
                && (at == words.size() - 2 || words.get(at + 1).equals("-"));
    }

    /** Null if the text is not days of the week. A range may run over the weekend. */
    static @Nullable Limit days(String text) {
        List<List<String>> parts = parts(text.replace('.', ' '));
        for (Map<String, Integer> week : WEEKS) {
            int days = 0;
            boolean known = !parts.isEmpty();
            for (List<String> ends : parts) {
                int first = week.getOrDefault(ends.get(0), -1);
                int last = week.getOrDefault(ends.get(ends.size() - 1), -1);
                known &= first >= 0 && last >= 0 && ends.size() <= 2;
                for (int day = first; known && day <= (last < first ? last + 7 : last); day++) {
                    days |= 1 << (day % 7);
                }
            }
            if (known) {
                return Limit.weekly(days, Limit.ALL_DAY);
            }
        }
        return null;
    }

    /** Null if the text is not ranges of hours, or may mean two things. */
    static @Nullable Limit hours(String text) {
        StringBuilder all = new StringBuilder();
        int earliest = 6 * 60;
        for (List<String> ends : parts(text)) {
            int start = ends.size() == 2 ? minutes(ends.get(0)) : -1;
            int end = start < 0 ? -1 : minutes(ends.get(1));
            if (end < 0 || start >= MINUTES_A_DAY || end > MINUTES_A_DAY || start == end) {
                return null;
            }
            // On a clock of twelve hours, 9-5 ends in the afternoon, and 1-5 or the last of 9-12, 6-9 starts then.
            if (Math.max(start, end) < ONE_PM
                    && (isBareAndBefore(ends.get(0), start, earliest) || isBareAndBefore(ends.get(1), end, start))) {
                return null;
            }
            earliest = end < ONE_PM ? Math.max(earliest, end) : earliest;
            // Whoever writes 23:59 means the end of the day.
            all.append((char) start).append((char)
                    (end == MINUTES_A_DAY - 1 ? MINUTES_A_DAY : end < start ? end + MINUTES_A_DAY : end));
        }
        return all.isEmpty() ? null : Limit.weekly(Limit.EVERY_DAY, all.toString());
    }

    /** A leading zero shows that the clock has 24 hours. */
    private static boolean isBareAndBefore(String time, int minutes, int expected) {
        return !time.startsWith("0") && minutes < expected;
    }

    /** Whether the text has the form of hours, even of ambiguous ones. */
    static boolean hasRange(String text) {
        return parts(text).stream()
                .anyMatch(ends -> ends.size() == 2 && minutes(ends.get(0)) >= 0 && minutes(ends.get(1)) >= 0);
    }

    /** Of 8, 8u, 830, 8.30, 8h30 or 08:30:00; -1 if it is no time. */
    private static int minutes(String written) {
        String time = written.replace("heures", "h")
                .replace("heure", "h")
                .replace("uur", "h")
                .replace('u', 'h');
        time = time.endsWith("h") ? time.substring(0, time.length() - 1) : time;
        time = time.length() > 5 && time.endsWith(":00") ? time.substring(0, time.length() - 3) : time;
        int split = time.length() > 2 ? time.length() - 2 : time.length();
        String minute = split == time.length() ? "00" : time.substring(split);
        boolean marked = split < time.length() && ":.h".indexOf(time.charAt(split - 1)) >= 0;
        String hour = time.substring(0, marked ? split - 1 : split);
        boolean digits = CardNumbers.isDigits(hour, hour.length() == 1 ? 1 : 2) && CardNumbers.isDigits(minute, 2);
        return digits && minute.charAt(0) < '6' ? Integer.parseInt(hour) * 60 + Integer.parseInt(minute) : -1;
    }
}
