package io.cardwire.app.reader.idgetter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.Output;
import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import io.cardwire.card.list.CardListFile;
import io.cardwire.card.list.NewRow;
import io.cardwire.card.text.SpreadsheetText;
import io.cardwire.card.text.SpreadsheetText.Separator;
import io.cardwire.device.Options;
import io.cardwire.idgetter.tool.Enrolment;
import io.cardwire.idgetter.tool.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "enrol",
        description = "Checks a card list, adds the card in a reader to it, or gives its Wiegand codes.",
        footer = {
            "%nExamples:",
            "  cardwire enrol cards.csv",
            "  cardwire enrol cards.csv --add pcsc:all --set name=Anna --set days=Mon-Fri",
            "  cardwire enrol cards.csv --format wiegand26 --out codes.csv"
        })
final class EnrolCommand implements Callable<Integer> {
    private static final Path STANDARD = Path.of("-");
    private static final List<String> FRAMES = List.of("wiegand26", "wiegand42");

    @Parameters(paramLabel = "FILE", description = "A CSV file with a column cardNumber or uid. - is standard input.")
    Path file = STANDARD;

    @Option(
            names = "--add",
            paramLabel = "URI",
            description = "Wait for a card at this reader, and add it to the file.")
    @Nullable
    String reader;

    @Option(names = "--set", paramLabel = "COLUMN=TEXT", description = "Another cell of the row that is added.")
    Map<String, String> cells = new LinkedHashMap<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            completionCandidates = Frames.class,
            description = "Print the list with its codes, for wiegand26 or wiegand42.")
    @Nullable
    String format;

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
        if (reader == null ? !cells.isEmpty() : format != null || file.equals(STANDARD)) {
            throw Failure.wrongUsage("--set needs --add, which needs a file and goes without --format");
        }
        if (format == null && !out.equals(STANDARD)) {
            throw Failure.wrongUsage("--out saves Wiegand codes, so it needs --format");
        }
        String name = file.equals(STANDARD) ? "standard input" : file.toString();
        try {
            if (reader != null) {
                add(reader);
                return ExitCode.OK;
            }
            CardListFile list = file.equals(STANDARD) ? CardListFile.read(name, System.in) : CardListFile.open(file);
            if (format == null) {
                return ListCheck.print(list) ? ExitCode.OK : ExitCode.SOFTWARE;
            }
            return giveCodes(list, name, format);
        } catch (IOException e) {
            boolean missing = !file.equals(STANDARD) && Files.notExists(file);
            throw missing ? Failure.wrongUsage(Messages.of(e)) : Failure.of(Messages.of(e));
        } catch (OutOfMemoryError | StackOverflowError e) {
            throw Failure.of(CardListFile.explain(name, e));
        }
    }

    private void add(String uri) throws IOException {
        NewRow row = new NewRow(file, cells);
        boolean added = row.add(PresentedCard.at(uri, file));
        Screen.OUT.println(added ? "The card is added." : "The list already names the card, and is unchanged.");
    }

    private int giveCodes(CardListFile list, String name, String frame) throws IOException {
        int bits =
                Failure.checked(() -> Options.choice("--format", frame, FRAMES)).equals("wiegand26") ? 26 : 42;
        Separator between = Failure.checked(() -> Options.choice("--separator", separator, Separator.class));
        if (overwritesTheList()) {
            throw Failure.wrongUsage("--out would overwrite the list itself; name another file");
        }
        Enrolment enrolment = new Enrolment(list, bits);
        Findings findings =
                new Findings(line -> Screen.ERR.println(Screen.harmless("cardwire: " + name + ", " + line)), bits);
        write(enrolment, between, findings);
        Screen.ERR.println(
                Screen.ERR.styled(findings.isClean() ? Style.GOOD : Style.NOTE, String.join("\n", findings.summary())));
        return findings.hasWrongRows() ? ExitCode.SOFTWARE : ExitCode.OK;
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
