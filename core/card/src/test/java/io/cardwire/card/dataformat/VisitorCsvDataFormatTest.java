package io.cardwire.card.dataformat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.AwkwardEvents;
import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VisitorCsvDataFormatTest {
    private static final CardEvent READ = CardEvent.fromJson(AwkwardEvents.READ);
    private static final String HEADER =
            "\uFEFFdate,time,reader,cardType,cardNumber,name,givenNames,birthDate,street,zip,municipality,warnings,id,uid\r\n";
    private static final String ROW =
            "2026-01-06,00:30:12,lobby,EID,000-1234567-48,\"D'Hoë \"\"Zoé\"\" \\ Müller\",,1985-07,,,,"
                    + "cardNumberChecksum,0b6f5c1e-7d0a-4f0e-9a55-1c2d3e4f5a6b,\r\n";

    private final VisitorCsvDataFormat format = new VisitorCsvDataFormat();
    private final Exchange exchange = new DefaultExchange(new DefaultCamelContext());

    private String marshal(Object body) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.marshal(exchange, body, out);
        return out.toString(UTF_8);
    }

    @Test
    void aListIsAWholeFileWithARowForEachRead() throws IOException {
        assertThat(marshal(List.of(READ, CardEvent.fromJson(AwkwardEvents.ERROR), READ.toMap())))
                .isEqualTo(HEADER + ROW + ROW);
    }

    @Test
    void aDaysFileGetsItsHeaderOnce(@TempDir Path folder) throws IOException {
        format.setFolder(folder.toString());
        assertThat(marshal(READ)).isEqualTo(HEADER + ROW);
        assertThat(exchange.getMessage().getHeader(Exchange.FILE_NAME)).isEqualTo("2026-01-06.csv");

        Files.writeString(folder.resolve("2026-01-06.csv"), HEADER);
        assertThat(marshal(READ)).isEqualTo(ROW);

        format.setZone("UTC");
        assertThat(marshal(READ)).startsWith(HEADER + "2026-01-05,23:30:12,");
        assertThatThrownBy(() -> marshal(
                        List.of(READ, READ.toBuilder().time(Instant.EPOCH).build())))
                .hasMessageContaining("one day");
    }

    @Test
    void aUidIsNeverANumber() throws IOException {
        assertThat(marshal(CardEvent.read().uid("001234E5").build())).endsWith(",00:12:34:E5\r\n");
    }

    @Test
    void aNameIsNeverAFormula() throws IOException {
        format.setSeparator("Semicolon");
        Eid eid = Eid.of(Map.of(EidKey.NAME, "=1+1", EidKey.GIVEN_NAMES, "a,@b"));
        assertThat(marshal(READ.toBuilder().eid(eid).build())).contains(";'=1+1;\"a,'@b\";");
    }

    @ParameterizedTest
    @CsvSource({
        "592123456732,592-1234567-32",
        "B000123470,B000123470",
        "123456748,1234567-48",
        "0001234567,00012345-67",
        "1525354555,1525354555"
    })
    void aCardNumberKeepsItsDigits(String number, String cell) throws IOException {
        assertThat(marshal(READ.toBuilder().cardNumber(number).build())).contains("," + cell + ",");
    }
}
