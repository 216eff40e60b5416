package io.cardwire.bdx118.internal.protocol.frames;

import io.cardwire.card.eid.EidField;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a field's text looks like. Without field ids, this is all that shows a value to be in the wrong place. A shape
 * is looser than parsing: a date with an unknown month is still a date.
 */
enum FieldShape {
    CARD_NUMBER("\\d{12}|B?\\d{9}", 0),
    CHIP_NUMBER("\\p{XDigit}{32}", 32),
    NATIONAL_NUMBER("\\d{11}", 11),
    DATE("\\d\\d[./ -]\\d\\d[./ -]\\d{4}", 10),
    BIRTH_DATE("(?:(?:\\d{1,2}[./ -]+[\\p{L}\\d?]{1,9}|[\\p{L}?]{1,4}|\\d{1,2})[./ -]+)?\\d{3,4}", 0),
    SEX("\\p{Alpha}", 1),
    CODE("\\d{1,2}", 0),
    ZIP("(?:\\p{Upper}-?)?\\d{4,6} ?\\p{Upper}{0,2}", 0),
    /** Anything that is not plainly a number or a date, so its form is what it must not have. */
    TEXT("(?:B?\\d+|\\p{XDigit}{32}|\\d{1,2}[./ -]+(?:\\p{L}{1,5}|\\d\\d)[./ -]+\\d{4})\\R?", 0);

    private final Pattern form;
    private final int fixedWidth;

    FieldShape(String form, int fixedWidth) {
        this.form = Pattern.compile(form);
        this.fixedWidth = fixedWidth;
    }

    static FieldShape of(EidField field) {
        return switch (field) {
            case CARD_NUMBER -> CARD_NUMBER;
            case CHIP_NUMBER -> CHIP_NUMBER;
            case NATIONAL_NUMBER -> NATIONAL_NUMBER;
            case VALID_FROM, VALID_UNTIL -> DATE;
            case BIRTH_DATE -> BIRTH_DATE;
            case SEX -> SEX;
            case DOCUMENT_TYPE, SPECIAL_STATUS -> CODE;
            case ZIP -> ZIP;
            default -> TEXT;
        };
    }

    /** Tells whether texts have the shapes of their fields. It reuses its matchers, so it is for one thread. */
    static final class Tester {
        private final Map<FieldShape, Matcher> matchers = new EnumMap<>(FieldShape.class);

        /** @param text without its padding */
        boolean fits(EidField field, String text) {
            if (text.isEmpty()) {
                return field.isOptional();
            }
            FieldShape shape = of(field);
            Matcher form = matchers.computeIfAbsent(shape, first -> first.form.matcher(""));
            // No surname starts with a digit, but one behind the stump of a dialogue reply would.
            boolean strayDigit = field == EidField.NAME && Character.isDigit(text.charAt(0));
            return !strayDigit && form.reset(text).matches() != (shape == TEXT);
        }
    }

    /** In bytes, or 0 if it varies. */
    int fixedWidth() {
        return fixedWidth;
    }

    /** Whether a wrong value here would name another card or person. */
    boolean identifies() {
        return this == CARD_NUMBER || this == CHIP_NUMBER || this == NATIONAL_NUMBER;
    }

    /** Whether an ordinary value can have both shapes. */
    boolean overlaps(FieldShape other) {
        Set<FieldShape> pair = EnumSet.of(this, other);
        return this == other
                || pair.equals(EnumSet.of(TEXT, SEX))
                || pair.equals(EnumSet.of(BIRTH_DATE, DATE))
                || pair.equals(EnumSet.of(BIRTH_DATE, ZIP));
    }

    /** Whether these bytes can end a value of this shape because no such value holds them. */
    boolean isEndedBy(String mark) {
        String held = this == TEXT || this == BIRTH_DATE ? " -'." : ".";
        // One high byte can be part of a UTF-8 character, unless UTF-8 never uses it.
        return mark.chars()
                .anyMatch(b -> b >= 0x80
                        ? b >= 0xF5 || b == 0xC0 || b == 0xC1 || mark.length() > 1
                        : !Character.isLetterOrDigit(b) && held.indexOf(b) < 0);
    }
}
