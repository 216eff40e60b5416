package io.cardwire.integrations;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** What a BDX118 sends for made-up people. */
final class Cards {
    static final byte[] FACTORY = bytes("VOORBEELD\n\rANNA\n\r30 JUL  1985\n\rPROEFSTRAAT 1\n\r1000\n\rBrussel\n\r");

    private Cards() {}

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
