package io.cardwire.app.reader.idgetter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.Output;
import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import io.cardwire.card.list.CardListFile;
import io.cardwire.card.text.SpreadsheetText;
import io.cardwire.card.text.SpreadsheetText.Separator;
import io.cardwire.device.Options;
import io.cardwire.idgetter.tool.Enrolment;
import io.cardwire.idgetter.tool.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "enrol",
        description = "Adds Wiegand codes to a card list, and flags the cards that would share one.",
        footer = {"%nExample:", "  cardwire enrol cards.csv --format wiegand26 --out codes.csv"})
final class EnrolCommand implements Callable<Integer> {
    private static final Path STANDARD = Path.of("-");
    private static final List<String> FRAMES = List.of("wiegand26", "wiegand42");

    @Parameters(
            paramLabel = "FILE",
            description = "A CSV file with a column cardNumber and, unless all cards are eIDs,"
                    + " cardType. - is standard input.")
    Path file = STANDARD;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            required = true,
            completionCandidates = Frames.class,
            description = "What the reader sends: wiegand26 or wiegand42.")
    String format = "";

    @Option(names = "--out", paramLabel = "FILE", description = "Save the list instead of printing it.")
    Path out = STANDARD;

    @Option(
            names = "--separator",
            paramLabel = "SEPARATOR",
            completionCandidates = Separators.class,
            description = "comma, the default, or semicolon, which Excel expects where decimals have a comma.")
    String separator = "comma";

    static final class Frames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return FRAMES.iterator();
        }
    }

    static final class Separators implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Separator.values()).map(Options::spelling).iterator();
        }
    }

    @Override
    public Integer call() {
        int bits = Failure.checked(() -> Options.choice("--format", format, FRAMES))
                        .equals("wiegand26")
                ? 26
                : 42;
        Separator between = Failure.checked(() -> Options.choice("--separator", separator, Separator.class));
        String name = file.equals(STANDARD) ? "standard input" : file.toString();
        try {
            CardListFile list = file.equals(STANDARD) ? CardListFile.read(name, System.in) : CardListFile.open(file);
            if (overwritesTheList()) {
                throw Failure.wrongUsage("--out would overwrite the list itself; name another file");
            }
            Enrolment enrolment = new Enrolment(list, bits);
            Findings findings =
                    new Findings(line -> Screen.ERR.println(Screen.harmless("cardwire: " + name + ", " + line)), bits);
            write(enrolment, between, findings);
            Screen.ERR.println(Screen.ERR.styled(
                    findings.isClean() ? Style.GOOD : Style.NOTE, String.join("\n", findings.summary())));
            return findings.hasWrongRows() ? ExitCode.SOFTWARE : ExitCode.OK;
        } catch (IOException e) {
            boolean missing = !file.equals(STANDARD) && Files.notExists(file);
            throw missing ? Failure.wrongUsage(Messages.of(e)) : Failure.of(Messages.of(e));
        } catch (OutOfMemoryError | StackOverflowError e) {
            throw Failure.of(CardListFile.explain(name, e));
        }
    }

    private void write(Enrolment enrolment, Separator between, Findings findings) throws IOException {
        if (out.equals(STANDARD) && Screen.OUT.isTerminal()) {
            enrolment.write(
                    cells -> Screen.OUT.println(Screen.harmless(SpreadsheetText.row(cells, between))), findings);
            return;
        }
        try (Output sheet = new Output(out.equals(STANDARD) ? null : out)) {
            sheet.write(String.valueOf(SpreadsheetText.BYTE_ORDER_MARK).getBytes(UTF_8));
            enrolment.write(
                    cells -> sheet.write((SpreadsheetText.row(cells, between) + "\r\n").getBytes(UTF_8)), findings);
        }
    }

    private boolean overwritesTheList() throws IOException {
        Path source = file.equals(STANDARD) ? Path.of("/dev/stdin") : file;
        return !out.equals(STANDARD)
                && Files.isRegularFile(out)
                && Files.exists(source)
                && Files.isSameFile(source, out);
    }
}
