package io.cardwire.pcsc;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SampleCards;
import io.cardwire.card.apps.sim.EidApplet;
import io.cardwire.card.apps.sim.EidSampleFiles;
import io.cardwire.testing.Routes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import javax.smartcardio.ResponseAPDU;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Badges, and foreigners' cards. */
class DeskCardsTest {
    private static final String SIM = "pcsc:sim?simulator=#reader&pollInterval=5&events=read,error";
    private static final HexFormat HEX = HexFormat.of();

    @RegisterExtension
    final Routes routes = new Routes();

    private final PcscSimulator reader = new PcscSimulator();

    @BeforeEach
    void bindReader() {
        routes.bind("reader", reader);
    }

    private CardEvent read(String options) throws Exception {
        return routes.from(SIM + options).next(CardEvent.class);
    }

    @ParameterizedTest
    @CsvSource({
        "3B8F8001804F0CA000000306030001000000006A, 1A2B3C4D9000, 1A2B3C4D",
        "3B8180018080, 04A1B2C3D4E5F69000, 04A1B2C3D4E5F6",
        "3B8180018080, 08A1B2C39000,",
        "3B8180018080, 000000009000,",
        "3B8180018080, 1A2B9000,",
        "3B8180018080, 6A81,",
        "3B88800100000000338181003A, 1A2B3C4D9000,",
        "3B00, 1A2B3C4D9000,"
    })
    void onlyAContactlessCardsFixedUidIsGiven(String atr, String answer, String uid) throws Exception {
        reader.insertProcessor(
                atr,
                command -> new ResponseAPDU(
                        HEX.parseHex(HEX.formatHex(command.getBytes()).equals("ffca000000") ? answer : "6E00")));
        CardEvent read = read("");
        assertThat(read.atr()).isEqualTo(atr);
        assertThat(read.uid()).isEqualTo(uid);
        assertThat(CardEvent.fromJson(read.toJson())).isEqualTo(read);
    }

    @Test
    void aListAdmitsABadgeAndPrivacyHidesIt(@TempDir Path folder) throws Exception {
        String cards = "&cards=" + Files.writeString(folder.resolve("cards.csv"), "uid\n1A2B3C4D\n");
        reader.insertBadge("1A2B3C4D");
        assertThat(read(cards + "&keep=uid").uid()).isEqualTo("1A2B3C4D");
        assertThat(read(cards + "&omit=uid").toJson()).contains("\"read\"").doesNotContain("1A2B3C4D");
        assertThat(read(cards + "&challenge=true").error().kind()).isEqualTo(ErrorKind.MALFORMED);

        reader.insertBadge("4D3C2B1A");
        CardEvent refused = read(cards);
        assertThat(refused.error().uid()).isEqualTo("4D3C2B1A");
        assertThat(CardEvent.fromJson(refused.toJson())).isEqualTo(refused);
        assertThat(read(cards + "&keep=cardNumber").toJson())
                .contains("unknownCard")
                .doesNotContain("4D3C2B1A");

        EidApplet unsigned = new EidApplet(EidSampleFiles.of(SampleCards.eids().get(0)));
        reader.insertProcessor(
                "3B8180018080",
                command -> command.getCLA() == 0xFF
                        ? new ResponseAPDU(HEX.parseHex("1A2B3C4D9000"))
                        : unsigned.process(command));
        assertThat(read(cards + "&name=again").error().kind()).isEqualTo(ErrorKind.SIGNATURE);
    }

    @Test
    void aForeignersStatusLeavesOnlyThroughKeep() throws Exception {
        CardEvent card = SampleCards.wholeEids().get(3);
        Eid eid = card.eid().with(EidKey.MEMBER_OF_FAMILY, "true").with(EidKey.CARD_EU_START_DATE, "2021-05-10");
        reader.insert(card.toBuilder().eid(eid).build());
        assertThat(read("&keep=all").eid()).isEqualTo(eid);
        assertThat(read("&keep=workPermitMention").eid().values()).isEqualTo(Map.of(EidKey.WORK_PERMIT_MENTION, "8"));
    }

    @Test
    void eachTagHasItsKeyAndAnOddValueCostsNoRead() throws Exception {
        Map<String, byte[]> files =
                new HashMap<>(EidSampleFiles.of(SampleCards.eids().get(3)));
        String tags = "12023031" + "130132" + "1400" + "150178" + "160137" + "170161" + "180162" + "1902FF63" + "1B0142"
                + "1C0143" + "1D03444444" + "1E014B" + "1F0A33312E30322E32303231";
        files.compute("3F00DF014031", (path, file) -> HEX.parseHex(HEX.formatHex(file) + tags));
        reader.insertProcessor(EidApplet.ATR, new EidApplet(files)::process);

        CardEvent read = read("&trustStore=none&keep=all&rejectOn=unparsedField");
        assertThat(read.toJson().replace('"', '\''))
                .contains("'duplicata':'01','specialOrganization':'2','memberOfFamily':true,"
                        + "'dateAndCountryOfProtection':'x','workPermitMention':'7','employerVat1':'a','employerVat2':'b',"
                        + "'regionalFileNumber':'\uFFFDc','brexitMention1':'B','brexitMention2':'C','cardAMention1':'DDD',"
                        + "'cardAMention2':'K','cardEuStartDate':'31.02.2021'}");
        assertThat(CardEvent.fromMap(read.toMap())).isEqualTo(read);
        assertThat(read("&trustStore=none").toJson()).contains("\"duplicata\":\"01\"}");
    }
}
