package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code enrol}. The people are made up. */
class EnrolIT {
    @TempDir
    Path folder;

    @Test
    void givesTheManualsCodes() throws IOException {
        String list = "cardNumber,cardType\n111-2222222-33,EID\n11999999,SIS\n0333777444,SIS\n4294967295,XEID\n";

        assertThat(enrol(list, "wiegand26"))
                .containsExactly(
                        "\uFEFFcardNumber,cardType,code,facility,card,collision",
                        "111-2222222-33,EID,2222222,33,59534,",
                        "0011999999,SIS,13611391,207,45439,",
                        "0333777444,SIS,13337774,203,33966,",
                        "4294967295,XEID,15242879,232,38527,");
        assertThat(enrol(list, "WIEGAND42"))
                .endsWith(
                        "111-2222222-33,EID,1112222222,,,",
                        "0011999999,SIS,68731476735,,,",
                        "0333777444,SIS,69053254180,,,",
                        "4294967295,XEID,141733920767,,,");
    }

    @Test
    void namesTheOtherCardOfEachPairButNotACardListedTwice() throws IOException {
        String list =
                "cardNumber\n592123456732\n111123456700\n591765432156\n591-7654321-56\n000-0000097-00\n000-0000097-97\n591765432100\n";

        assertThat(enrol(list, "wiegand26"))
                .extracting(EnrolIT::lastCell)
                .containsExactly(
                        "collision",
                        "EID 111-1234567-00",
                        "EID 592-1234567-32",
                        "EID 591-7654321-00",
                        "EID 591-7654321-00",
                        "",
                        "",
                        "EID 591-7654321-56");
        assertThat(enrol(list, "wiegand42"))
                .extracting(EnrolIT::lastCell)
                .containsExactly(
                        "collision", "", "", "EID 591-7654321-00", "EID 591-7654321-00", "", "", "EID 591-7654321-56");
    }

    @Test
    void aHundredThousandCardsInHugeGroupsStaySmall() throws IOException {
        String list = LongStream.range(0, 100_000)
                .mapToObj(i -> ((i % 4000) << 20 | i / 4000) + ",XEID")
                .collect(Collectors.joining("\n", "cardNumber,cardType\n", ""));

        assertThat(enrol(list, "wiegand26").stream()
                        .skip(1)
                        .filter(row -> row.endsWith(" and 3989 more"))
                        .count())
                .isEqualTo(100_000);
    }

    @Test
    void noCellIsAFormula() throws IOException {
        String list = "=name,cardNumber\n"
                + Stream.of("=1+1", "\"  +1\"", "\"\t-1\"", "\"\r@A1\"", "a;=1", "a\u001B[2J", "Jean-Luc")
                        .map(name -> name + ",592123456732\n")
                        .collect(Collectors.joining());

        assertThat(enrol(list, "wiegand26"))
                .extracting(row -> row.substring(0, row.indexOf(',')))
                .containsExactly("\uFEFF'=name", "'=1+1", "'+1", "'-1", "'@A1", "\"a;'=1\"", "a<1B>[2J", "Jean-Luc");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
    void aSpreadsheetsExportReadsTheSame(String charset) throws IOException {
        Files.write(
                list(),
                "Badges;;\r\n\r\nNaam;CARD NUMBER;Code;\r\nZoë Voorbeeld;592123456732,00;7;\r\n".getBytes(charset));

        assertThat(enrol(list(), "wiegand26"))
                .containsExactly(
                        "\uFEFFNaam,CARD NUMBER,Code (list),code,facility,card,collision",
                        "Zoë Voorbeeld,592-1234567-32,7,1234567,18,54919,");
    }

    @Test
    void namesInMixedEncodingsAllComeOutRight() throws IOException {
        Files.writeString(list(), "cardNumber,name\n592123456732,Zoë\n591765432156,K");
        Files.write(list(), new byte[] {(byte) 0xE4}, StandardOpenOption.APPEND);

        assertThat(enrol(list(), "wiegand26"))
                .extracting(row -> row.split(",")[1])
                .containsExactly("name", "Zoë", "Kä");
    }

    @Test
    void keepsAndNamesEachRowThatNeedsALook() throws IOException {
        Files.writeString(
                list(),
                "name,cardNumber\nA,B000123470\nB,5.92123E+11\nC,\nD,591765432100\nE,F,592123456732\nG,592123456732\n");
        try (Cardwire cardwire = Cardwire.start("enrol", list().toString(), "--format=wiegand42")) {
            assertThat(cardwire.awaitExit()).isEqualTo(1);
            assertThat(cardwire.output())
                    .endsWith(
                            "A,B000123470,,,,",
                            "B,5.92123E+11,,,,",
                            "C,,,,,",
                            "D,591-7654321-00,5917654321,,,",
                            "E,F,,,,,592123456732",
                            "G,592-1234567-32,5921234567,,,");
            assertThat(cardwire.errors())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("line 2", "foreigner"),
                            line -> assertThat(line).contains("line 3", "rounded"),
                            line -> assertThat(line).contains("line 4", "empty"),
                            line -> assertThat(line).contains("line 5", "check digits"),
                            line -> assertThat(line).contains("line 6", "more cells"),
                            line -> assertThat(line).contains("Rows: 6", "With a code: 2"));
        }
    }

    @Test
    void anAmbiguousNumberStaysAsTypedAndGetsNoCode() throws IOException {
        Files.writeString(list(), "cardNumber,cardType\n987654303,EID\n592123000000,EID\n226635,EID\n");
        try (Cardwire cardwire = Cardwire.start("enrol", list().toString(), "--format=wiegand42")) {
            assertThat(cardwire.awaitExit()).isZero();
            assertThat(cardwire.output())
                    .endsWith("987654303,EID,,,,", "592123000000,EID,,,,", "000-0002266-35,EID,2266,,,");
            assertThat(cardwire.errors())
                    .satisfiesExactly(
                            line -> assertThat(line).contains("line 2", "no code", "foreigner", "all 12 digits"),
                            line -> assertThat(line).contains("line 3", "no code", "rounded"),
                            line -> assertThat(line).contains("line 4", "lost its zeros"),
                            line -> assertThat(line).contains("With a code: 1", "Without: 2"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"comma", "semicolon"})
    void itsOutputIsACardListAgain(String separator) throws IOException {
        List<String> first = enrol(
                "name,cardNumber,cardType\n\"=Essai, Benoît\",000111465730,EID\nBadge,1,XEID\n",
                "wiegand26",
                "--separator",
                separator);
        Path codes = Files.move(folder.resolve("codes.csv"), folder.resolve("first.csv"));

        assertThat(enrol(codes, "wiegand26", "--separator", separator)).isEqualTo(first);
        try (Pty reader = new Pty();
                Cardwire cardwire = Cardwire.start(
                        "read", "idgetter:" + reader.path() + "?format=wiegand26&cards=" + codes, "--count=1")) {
            cardwire.awaitOpen(reader.path());
            reader.write(Manual.bytes("00001000100000010001000010\r\n"));

            assertThat(cardwire.finish())
                    .extracting(event -> event.path("cardNumber").asText())
                    .containsExactly("000111465730");
        }
    }

    @Test
    void enrollingAgainKeepsTheListsOwnColumns() throws IOException {
        assertThat(enrol(
                        "Card,cardNumber,code,facility,card,collision,Code\nblue,592123456732,1,2,3,,77\n",
                        "wiegand26"))
                .containsExactly(
                        "\uFEFFCard (list),cardNumber,Code (list),code,facility,card,collision",
                        "blue,592-1234567-32,77,1234567,18,54919,");
        assertThat(enrol("collision,cardNumber,code,facility,card,Code\n,592123456732,1,2,3,77\n", "wiegand26"))
                .endsWith("592-1234567-32,1,77,1234567,18,54919,");
    }

    @Test
    void limitsAndCommentsStayAsTheyAre() throws IOException {
        Files.writeString(list(), """
                collision,name,cardNumber,blocked,until,code,facility,card
                ,A,592123456732,-1,31/12/2031
                #,B,591765432156,,
                ,C,592000000182,,soon
                """);
        try (Cardwire cardwire = Cardwire.start("enrol", list().toString(), "--format=wiegand42")) {
            assertThat(cardwire.awaitExit()).isZero();
            assertThat(cardwire.output())
                    .endsWith(
                            "A,592-1234567-32,'-1,31/12/2031,5921234567,,,",
                            "#B,591765432156,,,,,,",
                            "C,592-0000001-82,,soon,5920000001,,,");
            assertThat(cardwire.errors().get(0)).contains("line 4", "until", "admits nobody");
        }
    }

    @Test
    void aDashIsStandardOutput() throws IOException {
        Files.writeString(list(), "cardNumber\n592123456732\n");
        try (Cardwire cardwire = new Cardwire(Cardwire.command("enrol", "list.csv", "--format=wiegand26", "--out=-")
                .directory(folder.toFile()))) {
            assertThat(cardwire.awaitExit()).isZero();
            assertThat(cardwire.output()).endsWith("592-1234567-32,1234567,18,54919,");
            assertThat(folder.resolve("-")).doesNotExist();
        }
    }

    @Test
    void aListOnStandardInputIsNotOverwritten() throws IOException {
        Files.writeString(list(), "cardNumber\n592123456732\n");
        try (Cardwire cardwire =
                Cardwire.process(Cardwire.command("enrol", "-", "--format=wiegand26", "--out=" + list())
                        .redirectInput(list().toFile()))) {
            assertThat(cardwire.failure(2)).contains("overwrite");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "list.csv --out codes.csv | 2 | --format",
                "list.csv --set name=Anna | 2 | --add",
                "list.csv --format magSwipe | 2 | wiegand26, wiegand42",
                "list.csv --format wiegand26 --out ./list.csv | 2 | overwrite",
                "list.csv --format wiegand26 --out missing/codes.csv | 1 | cannot be written",
                "missing.csv --format wiegand26 | 2 | no such file"
            })
    void aMistakeIsOneLine(String arguments, int status, String remedy) throws IOException {
        Files.writeString(list(), "cardNumber\n592123456732\n");
        try (Cardwire cardwire = Cardwire.start(Stream.of(("enrol " + arguments).split(" "))
                .map(word -> word.endsWith(".csv") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new))) {
            assertThat(cardwire.failure(status)).contains(remedy);
        }
    }

    @Test
    void withoutAFormatItNamesTheLinesToCorrect() throws IOException {
        Files.writeString(list(), "uid;days;hours\n04:A1:B2:C3;ma-vr;8u-18u\n04:A1:B2:C4;za;17-aug\n");
        try (Cardwire cardwire = Cardwire.start("enrol", list().toString())) {
            assertThat(cardwire.awaitExit()).isEqualTo(1);
            assertThat(String.join("\n", cardwire.output()))
                    .contains("line 3: ", "08:00-18:00", "Cards: 2. To correct: 1.");
        }
    }

    @Test
    void addsAVerifiedCardOnce() throws IOException {
        Files.writeString(list(), "name;cardNumber\n");
        try (Cardwire cardwire = Cardwire.process(
                Cardwire.command("enrol", list().toString(), "--add=pcsc:sim?trustStore=builtin:belgium"))) {
            assertThat(cardwire.awaitExit()).as("%s", cardwire).isEqualTo(1);
        }
        assertThat(list()).hasContent("name;cardNumber\n");
        for (int i = 0; i < 2; i++) {
            try (Cardwire cardwire = Cardwire.process(
                    Cardwire.command("enrol", list().toString(), "--add=pcsc:sim", "--set=name=Anna"))) {
                assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
            }
        }
        assertThat(Files.readString(list())).matches("name;cardNumber\nAnna;\\d{3}-\\d{7}-\\d\\d\n");
    }

    private static String lastCell(String row) {
        return row.substring(row.lastIndexOf(',') + 1);
    }

    private Path list() {
        return folder.resolve("list.csv");
    }

    private List<String> enrol(String csv, String... format) throws IOException {
        return enrol(Files.writeString(list(), csv), format);
    }

    private List<String> enrol(Path list, String... format) throws IOException {
        Path codes = folder.resolve("codes.csv");
        ProcessBuilder command = Cardwire.command("enrol", list.toString(), "--out", codes.toString(), "--format");
        command.command().addAll(List.of(format));
        try (Cardwire cardwire = new Cardwire(command)) {
            assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
            assertThat(cardwire.output()).isEmpty();
        }
        return Files.readAllLines(codes, UTF_8);
    }
}
