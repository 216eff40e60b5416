package io.cardwire.idgetter;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.SampleCards;
import io.cardwire.card.Warning;
import io.cardwire.idgetter.internal.protocol.Encoding;
import io.cardwire.idgetter.internal.protocol.Output;
import io.cardwire.testing.OptionTables;
import io.cardwire.testing.Pty;
import io.cardwire.testing.Routes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.Message;
import org.apache.camel.health.HealthCheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdGetterEndpointTest {
    private static final CardEvent EID = SampleCards.numbers().get(0);

    @RegisterExtension
    final Routes routes = new Routes();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "format=rs232",
                "format=wiegand42&encoding=decimal",
                "format=wiegand&encoding=hex",
                "format=MagSwipe",
                "format=magSwipe&encoding=gpiomon&d0=5&d1=6&presence=7"
            })
    void simPlaysEveryTypeOfCard(String options) throws Exception {
        Routes.Inbox inbox = routes.from("idgetter:sim?simulationInterval=20&events=read,removed&" + options);

        for (CardEvent sample : SampleCards.numbers()) {
            assertThat(inbox.next(CardEvent.class).cardNumber()).isEqualTo(sample.cardNumber());
            assertThat(inbox.next(CardEvent.class).event()).isEqualTo(EventType.REMOVED);
        }
    }

    @Test
    void scriptedFaultsAreErrors() throws Exception {
        IdGetterSimulator reader = new IdGetterSimulator(IdGetterFormat.WIEGAND26, IdGetterEncoding.GPIOMON);
        routes.bind("reader", reader);
        Routes.Inbox inbox = routes.from(
                "idgetter:sim?simulator=#reader&format=wiegand26&encoding=gpiomon&d0=17&d1=27&events=read,error");
        Stream.of(
                        IdGetterFault.flipped(3),
                        IdGetterFault.lost(3),
                        IdGetterFault.extraZero(3),
                        IdGetterFault.swappedWires())
                .forEach(fault -> reader.insert(EID, fault));
        reader.insert(EID);

        for (String kind : List.of("parity", "malformed", "malformed", "parity")) {
            assertThat(inbox.next().getHeader("CamelCardErrorKind")).isEqualTo(kind);
        }
        Message read = inbox.next();
        assertThat(read.getHeaders())
                .containsEntry("CamelCardWiegandCode", 1234567L)
                .doesNotContainKey("CamelCardNumber");
        assertThat(read.getBody(String.class))
                .contains("\"wiegand\":{\"bits\":26,\"code\":1234567,\"facility\":18,\"card\":54919}");
        assertThat(CardEvent.fromJson(read.getBody(String.class))).isEqualTo(read.getBody());
    }

    @Test
    void aLostBitUnderALabelIsAnError() throws Exception {
        IdGetterSimulator reader = new IdGetterSimulator(IdGetterFormat.WIEGAND26, IdGetterEncoding.BITS);
        routes.bind("reader", reader);
        Routes.Inbox inbox = routes.from("idgetter:sim?simulator=#reader&format=wiegand26&events=read,error");
        reader.insert(EID, IdGetterFault.lost(2).labelled());
        reader.insert(EID);

        assertThat(inbox.next(CardEvent.class).error().message()).contains("label says 25 bits", "26 places");
        assertThat(inbox.next(CardEvent.class).wiegand().code()).isEqualTo(1234567);
        assertThatThrownBy(() -> new IdGetterSimulator()
                        .insert(EID, IdGetterFault.lost(2).labelled()))
                .hasMessageContaining("encoding bits");
    }

    @Test
    void nineDigitsAdmitNobodyAndHealthNamesTheirLine() throws Exception {
        Path list = Files.writeString(folder.resolve("cards.csv"), "cardNumber,cardType\n123456748,EID\n1,XEID\n");
        IdGetterSimulator reader = new IdGetterSimulator(IdGetterFormat.WIEGAND26, IdGetterEncoding.BITS);
        routes.bind("reader", reader);
        Routes.Inbox inbox =
                routes.from("idgetter:sim?simulator=#reader&format=wiegand26&events=read,error&cards=" + list);
        reader.insert(EID);

        assertThat(inbox.next(CardEvent.class).error().reasons()).containsExactly(Warning.UNKNOWN_CARD);
        assertThat(inbox.health().getDetails()).containsEntry("cards", 1);
        assertThat(inbox.health().getDetails().get("cardListDoubts")).asString().contains("line 2", "12 digits");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rejectOn=expired,cardNumberChecksum                              | rejectOn=expired
            rejectOn=nationalNumberChecksum                                  | rejectOn=nationalNumberChecksum
            rejectOn=chipUnproven                                            | rejectOn=chipUnproven
            rejectOn=unknownCard&format=wiegand26&cards=none                 | rejectOn=unknownCard
            rejectOn=cardNumberChecksum&format=wiegand26                     | rejectOn=cardNumberChecksum
            rejectOn=cardNumberChecksum&format=wiegand&encoding=facilityCard | rejectOn=cardNumberChecksum
            """)
    void aCheckThatCanNeverBeMadeStopsTheStart(String options, String check) {
        assertThatThrownBy(() -> healthDetails(options)).hasStackTraceContaining(check + " can never be checked");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rejectOn=unknownCard,ambiguousCard,cardNumberChecksum&format=wiegand26&cards=LIST&maxAge=3s",
                "rejectOn=unknownCard,cardNumberChecksum&cards=LIST",
                "rejectOn=unknownCard,ambiguousCard,layoutUnconfirmed,unparsedField&cards=LIST"
            })
    void checksThatCanBeMadeOrCannotFailLetItStart(String options) throws Exception {
        assertThat(healthDetails(options)).containsEntry("cards", 0);
    }

    private Map<String, Object> healthDetails(String options) throws Exception {
        Path list = Files.writeString(folder.resolve("cards.csv"), "cardNumber\n");
        return routes.from("idgetter:sim?simulationInterval=0&" + options.replace("LIST", list.toString()))
                .health()
                .getDetails();
    }

    @Test
    void aChangedListIsUsedAndABrokenOneIsNot() throws Exception {
        Path list = Files.writeString(folder.resolve("cards.csv"), "cardNumber\n");
        IdGetterSimulator reader = new IdGetterSimulator(IdGetterFormat.WIEGAND26, IdGetterEncoding.BITS);
        routes.bind("reader", reader);
        Routes.Inbox inbox =
                routes.from("idgetter:sim?simulator=#reader&format=wiegand26&events=read,error&cards=" + list);
        reader.insert(EID);
        assertThat(inbox.next(CardEvent.class).error().reasons()).containsExactly(Warning.UNKNOWN_CARD);

        Files.writeString(list, "cardNumber\n" + EID.cardNumber());
        await().until(() -> inbox.health().getDetails().get("cards").equals(1));
        Files.writeString(list, "cardNumber\n5.92123E+11");
        await().until(() -> inbox.health().getDetails().containsKey("cardListProblem"));
        assertThat(inbox.health().getState()).isEqualTo(HealthCheck.State.DOWN);
        reader.insert(EID);

        assertThat(inbox.next(CardEvent.class).cardNumber()).isEqualTo(EID.cardNumber());
    }

    @Test
    void theProducerStandsInForAReader() throws Exception {
        try (Pty controller = new Pty()) {
            assertThatThrownBy(() -> routes.template().sendBody("idgetter:" + controller.path(), "111-2222222-44"))
                    .hasStackTraceContaining("set accept=cardNumberChecksum");
            routes.template()
                    .sendBody("idgetter:" + controller.path() + "?accept=cardNumberChecksum", "111-2222222-33");
            routes.template()
                    .sendBodyAndHeader(
                            "idgetter:" + controller.path() + "?format=wiegand26&encoding=hex",
                            1234567,
                            "CamelCardType",
                            "sis");

            assertThat(controller.input().readNBytes(24)).asString(US_ASCII).isEqualTo("00111222222233\r\nAB6D07\r\n");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sim?format=wiegand34                        | Option format accepts one of rs232, wiegand26
            sim?encoding=hex                            | rs232 has no encoding
            sim?format=wiegand&encoding=decimal         | decimal needs wiegand26 or wiegand42
            sim?format=wiegand&encoding=packed          | only on data formats
            sim?format=wiegand&encoding=gpiomon         | d0 and d1
            sim?presence=4                              | only with edges
            sim?cards=missing.csv                       | missing.csv: no such file
            gpio:gpiochip0?d0=1&d1=2                    | gpio: needs the format
            gpio:gpiochip0?format=wiegand&d0=1&d1=1     | different line offsets
            gpio:--help?format=wiegand&d0=1&d1=2        | must name a GPIO chip
            gpio:0?format=wiegand&d0=1&d1=2&presence=cts | line offset of the CTS/OP2 pin
            """)
    void aWrongOptionFailsAtStart(String rest, String message) {
        assertThatThrownBy(() -> routes.from("idgetter:" + rest)).hasStackTraceContaining(message);
    }

    @Test
    void theProtocolKnowsEveryFormatAndEncodingByItsName() {
        assertThat(Arrays.toString(Output.values())).isEqualTo(Arrays.toString(IdGetterFormat.values()));
        assertThat(Arrays.toString(Encoding.values())).isEqualTo(Arrays.toString(IdGetterEncoding.values()));
    }

    @Test
    void theDocsListTheCatalogsOptions() throws Exception {
        OptionTables.check("META-INF/io/cardwire/idgetter/idgetter.json", Path.of("../docs/idgetter.md"));
    }
}
