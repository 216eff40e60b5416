package io.cardwire.chipdrive.dataformat;

import static io.cardwire.testing.FuzzInput.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.BalanceRecord;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrDisplayDataFormatTest {
    private static CamelContext camel;
    private static ProducerTemplate template;

    @BeforeAll
    static void start() throws Exception {
        camel = new DefaultCamelContext();
        PrDisplayDataFormat first = new PrDisplayDataFormat();
        first.setRecordNumber(0);
        RouteBuilder.addRoutes(camel, routes -> {
            routes.from("direct:in").unmarshal("prDisplay");
            routes.from("direct:out").marshal("prDisplay");
            routes.from("direct:firstIn").unmarshal(first);
            routes.from("direct:firstOut").marshal(first);
        });
        camel.start();
        template = camel.createProducerTemplate();
    }

    @AfterAll
    static void stop() {
        camel.stop();
    }

    private static byte[] marshal(Object body) {
        return template.requestBody("direct:out", body, byte[].class);
    }

    @ParameterizedTest
    @CsvSource({
        "00 08 00 03 00 00 00 00 03 E8,9000,10.00,10.00,0",
        "00 08 00 03 00 00 FF FF FF 06,9000,-2.50,-2.50,0",
        "00 08 00 03 00 00 00 00 00 05,610A,0.05,0.05,0",
        "01 01 00 00 05 00 45 52 52,9000,ERR,ERR,1000",
        "00 01 00 00 05 00 44 4D 20 35 2E 30 30,9000,DM 5.00,DM 5.00,1000",
        "00 04 00 00 0D 00 00 00 30 39,9000,12345,12345,2600",
        "00 01 00 00 08 01 4D 41 58 20 34 30 30 2E 30 30,9000,MAX 400.00,MAX 400.00,1600",
        "01 04 00 03 19 00 00 00 30 39,9000,123.45,123.45,5000",
        "07 02 0A 00 32 00 30 30 30 09 4F A3 EB CD,9000,094FA3EBCD,39990848461,10000",
        "00 01 00 00 00 00 A4 20 39 2E 35 30,9000,€ 9.50,€ 9.50,0",
        "C8 04 00 00 00 00 00 00 00 01,9000,1,1,0"
    })
    void responsesGoBothWays(String data, String status, String text, String value, int delay) {
        CardEvent event = template.requestBody("direct:in", hex(data + status), CardEvent.class);
        BalanceRecord record = event.balance().records().get(0);
        assertThat(List.of(record.text(), record.value().toString(), record.delay()))
                .isEqualTo(List.of(text, value, delay));
        assertThat(marshal(event)).isEqualTo(hex(data + "9000"));
        assertThat(marshal(event.toJson().getBytes(UTF_8))).isEqualTo(hex(data + "9000"));
    }

    @Test
    void commandsGoBothWays() {
        byte[] apdu = hex("C8 00 00 00 10 07 0E 0A 00 01 00 43 43 43 43 68 68 68 68 68 68 00");
        Object command = template.requestBody("direct:in", apdu);
        assertThat(command).isEqualTo(new PrDisplayCommand(7, 14, 10, 1, 0, "CCCChhhhhh"));
        assertThat(marshal(command)).isEqualTo(apdu);
        assertThat(marshal(template.requestBody("direct:in", apdu, String.class)))
                .isEqualTo(apdu);
        assertThat(marshal("{\"recordNumber\":7}")).isEqualTo(apdu);
        assertThat(template.requestBody("direct:in", hex("C8000000 06 000408000203")))
                .isEqualTo(new PrDisplayCommand(0, 4, 8, 2, 3, ""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "90",
                "C800",
                "C8000000 10 00",
                "C8000000 06 FF0E0A000100 00",
                "01 04 00 00 05 00 00 00 00 01 90 00"
            })
    void badBytesAreAnErrorEvent(String bytes) {
        assertThat(template.requestBody("direct:firstIn", hex(bytes), CardEvent.class)
                        .error()
                        .kind())
                .isEqualTo(ErrorKind.MALFORMED);
    }

    private static String event(String records) {
        return "{\"balance\":{\"records\":[" + records.replace('\'', '"') + "]}}";
    }

    @Test
    void aRecordWrittenByHandNeedsLittle() {
        assertThat(marshal(event("{'format':'signedNumber','value':10.00}")))
                .isEqualTo(hex("000800030000 000003E8 9000"));
        assertThat(marshal(event("{'format':'signedNumber','value':2147483648}")))
                .isEqualTo(hex("000800000000 0000000080000000 9000"));
        String two = event("{'format':'text','value':'€ 9','delay':1000},{'format':'hex','value':255}");
        assertThat(template.requestBody("direct:firstOut", two, byte[].class))
                .isEqualTo(hex("000100000501 A42039 9000"));
        assertThatThrownBy(() -> marshal(two)).rootCause().hasMessageContaining("one record");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'format':'number','value':-1}|does not fit",
                "{'format':'number','value':1.234,'decimalPoint':3}|does not fit",
                "{'format':'number','value':2,'data':'00000001'}|does not fit",
                "{'format':'number','value':12345678901}|wider",
                "{'format':'text','value':'é'}|ASCII",
                "{'format':'text','value':'A','delay':150}|steps of 200",
                "{'format':'number','value':1e999999999}|20 digits"
            })
    void neverWritesAnotherValue(String record, String words) {
        assertThatThrownBy(() -> marshal(event(record))).rootCause().hasMessageContaining(words);
    }
}
