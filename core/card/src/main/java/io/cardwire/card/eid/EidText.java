package io.cardwire.card.eid;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Days;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.NationalNumbers;
import io.cardwire.card.Sex;
import io.cardwire.card.Warning;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Between the texts in an eID's files and a read event. */
public final class EidText {

    /** Every card has these, and a blank one would pass the check that a door makes of it. */
    private static final Map<EidField, Warning> WARNING_IF_BLANK = Map.of(
            EidField.CARD_NUMBER, Warning.CARD_NUMBER_CHECKSUM,
            EidField.NATIONAL_NUMBER, Warning.NATIONAL_NUMBER_CHECKSUM,
            EidField.VALID_FROM, Warning.UNPARSED_FIELD,
            EidField.VALID_UNTIL, Warning.UNPARSED_FIELD);

    private EidText() {}

    /** The read, with every warning that needs no clock. */
    public static CardEvent.Builder read(Map<EidField, String> fields) {
        CardEvent.Builder event = CardEvent.read().cardType(CardType.EID);
        Map<EidKey, String> values = new EnumMap<>(EidKey.class);
        for (EidField field : fields.keySet()) {
            String text = trim(fields.getOrDefault(field, ""));
            if (!text.isEmpty()) {
                readField(field, text, event, values);
            } else {
                Optional.ofNullable(WARNING_IF_BLANK.get(field)).ifPresent(event::warning);
            }
        }
        return event.eid(Eid.of(values));
    }

    private static void readField(EidField field, String text, CardEvent.Builder event, Map<EidKey, String> values) {
        EidKey key = field.key();
        if (key == null) {
            event.cardNumber(text);
            if (!CardNumbers.isValidEid(text)) {
                event.warning(Warning.CARD_NUMBER_CHECKSUM);
            }
            return;
        }
        if (key == EidKey.NATIONAL_NUMBER && !NationalNumbers.isValid(text)) {
            event.warning(Warning.NATIONAL_NUMBER_CHECKSUM);
        }
        if (key == EidKey.BIRTH_DATE) {
            values.put(EidKey.BIRTH_DATE_TEXT, text);
        }
        Object value = parse(key, text);
        if (value == null) {
            event.warning(Warning.UNPARSED_FIELD);
        } else {
            values.put(key, value.toString());
        }
    }

    private static @Nullable Object parse(EidKey key, String text) {
        return switch (key) {
            case VALID_FROM, VALID_UNTIL -> date(text);
            case BIRTH_DATE -> BirthDates.parse(text);
            case SEX -> sex(text);
            case DOCUMENT_TYPE, SPECIAL_STATUS ->
                CardNumbers.isDigits(text, 1) || CardNumbers.isDigits(text, 2) ? text : null;
            default -> text;
        };
    }

    /** A day as {@code 01.02.2024}; null if the text is none. */
    public static @Nullable LocalDate date(String text) {
        try {
            return Days.parse(text, "dd.mm.yyyy");
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static Sex sex(String letter) {
        return switch (letter) {
            case "M" -> Sex.MALE;
            case "F", "V", "W" -> Sex.FEMALE;
            default -> Sex.UNKNOWN;
        };
    }

    /** Takes off the spaces and zero bytes that pad a field. */
    public static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (from < to && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c == ' ' || c == 0;
    }

    /** The field as a card would hold it; empty if the event lacks it. */
    public static String write(CardEvent event, EidField field) {
        EidKey key = field.key();
        Eid eid = event.eid();
        if (key == null) {
            return requireNonNullElse(event.cardNumber(), "");
        }
        if (eid == null) {
            return "";
        }
        if (key == EidKey.BIRTH_DATE) {
            Temporal date = eid.birthDateText() == null ? eid.birthDate() : null;
            return date == null ? requireNonNullElse(eid.birthDateText(), "") : BirthDates.spell(date);
        }
        String value = eid.values().get(key);
        if (value == null) {
            return "";
        }
        return switch (key) {
            case VALID_FROM, VALID_UNTIL ->
                value.substring(8) + "." + value.substring(5, 7) + "." + value.substring(0, 4);
            case SEX -> Sex.valueOf(value) == Sex.UNKNOWN ? "X" : value.substring(0, 1);
            default -> value;
        };
    }
}
