package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.acceptance.Calc.Cell;
import io.cardwire.acceptance.Calc.Sheet;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.dataformat.VisitorCsvDataFormat;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The CSV files that are meant for a spreadsheet, opened in one. The people are made up. */
@Tag("system")
class SpreadsheetIT {
    private static final List<Person> WITH_EID = List.of(
            new Person("D'Hoë \"Zoé\" \\ Łukasz", "D'Hoë \"Zoé\" \\ Łukasz", "592123456732", "592-1234567-32"),
            new Person("=1+1", "'=1+1", "000123456748", "000-1234567-48"),
            new Person("+1+1", "'+1+1", "B123456748", "B123456748"),
            new Person("a;=1+1,=1+1", "a;'=1+1,'=1+1", "012345672", "0123456-72"));
    private static final List<Person> WITH_SIS = List.of(
            new Person("@SUM(1)", "'@SUM(1)", "0011999999", "00119999-99"),
            new Person("-1+1", "'-1+1", "0000000112", "00000001-12"),
            new Person("Müller", "Müller", "1234567803", "1234567803"));
    private static final List<Person> EVERYONE =
            Stream.concat(WITH_EID.stream(), WITH_SIS.stream()).toList();

    private record Person(String name, String shownName, String number, String shownNumber) {}

    @TempDir
    Path folder;

    /** The locales are American English and Belgian Dutch. */
    @ParameterizedTest
    @CsvSource({"comma, ',', 1033", "semicolon, ;, 2067"})
    void namesAndCardNumbersShowAsTheyAreAndNothingRuns(String separator, char character, int locale) throws Exception {
        Path careless = Files.writeString(
                folder.resolve("careless.csv"),
                "name,cardNumber,city\n=1+1,000123456748,Liège\n".replace(',', character),
                ISO_8859_1);
        List<Sheet> sheets = Calc.open(
                List.of(logOfTheExample(separator), logOfSisCards(separator), enrolled(separator), careless),
                character,
                locale,
                folder);

        assertShows(sheets.get(0), WITH_EID);
        assertShows(sheets.get(1), WITH_SIS);
        assertShows(
                sheets.get(2), EVERYONE.stream().map(SpreadsheetIT::asEnrolled).toList());
        assertThat(sheets.get(0).column("date")).extracting(Cell::type).containsOnly("date");
        assertThat(sheets.get(2).column("code"))
                .extracting(Cell::shown)
                .as("the longest codes, which a controller needs to the last digit")
                .contains("5921234567", "68731476735");

        Sheet control = sheets.get(3);
        assertThat(control.formulas()).containsExactly(new Cell("2", "float", true));
        assertThat(control.column("cardNumber")).containsExactly(new Cell("123456748", "float", false));
        assertThat(control.column("city")).hasSize(1).doesNotContain(Cell.text("Liège"));
    }

    /** {@code enrol} writes a SIS number bare, and a card list restores the leading zeros that Calc then drops. */
    private static Person asEnrolled(Person person) {
        return WITH_SIS.contains(person)
                ? new Person(
                        person.name(),
                        person.shownName(),
                        person.number(),
                        person.number().replaceFirst("^0+", ""))
                : person;
    }

    private static void assertShows(Sheet sheet, List<Person> people) {
        assertThat(sheet.formulas()).isEmpty();
        assertThat(sheet.column("name"))
                .isEqualTo(people.stream()
                        .map(person -> Cell.text(person.shownName()))
                        .toList());
        assertThat(sheet.column("cardNumber"))
                .extracting(Cell::shown)
                .isEqualTo(people.stream().map(Person::shownNumber).toList());
    }

    private Path logOfTheExample(String separator) throws IOException {
        Path visitors = folder.resolve("visitors");
        try (Pty reader = new Pty();
                Cardwire cardwire = Cardwire.start(
                        "run",
                        Cardwire.ROOT.resolve("examples/visitor-csv.yaml").toString(),
                        "-Dreader=" + reader.path(),
                        "-Dfolder=" + visitors,
                        "-Dseparator=" + separator,
                        "-Dcamel.component.bdx118.layout=declared",
                        "-Dcamel.component.bdx118.fields=cardNumber,name,street",
                        "-Dzone=" + zoneWhereItIsDaytime(),
                        "--count=" + WITH_EID.size())) {
            cardwire.awaitOpen(reader.path());
            for (Person person : WITH_EID) {
                reader.write(String.join("\n\r", person.number(), person.name(), "Voorbeeldstraat 1", "")
                        .getBytes(UTF_8));
            }
            assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
        }
        assertThat(Files.getPosixFilePermissions(visitors)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        try (Stream<Path> files = Files.list(visitors)) {
            List<Path> logs = files.filter(Files::isRegularFile).toList();
            assertThat(logs).singleElement().asString().matches(".*/[\\d-]{10}\\.csv");
            assertThat(logs.get(0)).content(UTF_8).doesNotContain("Voorbeeldstraat");
            return logs.get(0);
        }
    }

    /** So that the cards do not fall on two days. */
    private static String zoneWhereItIsDaytime() {
        int hour = LocalTime.now(ZoneOffset.UTC).getHour();
        return hour >= 6 && hour < 18 ? "UTC" : "Pacific/Auckland";
    }

    /** The example's reader takes no SIS card. */
    private Path logOfSisCards(String separator) throws IOException {
        List<CardEvent> reads = WITH_SIS.stream()
                .map(person -> CardEvent.read()
                        .cardType(CardType.SIS)
                        .cardNumber(person.number())
                        .eid(Eid.of(Map.of(EidKey.NAME, person.name())))
                        .build())
                .toList();
        VisitorCsvDataFormat format = new VisitorCsvDataFormat();
        format.setSeparator(separator);
        Path log = folder.resolve("sis.csv");
        try (OutputStream out = Files.newOutputStream(log)) {
            format.marshal(new DefaultExchange(new DefaultCamelContext()), reads, out);
        }
        return log;
    }

    private Path enrolled(String separator) throws IOException {
        Path list = Files.writeString(
                folder.resolve("list.csv"),
                EVERYONE.stream()
                        .map(person -> "\"%s\",%s,%s\n"
                                .formatted(
                                        person.name().replace("\"", "\"\""),
                                        // Nine bare digits are ambiguous in a list.
                                        person.number().length() == 9 ? person.shownNumber() : person.number(),
                                        WITH_SIS.contains(person) ? "SIS" : "EID"))
                        .collect(Collectors.joining("", "name,cardNumber,cardType\n", "")));
        Path codes = folder.resolve("codes.csv");
        try (Cardwire cardwire = Cardwire.start(
                "enrol", list.toString(), "--format=wiegand42", "--separator=" + separator, "--out=" + codes)) {
            cardwire.awaitExit();
            assertThat(codes).as("%s", cardwire).exists();
        }
        return codes;
    }
}
