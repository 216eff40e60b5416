package io.cardwire.card;

/** Events with every key of the JSON. The person is made up. */
public final class AwkwardEvents {
    public static final String NAME = "D'Hoë \"Zoé\" \\ Müller";

    public static final String READ = """
            {"id":"0b6f5c1e-7d0a-4f0e-9a55-1c2d3e4f5a6b","event":"read","time":"2026-01-05T23:30:12.000Z",\
            "reader":"lobby","device":"chipdrive","cardType":"EID","cardNumber":"000123456748",\
            "eid":{"validUntil":"2030-01-31","name":"D'Hoë \\"Zoé\\" \\\\ Müller","birthDate":"1985-07",\
            "sex":"FEMALE","documentType":1},\
            "wiegand":{"bits":26,"code":1234567,"facility":18,"card":54919},"signature":"valid",\
            "balance":{"records":[{"number":0,"format":"signedNumber","text":"-12345678.90","value":-12345678.90,\
            "digitCount":0,"decimalPoint":3,"delay":0,"more":true,"data":"B669FD2E"},\
            {"number":1,"format":"text","text":"12","value":"12","digitCount":0,"decimalPoint":0,"delay":0,"more":false}]},\
            "photo":"/9j/","atr":"3B00","header":"A2131091","memory":"00FF",\
            "holder":{"team":"Zoé's","Badge nr.":"007"},"warnings":["cardNumberChecksum"]}""";

    public static final String ERROR = """
            {"id":"0b6f5c1e-7d0a-4f0e-9a55-1c2d3e4f5a6c","event":"error","time":"2026-01-05T08:30:12.345Z",\
            "error":{"kind":"tooLong","message":"a field is too long"}}""";

    private AwkwardEvents() {}
}
