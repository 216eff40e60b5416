package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;

/** The byte examples of the BDX118 manual, and what they must read as. */
final class Manual {
    static final byte[] FACTORY_CARD =
            bytes("MEERT\n\rCHRISTEL\n\r29.MAAR.1975\n\rTRAMMELIE 3456\n\r2580\n\rPutte\n\r");
    static final byte[] FACTORY_ERROR = bytes("ERROR\n\r");
    static final JsonNode FACTORY_EID = Cardwire.parse("""
            {"name": "MEERT", "givenNames": "CHRISTEL", "birthDate": "1975-03-29", "birthDateText": "29.MAAR.1975",
             "street": "TRAMMELIE 3456", "zip": "2580", "municipality": "Putte"}""");

    static final String CONFIGURED_LAYOUT = "layout=declared&fields=7,8,9,11,6&prefix=01450000FF&fieldId=true"
            + "&separator1=2C&length=true&separator2=2C&postfix=0A0D&fieldDelay=200";
    static final byte[] CONFIGURED_CARD = bytes("\1E\0\0\377007,005,MEERT\n\r"
            + "\1E\0\0\377008,008,CHRISTEL\n\r"
            + "\1E\0\0\377009,000,\n\r"
            + "\1E\0\0\377011,012,29.MAAR.1975\n\r"
            + "\1E\0\0\377006,011,75032900123\n\r");
    static final byte[] CONFIGURED_ERROR = bytes("\1E\0\0\377254,005,ERROR\n\r");
    /** The example puts a date in field 11, which is the place of birth. */
    static final JsonNode CONFIGURED_EID = Cardwire.parse("""
            {"name": "MEERT", "givenNames": "CHRISTEL", "birthPlace": "29.MAAR.1975",
             "nationalNumber": "75032900123"}""");

    private Manual() {}

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
