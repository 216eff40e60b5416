package io.cardwire.card;

import com.fasterxml.jackson.annotation.JsonValue;

/** The values of an {@link Eid}. {@link #toString} gives the JSON key. */
public enum EidKey {
    CHIP_NUMBER,
    VALID_FROM,
    VALID_UNTIL,
    DELIVERY_MUNICIPALITY,
    NATIONAL_NUMBER,
    PSEUDONYM,
    NAME,
    GIVEN_NAMES,
    THIRD_NAME_INITIAL,
    NATIONALITY,
    BIRTH_PLACE,
    BIRTH_DATE,
    BIRTH_DATE_TEXT,
    SEX,
    NOBLE_CONDITION,
    DOCUMENT_TYPE,
    SPECIAL_STATUS,
    STREET,
    ZIP,
    MUNICIPALITY,
    DUPLICATA,
    SPECIAL_ORGANIZATION,
    MEMBER_OF_FAMILY,
    DATE_AND_COUNTRY_OF_PROTECTION,
    WORK_PERMIT_MENTION,
    EMPLOYER_VAT_1,
    EMPLOYER_VAT_2,
    REGIONAL_FILE_NUMBER,
    BREXIT_MENTION_1,
    BREXIT_MENTION_2,
    CARD_A_MENTION_1,
    CARD_A_MENTION_2,
    CARD_EU_START_DATE;

    private final String key = Keys.camelCase(name());

    @JsonValue
    @Override
    public String toString() {
        return key;
    }
}
