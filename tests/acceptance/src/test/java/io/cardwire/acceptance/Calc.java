package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** LibreOffice Calc without a screen, which tells what it makes of CSV files. */
final class Calc {
    /** The type is {@code string}, {@code float}, {@code date} and so on, or empty for an empty cell. */
    record Cell(String shown, String type, boolean formula) {
        static Cell text(String shown) {
            return new Cell(shown, "string", false);
        }
    }

    record Sheet(List<List<Cell>> rows) {
        /** The cells below this heading. */
        List<Cell> column(String heading) {
            assertThat(rows.get(0)).contains(Cell.text(heading));
            int index = rows.get(0).indexOf(Cell.text(heading));
            return rows.stream().skip(1).map(row -> row.get(index)).toList();
        }

        List<Cell> formulas() {
            return rows.stream().flatMap(List::stream).filter(Cell::formula).toList();
        }
    }

    private Calc() {}

    /**
     * Opens them as eagerly as Calc can: it looks for dates and numbers, and runs formulas. It is told that they are
     * UTF-8, as it heeds no byte-order mark without a screen.
     */
    static List<Sheet> open(List<Path> files, char separator, int windowsLocale, Path scratch) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "soffice",
                "-env:UserInstallation=" + scratch.resolve("profile").toUri(),
                "--headless",
                "--infilter=CSV:%d,34,76,1,,%d,false,true,false,false,false,0,true"
                        .formatted((int) separator, windowsLocale),
                "--convert-to",
                "fods",
                "--outdir",
                scratch.toString()));
        files.forEach(file -> command.add(file.toString()));
        try (Child calc = new Child(new ProcessBuilder(command))) {
            assertThat(calc.awaitExit()).as("%s", calc).isZero();
        }
        List<Sheet> sheets = new ArrayList<>();
        for (Path file : files) {
            sheets.add(read(scratch.resolve(file.getFileName().toString().replace(".csv", ".fods"))));
        }
        return sheets;
    }

    private static Sheet read(Path saved) throws Exception {
        Element document = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(saved.toFile())
                .getDocumentElement();
        return new Sheet(within(document, "table:table-row").stream()
                .map(row -> within(row, "table:table-cell").stream()
                        .flatMap(cell -> repeated(cell).stream())
                        .toList())
                .toList());
    }

    private static List<Cell> repeated(Element cell) {
        String times = cell.getAttribute("table:number-columns-repeated");
        return Collections.nCopies(
                times.isEmpty() ? 1 : Integer.parseInt(times),
                new Cell(
                        cell.getTextContent().strip(),
                        cell.getAttribute("office:value-type"),
                        cell.hasAttribute("table:formula")));
    }

    private static List<Element> within(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }
}
