package io.cardwire.card;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.cardwire.card.json.JsonObject;
import io.cardwire.card.json.JsonWriter;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.ValueRange;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What an eID says of its holder. Immutable. A value is null when the card leaves it empty, the reader does not send
 * it, or the endpoint omits it.
 */
public final class Eid {
    /** Validity dates and a card list's days are Belgian calendar days, wherever the box stands. */
    public static final ZoneId BELGIUM = ZoneId.of("Europe/Brussels");

    private static final EidKey[] KEYS = EidKey.values();
    /** An earlier year is written without its zeros, and would not read back. */
    private static final ValueRange YEARS = ValueRange.of(1000, 9999);

    final Map<EidKey, String> values = new EnumMap<>(EidKey.class);

    /** @param source gives null for an absent value */
    Eid(Function<EidKey, @Nullable String> source) {
        for (EidKey key : KEYS) {
            String value = source.apply(key);
            if (value != null && !value.isEmpty()) {
                values.put(key, canonical(key, value));
            }
        }
    }

    /**
     * An eID from values spelled as in the JSON: ISO dates, {@code MALE}, decimal numbers. Empty ones are left out.
     *
     * @throws IllegalArgumentException if a date, a number or the sex has another form
     */
    public static Eid of(Map<EidKey, String> values) {
        return new Eid(values::get);
    }

    private static String canonical(EidKey key, String value) {
        try {
            switch (key) { // a date has only one spelling
                case VALID_FROM, VALID_UNTIL -> day(value);
                case BIRTH_DATE -> partialDate(value);
                default -> {}
            }
            return switch (key) {
                case SEX -> Keys.parse(Sex.class, "sex", value).name();
                case MEMBER_OF_FAMILY -> Boolean.toString(Boolean.parseBoolean(value));
                case DOCUMENT_TYPE, SPECIAL_STATUS -> Integer.valueOf(value).toString();
                default -> value;
            };
        } catch (DateTimeException | NumberFormatException e) {
            // The cause quotes the value, which is card data.
            String form = e instanceof DateTimeException ? "an ISO date" : "a whole number";
            throw new IllegalArgumentException(key + " must be " + form);
        }
    }

    private static Temporal partialDate(String iso) {
        return switch (iso.length()) {
            case 4 -> Year.of(YEARS.checkValidIntValue(Year.parse(iso).getValue(), ChronoField.YEAR));
            case 7 -> YearMonth.parse(iso);
            default -> day(iso);
        };
    }

    private static LocalDate day(String iso) {
        return Days.parse(iso, "yyyy-mm-dd");
    }

    /** A copy with one value set, or taken out if it is null. */
    public Eid with(EidKey key, @Nullable String value) {
        return new Eid(each -> each == key ? value : values.get(each));
    }

    /** The values that are present, spelled as in the JSON. */
    public Map<EidKey, String> values() {
        return Collections.unmodifiableMap(values);
    }

    /** The chip's serial number, as 32 hex digits. */
    public @Nullable String chipNumber() {
        return values.get(EidKey.CHIP_NUMBER);
    }

    public @Nullable LocalDate validFrom() {
        return typed(EidKey.VALID_FROM, Eid::day);
    }

    public @Nullable LocalDate validUntil() {
        return typed(EidKey.VALID_UNTIL, Eid::day);
    }

    public @Nullable String deliveryMunicipality() {
        return values.get(EidKey.DELIVERY_MUNICIPALITY);
    }

    public @Nullable String nationalNumber() {
        return values.get(EidKey.NATIONAL_NUMBER);
    }

    /** What stands for the national number when the endpoint has a {@code pseudonymSecret}. */
    public @Nullable String pseudonym() {
        return values.get(EidKey.PSEUDONYM);
    }

    /** The surname. */
    public @Nullable String name() {
        return values.get(EidKey.NAME);
    }

    /** The first two given names. */
    public @Nullable String givenNames() {
        return values.get(EidKey.GIVEN_NAMES);
    }

    public @Nullable String thirdNameInitial() {
        return values.get(EidKey.THIRD_NAME_INITIAL);
    }

    public @Nullable String nationality() {
        return values.get(EidKey.NATIONALITY);
    }

    public @Nullable String birthPlace() {
        return values.get(EidKey.BIRTH_PLACE);
    }

    /** A {@link LocalDate}, or a {@link YearMonth} or {@link Year} when the card knows no more. */
    public @Nullable Temporal birthDate() {
        return typed(EidKey.BIRTH_DATE, Eid::partialDate);
    }

    /** The birth date as the card spells it. */
    public @Nullable String birthDateText() {
        return values.get(EidKey.BIRTH_DATE_TEXT);
    }

    public @Nullable Sex sex() {
        return typed(EidKey.SEX, Sex::valueOf);
    }

    public @Nullable String nobleCondition() {
        return values.get(EidKey.NOBLE_CONDITION);
    }

    /** 1 for a citizen's card, 6 for a Kids-ID, 11 and up for foreigners' cards. */
    public @Nullable Integer documentType() {
        return typed(EidKey.DOCUMENT_TYPE, Integer::valueOf);
    }

    /** 0 for none. Other values reveal a disability or an extended minority. */
    public @Nullable Integer specialStatus() {
        return typed(EidKey.SPECIAL_STATUS, Integer::valueOf);
    }

    /** Street, number and box. */
    public @Nullable String street() {
        return values.get(EidKey.STREET);
    }

    public @Nullable String zip() {
        return values.get(EidKey.ZIP);
    }

    public @Nullable String municipality() {
        return values.get(EidKey.MUNICIPALITY);
    }

    /** The number of a foreigner's duplicate card. */
    public @Nullable String duplicata() {
        return values.get(EidKey.DUPLICATA);
    }

    /** 1 for SHAPE, 2 for NATO, 4 for a former blue card, 5 for a researcher. */
    public @Nullable String specialOrganization() {
        return values.get(EidKey.SPECIAL_ORGANIZATION);
    }

    /** True if a foreigner's card marks its holder as a family member. */
    public @Nullable Boolean memberOfFamily() {
        return typed(EidKey.MEMBER_OF_FAMILY, Boolean::valueOf);
    }

    /** As {@code dd.MM.yyyy-CC}. It reveals international protection. */
    public @Nullable String dateAndCountryOfProtection() {
        return values.get(EidKey.DATE_AND_COUNTRY_OF_PROTECTION);
    }

    /** Access to the labour market: 7 unlimited, 8 limited, 9 none, A seasonal. */
    public @Nullable String workPermitMention() {
        return values.get(EidKey.WORK_PERMIT_MENTION);
    }

    public @Nullable String employerVat1() {
        return values.get(EidKey.EMPLOYER_VAT_1);
    }

    public @Nullable String employerVat2() {
        return values.get(EidKey.EMPLOYER_VAT_2);
    }

    /** The number of a single permit's file. */
    public @Nullable String regionalFileNumber() {
        return values.get(EidKey.REGIONAL_FILE_NUMBER);
    }

    /** B for article 18(1) of the withdrawal agreement. */
    public @Nullable String brexitMention1() {
        return values.get(EidKey.BREXIT_MENTION_1);
    }

    /** C for permanent residence. */
    public @Nullable String brexitMention2() {
        return values.get(EidKey.BREXIT_MENTION_2);
    }

    /** The ground of an A card, such as D for a student. */
    public @Nullable String cardAMention1() {
        return values.get(EidKey.CARD_A_MENTION_1);
    }

    /** K for a mobility programme. */
    public @Nullable String cardAMention2() {
        return values.get(EidKey.CARD_A_MENTION_2);
    }

    /** The day of registration or permanent residence: an ISO date, or the card's text if that is no date. */
    public @Nullable String cardEuStartDate() {
        return values.get(EidKey.CARD_EU_START_DATE);
    }

    private <T> @Nullable T typed(EidKey key, Function<String, T> parse) {
        String value = values.get(key);
        return value == null ? null : parse.apply(value);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Eid that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    /** Names the keys that are present, never their values. */
    @Override
    public String toString() {
        return "Eid" + values.keySet();
    }

    @JsonValue
    Map<String, Object> toTree() {
        return JsonWriter.map(this, CardEventJson::writeEid);
    }

    @JsonCreator
    static Eid fromTree(Object tree) {
        return CardEventJson.readEid(JsonObject.of(tree));
    }
}
