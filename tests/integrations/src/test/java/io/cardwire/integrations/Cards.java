package io.cardwire.integrations;

import static java.nio.charset.StandardCharsets.UTF_8;

/** What a BDX118 sends for made-up people. */
final class Cards {
    static final byte[] FACTORY = bytes("VOORBEELD\n\rANNA\n\r30 JUL  1985\n\rPROEFSTRAAT 1\n\r1000\n\rBrussel\n\r");
    static final String NUMBER = "592123456732";
    static final String NAME = "D'Hoë \"Zoé\" \\ Müller";
    static final String NAME_IN_JSON = "\"name\":\"D'Hoë \\\"Zoé\\\" \\\\ Müller\"";

    private Cards() {}

    static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
