package io.cardwire.bdx118.internal.protocol.layout;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Converts between a layout and the reader's 62 configuration locations, each a byte. */
public final class Locations {
    public static final int COUNT = 62;
    public static final int LOCK = 123;
    public static final int UNLOCKED = 1;
    public static final int UNUSED = 255;

    static final int MAX_FIELDS = 19;
    public static final int MAX_RUN = 8;
    static final int DELAY_STEP = 10;

    private static final int PREFIX = 20;
    private static final int FIELD_ID = 29;
    private static final int SEPARATOR_1 = 30;
    private static final int LENGTH = 31;
    private static final int SEPARATOR_2 = 32;
    private static final int POSTFIX = 33;
    private static final int DELAY = 42;
    private static final int CHECKSUM = 43;
    private static final int TERMINATOR = 44;
    private static final int ERROR_FORMAT = 53;
    private static final int ERROR_PREFIX = 54;

    // Each stands at the index that is its value in the reader.
    private static final List<Checksum> CHECKSUMS = List.of(Checksum.NONE, Checksum.CRC16, Checksum.SUM16);
    private static final List<ErrorFormat> ERROR_FORMATS =
            List.of(ErrorFormat.NONE, ErrorFormat.FIELD, ErrorFormat.SPECIAL, ErrorFormat.SHORT);

    private Locations() {}

    public static boolean exists(int location) {
        return (location >= 1 && location <= COUNT) || location == LOCK;
    }

    /** The locations that matter to this layout, in order, with their values. */
    public static SortedMap<Integer, Integer> of(Layout layout) {
        SortedMap<Integer, Integer> values = new TreeMap<>();
        for (int i = 0; i <= layout.order().size() && i < MAX_FIELDS; i++) {
            values.put(i + 1, i < layout.order().size() ? layout.order().get(i) : 0);
        }
        putRun(values, PREFIX, layout.prefix());
        values.put(FIELD_ID, layout.fieldId() ? 1 : 0);
        values.put(SEPARATOR_1, layout.separator1().chars().sum());
        values.put(LENGTH, layout.length() ? 1 : 0);
        values.put(SEPARATOR_2, layout.separator2().chars().sum());
        putRun(values, POSTFIX, layout.postfix());
        values.put(DELAY, layout.fieldDelay() / DELAY_STEP);
        values.put(CHECKSUM, CHECKSUMS.indexOf(layout.checksum()));
        putRun(values, TERMINATOR, layout.terminator());
        values.put(ERROR_FORMAT, ERROR_FORMATS.indexOf(layout.errorFormat()));
        putRun(values, ERROR_PREFIX, layout.errorPrefix());
        return values;
    }

    private static void putRun(Map<Integer, Integer> values, int location, String bytes) {
        values.put(location, bytes.length());
        for (int i = 0; i < bytes.length(); i++) {
            values.put(location + 1 + i, (int) bytes.charAt(i));
        }
    }

    /** The layout that these values mean. Locations that are missing count as unused. */
    public static Layout layout(Map<Integer, Integer> values) {
        IntUnaryOperator at = location -> meaning(location, values.getOrDefault(location, UNUSED));
        return new Layout(
                IntStream.rangeClosed(1, MAX_FIELDS)
                        .map(at)
                        .takeWhile(id -> id != 0)
                        .boxed()
                        .toList(),
                run(at, PREFIX),
                at.applyAsInt(FIELD_ID) == 1,
                separator(at.applyAsInt(SEPARATOR_1)),
                at.applyAsInt(LENGTH) == 1,
                separator(at.applyAsInt(SEPARATOR_2)),
                run(at, POSTFIX),
                at.applyAsInt(DELAY) * DELAY_STEP,
                CHECKSUMS.get(at.applyAsInt(CHECKSUM)),
                run(at, TERMINATOR),
                ERROR_FORMATS.get(at.applyAsInt(ERROR_FORMAT)),
                run(at, ERROR_PREFIX));
    }

    private static String run(IntUnaryOperator at, int location) {
        StringBuilder bytes = new StringBuilder();
        IntStream.rangeClosed(1, at.applyAsInt(location))
                .forEach(i -> bytes.append((char) at.applyAsInt(location + i)));
        return bytes.toString();
    }

    private static String separator(int value) {
        return value == 0 ? "" : Character.toString(value);
    }

    /** Several values can mean the same, such as 0 and 255 for no prefix. This returns the one that {@link #of} uses. */
    public static int meaning(int location, int value) {
        return switch (location) {
            case PREFIX, POSTFIX, TERMINATOR, ERROR_PREFIX -> value == UNUSED ? 0 : Math.min(value, MAX_RUN);
            case FIELD_ID, LENGTH, LOCK -> value == 1 ? 1 : 0;
            case SEPARATOR_1, SEPARATOR_2 -> value == UNUSED ? 0 : value;
            case CHECKSUM -> value < CHECKSUMS.size() ? value : 0;
            case ERROR_FORMAT -> value < ERROR_FORMATS.size() ? value : 0;
            default -> location <= MAX_FIELDS && value == UNUSED ? 0 : value;
        };
    }

    /** The locations that must be written to give a reader with these values this layout. */
    public static List<Integer> differing(Map<Integer, Integer> held, Layout layout) {
        return of(layout).entrySet().stream()
                .filter(wanted ->
                        meaning(wanted.getKey(), held.getOrDefault(wanted.getKey(), UNUSED)) != wanted.getValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The layout option that a location from 1 to 62 belongs to. */
    public static String option(int location) {
        return switch (location) {
            case FIELD_ID -> "fieldId";
            case SEPARATOR_1 -> "separator1";
            case LENGTH -> "length";
            case SEPARATOR_2 -> "separator2";
            case DELAY -> "fieldDelay";
            case CHECKSUM -> "checksum";
            case ERROR_FORMAT -> "errorFormat";
            default -> optionOfRun(location);
        };
    }

    private static String optionOfRun(int location) {
        if (location < POSTFIX) {
            return location < PREFIX ? "fields" : "prefix";
        }
        if (location < ERROR_PREFIX) {
            return location < TERMINATOR ? "postfix" : "terminator";
        }
        return "errorPrefix";
    }

    /** The next location to ask for, or null once the layout is known. About 20 of the 62 matter. */
    public static @Nullable Integer firstUnknown(Map<Integer, Integer> known) {
        return of(layout(known)).keySet().stream()
                .filter(location -> !known.containsKey(location))
                .findFirst()
                .orElse(null);
    }

    /** Whether a reader with these values could send what this layout describes. */
    public static boolean allow(Map<Integer, Integer> known, Layout layout) {
        return of(layout).entrySet().stream().allMatch(wanted -> {
            int location = wanted.getKey();
            Integer value = known.get(location);
            return value == null || location == DELAY || meaning(location, value) == wanted.getValue();
        });
    }
}
