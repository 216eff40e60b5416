package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.bdx118.Bdx118Fault;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EidKey;
import io.cardwire.card.SampleCards;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.SimulatedCard;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFault;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.IdGetterSimulator;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceIT {
    /** A made-up card, no three bytes of which occur in any framing or note. */
    private static final List<String> MARKS = List.of("Qzxwvk", "Jqqyxz", "Xkcdqj", "Zzyzxq", "598769876985");

    private static final CardEvent MARKED = SampleCards.eids().get(0).toBuilder()
            .cardNumber(MARKS.get(4))
            .eid(SampleCards.eids()
                    .get(0)
                    .eid()
                    .with(EidKey.NAME, MARKS.get(0))
                    .with(EidKey.GIVEN_NAMES, MARKS.get(1))
                    .with(EidKey.STREET, MARKS.get(2))
                    .with(EidKey.MUNICIPALITY, MARKS.get(3)))
            .build();

    private static final Pattern DUMP =
            Pattern.compile("(?:\\d\\d:\\d\\d:\\d\\d\\.\\d{3} ([<>])| {14}) (.{48})\\|.{16}\\|.*");

    @TempDir
    Path folder;

    private static void awaitText(Cardwire trace, String text) {
        trace.awaitThat(text, () -> trace.output().stream().anyMatch(line -> line.contains(text)));
    }

    private static List<String> finished(Cardwire trace) {
        assertThat(trace.awaitExit()).as("%s", trace).isZero();
        assertThat(trace.errors()).isEmpty();
        return trace.output();
    }

    /** The received bytes, from the hex column, with * for a masked one. */
    private static String received(List<String> trace) {
        StringBuilder bytes = new StringBuilder();
        boolean inward = false;
        for (String line : trace) {
            Matcher dump = DUMP.matcher(line);
            if (dump.matches()) {
                inward = dump.group(1) == null ? inward : dump.group(1).equals("<");
                for (String hex : inward ? dump.group(2).strip().split(" ") : new String[0]) {
                    bytes.append(hex.equals("**") ? '*' : (char) HexFormat.fromHexDigits(hex));
                }
            }
        }
        return bytes.toString();
    }

    private static void assertUnmarked(List<String> trace) {
        // Without the times and the port, whose digits are anything.
        String text = trace.stream()
                .skip(1)
                .map(line -> line.replaceFirst("^[\\d:.]{12}", ""))
                .collect(Collectors.joining("\n"));
        String bytes = received(trace);
        for (String mark : MARKS) {
            for (int i = 0; i + 3 <= mark.length(); i++) {
                assertThat(text).doesNotContain(mark.substring(i, i + 3));
                assertThat(bytes).doesNotContain(mark.substring(i, i + 3));
            }
        }
    }

    @Test
    void aBdx118IsAskedItsLayoutAndOnlyItsFramingShows() throws IOException {
        Bdx118Simulator reader = new Bdx118Simulator(Bdx118Layout.safe());
        Path saved = folder.resolve("trace.txt");
        try (Cable cable = new Cable(reader);
                Cardwire trace = cable.run("trace", "--count=1", "--save=" + saved)) {
            awaitText(trace, "Decoding as a BDX118 with the safe layout");
            reader.insert(MARKED, Bdx118Fault.damagedByte(10));
            awaitText(trace, "= error checksum");
            reader.insert(MARKED, Bdx118Fault.readerError(2, "0A0B0C"));
            reader.insert(MARKED, Bdx118Fault.lostField(2));
            for (int offset = 1; offset < 48; offset++) {
                reader.insert(MARKED, Bdx118Fault.damagedByte(offset));
                reader.insert(MARKED, Bdx118Fault.pulledOut(offset));
            }
            reader.insert(MARKED);
            List<String> lines = finished(trace);

            assertThat(received(lines)).contains("\u0002007006******\u0003****\r\n");
            assertThat(String.join("\n", lines))
                    .contains("field 7, name", "= error reader", "= error checksum", "= read EID");
            assertUnmarked(lines);
            assertThat(Files.readAllLines(saved)).isEqualTo(lines);
            assertThat(Files.getPosixFilePermissions(saved)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Test
    void theManualsConfiguredCardIsAnnotatedWithoutWritingToThePort() throws IOException {
        Path layout = Files.writeString(folder.resolve("layout.json"), """
                {"fields": "7,8,9,11,6", "prefix": "01450000FF", "fieldId": true, "separator1": "2C",
                 "length": true, "separator2": "2C"}""");
        try (Cable cable = new Cable();
                Cardwire trace = cable.run("trace", "--from=" + layout, "--count=1")) {
            awaitText(trace, "Decoding");
            cable.pty.write(Manual.CONFIGURED_ERROR);
            cable.pty.write(Manual.CONFIGURED_CARD);
            List<String> lines = finished(trace);

            assertThat(received(lines))
                    .isEqualTo(new String(Manual.CONFIGURED_ERROR, ISO_8859_1)
                            + Pattern.compile("MEERT|CHRISTEL|29.MAAR.1975|75032900123")
                                    .matcher(new String(Manual.CONFIGURED_CARD, ISO_8859_1))
                                    .replaceAll(data -> "*".repeat(data.group().length())));
            assertThat(String.join("\n", lines)).contains("error reader", "field 6, nationalNumber");
            assertThat(cable.sent()).isEmpty();
        }
    }

    @Test
    void revealedBytesAreSavedAsTheyCame() throws IOException {
        Path raw = folder.resolve("capture.bin");
        try (Cable cable = new Cable();
                Cardwire trace = cable.run("trace", "--listen-only", "--reveal", "--raw=" + raw, "--count=1")) {
            awaitText(trace, "Insert a card");
            cable.pty.write(Manual.FACTORY_CARD);
            List<String> lines = finished(trace);

            assertThat(String.join("\n", lines))
                    .contains("factory layout", "4D 45 45 52 54 0A 0D", "|MEERT..", "\"birthDate\":\"1975-03-29\"");
            assertThat(raw).hasBinaryContent(Manual.FACTORY_CARD);
            assertThat(cable.sent()).isEmpty();
        }
    }

    @Test
    void aTraceEndsOnTimeOnALineThatNeverFallsSilent() throws IOException {
        try (Cable cable = new Cable();
                Cardwire trace = cable.run("trace", "--listen-only", "--duration=1s")) {
            awaitText(trace, "Insert a card");
            await().pollInterval(Duration.ofMillis(20))
                    .atMost(Duration.ofSeconds(4))
                    .until(() -> {
                        cable.pty.write(HexFormat.of().parseHex("F391"));
                        return trace.toString().contains("baud rate");
                    });

            assertThat(trace.awaitExit()).isZero();
        }
    }

    @Test
    void revealedTextCannotSteerTheTerminal() throws IOException {
        try (Cable cable = new Cable();
                Cardwire trace = cable.run("trace", "--preset=factory", "--reveal", "--count=1")) {
            awaitText(trace, "Decoding");
            cable.pty.write(Manual.bytes("\033[2J\302\233\n\r"));
            awaitText(trace, "= error");
            cable.pty.write(Manual.FACTORY_CARD);
            assertThat(String.join("", finished(trace))).contains("1B 5B 32 4A").doesNotContainPattern("\\p{Cc}");
        }
    }

    @ParameterizedTest
    @CsvSource({"--listen-only", "--preset=factory", "--preset=safe", "--device=idgetter"})
    void bytesThatTheDecoderDoesNotKnowAreMasked(String option) throws IOException {
        Bdx118Simulator reader = new Bdx118Simulator(
                Bdx118Layout.of(Map.of("fields", "1,7,8,17,19", "postfix", "3B", "checksum", "sum16")));
        try (Cable cable = new Cable(reader);
                Cardwire trace = cable.run("trace", option)) {
            trace.awaitOutput(3);
            reader.insert(MARKED);
            awaitText(trace, "** **");
            trace.signal("TERM");
            assertThat(received(finished(trace))).matches("\\*+");
            assertUnmarked(trace.output());
        }
    }

    @ParameterizedTest
    @CsvSource({"RS232,BITS,RS232 output", "WIEGAND42,BITS,wiegand42 as bits"})
    @Tag("system")
    void anIdGetterIsRecognisedByItsFirstCard(IdGetterFormat format, IdGetterEncoding encoding, String name)
            throws IOException {
        IdGetterSimulator reader = new IdGetterSimulator(format, encoding);
        try (Cable cable = new Cable(reader);
                Cardwire trace = cable.run("trace", "--count=2")) {
            awaitText(trace, "Insert a card");
            reader.insert(MARKED);
            awaitText(trace, "= read EID");
            reader.insert(MARKED, IdGetterFault.lost(3));
            awaitText(trace, "= error");
            reader.insert(SampleCards.numbers().get(1));
            List<String> lines = finished(trace);

            assertThat(String.join("\n", lines)).contains(name, "= read SIS");
            assertThat(received(lines)).matches("[*\r\n]+").endsWith("\r\n");
            assertUnmarked(lines);
        }
    }

    @Test
    void theManualsIdGetterLinesAreCounted() throws IOException {
        try (Cable cable = new Cable();
                Cardwire trace = cable.run("trace", "--device=idgetter", "--count=2", "--reveal")) {
            awaitText(trace, "Decoding");
            cable.pty.write(Manual.bytes("00111222222233\r\n01001234567891\r\n02001525354555\r\n"));
            List<String> lines = finished(trace);

            assertThat(received(lines)).isEqualTo("00111222222233\r\n01001234567891\r\n");
            assertThat(String.join("\n", lines)).contains("\"cardNumber\":\"1234567891\"", "cardNumberChecksum");
        }
    }

    @Test
    void aChipdriveIsPolledAndShownBothWays() throws IOException {
        ChipdriveSimulator terminal = new ChipdriveSimulator();
        SimulatedCard memory = SimulatedCard.twoWire("A1B2C3");
        byte[] before = memory.memory();
        try (Cable cable = new Cable(terminal);
                Cardwire trace = cable.run("trace", "--count=3")) {
            awaitText(trace, "no card");
            trace.awaitThat("five polls", () -> cable.sent().endsWith("\3\7".repeat(5)));
            assertThat(trace.output())
                    .filteredOn(line -> line.endsWith("no card"))
                    .hasSize(1);
            terminal.insert(MARKED);
            awaitText(trace, "= read EID");
            terminal.insert(SimulatedCard.sis(1234567803));
            awaitText(trace, "= read SIS");
            terminal.insert(memory);
            List<String> lines = finished(trace);

            assertThat(String.join("\n", lines)).contains("> 03 07", "> 60 0F 9C", "< 40 83", "READ BINARY");
            assertUnmarked(lines);
            assertThat(received(lines)).doesNotContain("\u0049\u0096\u0002");
            assertThat(memory.memory()).isEqualTo(before);
            assertThat(memory.triesLeft()).isEqualTo(3);
            assertThat(terminal.isPowered(1)).isFalse();
        }
    }

    @Test
    void theMarksShowWhenRevealed() throws IOException {
        ChipdriveSimulator terminal = new ChipdriveSimulator();
        terminal.insert(MARKED);
        try (Cable cable = new Cable(terminal);
                Cardwire trace = cable.run("trace", "--device=chipdrive", "--count=1", "--reveal")) {
            assertThat(received(finished(trace))).contains(MARKS);
        }
    }

    @Test
    void aLostPortEndsItWithOneLine() throws IOException {
        try (Pty pty = new Pty();
                Cardwire trace = Cardwire.start("trace", pty.path().toString(), "--preset=factory")) {
            awaitText(trace, "Decoding");
            pty.write(Manual.FACTORY_CARD);
            awaitText(trace, "= read");
            unplug(pty);

            assertThat(trace.awaitExit()).isEqualTo(1);
            assertThat(trace.errors()).singleElement().asString().contains("gone");
        }
    }

    private static void unplug(Pty pty) {
        pty.close();
    }

    @ParameterizedTest
    @CsvSource({"bdx118", "idgetter", "chipdrive"})
    void simPlaysItsSamples(String device) throws IOException {
        try (Cardwire trace = Cardwire.start("trace", "sim", "--device=" + device, "--count=1")) {
            assertThat(finished(trace)).last().asString().contains("= read EID");
        }
    }

    @Test
    void endsAfterItsDuration() throws IOException {
        try (Cable cable = Cable.loopback();
                Cardwire trace = cable.run("trace", "--duration=1s")) {
            assertThat(finished(trace)).last().asString().contains("loopback");
        }
    }

    @ParameterizedTest
    @CsvSource({"--preset=safe", "--format=wiegand26"})
    void simIsTheReaderThatTheOptionsDescribe(String option) throws IOException {
        try (Cardwire trace = Cardwire.start("trace", "sim", "--count=1", option)) {
            assertThat(finished(trace)).last().asString().contains("= read EID");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--raw=FOLDER/raw,2,--reveal",
        "--device=chipdrive --listen-only,2,speaks only when asked",
        "--device=idgetter --preset=safe,2,is for bdx118",
        "--baud-rate=1,2,--baud-rate",
        "--from=FOLDER/none.json,2,no such file",
        "--save=FOLDER/none/trace,1,cannot be written"
    })
    void aWrongOptionOrFileGetsOneLine(String options, int status, String cause) throws IOException {
        String[] words = Stream.of(("trace sim " + options).split(" "))
                .map(word -> word.replace("FOLDER", folder.toString()))
                .toArray(String[]::new);
        try (Cardwire trace = Cardwire.start(words)) {
            assertThat(trace.failure(status)).contains(cause);
            assertThat(folder).isEmptyDirectory();
        }
    }
}
