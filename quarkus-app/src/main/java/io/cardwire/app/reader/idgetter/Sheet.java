package io.cardwire.app.reader.idgetter;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.app.terminal.Failure;
import io.cardwire.app.terminal.PrivateFile;
import io.cardwire.app.terminal.Screen;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes CSV that a spreadsheet opens as text: in UTF-8 with its mark, and with no cell that it would run. */
final class Sheet implements AutoCloseable {
    private static final int FLUSH_AT = 1 << 16;

    /** Also inside a cell, where a spreadsheet that expects another separator would start a new one. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[,;\\t\\n])(?=[\\p{Zs}\"\\p{Cf}]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\n]]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\t\\n]");

    private final PrintStream out;
    private final char separator;
    private final @Nullable Path file;
    private final boolean terminal;
    private final StringBuilder pending = new StringBuilder();

    private Sheet(PrintStream out, char separator, @Nullable Path file) {
        this.out = out;
        this.separator = separator;
        this.file = file;
        terminal = file == null && Screen.OUT.isTerminal();
        if (!terminal) {
            pending.append('\uFEFF'); // without it Excel takes the file for Windows-1252
        }
    }

    static Sheet onStandardOutput(char separator) {
        return new Sheet(System.out, separator, null);
    }

    static Sheet inFile(Path file, char separator) {
        return new Sheet(new PrintStream(PrivateFile.create(file), false, UTF_8), separator, file);
    }

    void add(List<String> cells) {
        String row = cells.stream().map(Sheet::cell).collect(Collectors.joining(String.valueOf(separator)));
        pending.append(terminal ? Screen.harmless(row) + "\n" : row + "\r\n");
        if (terminal || pending.length() >= FLUSH_AT) {
            flush();
        }
    }

    private static String cell(String value) {
        String text = value.replace("\r\n", "\n").replace('\r', '\n');
        text = CONTROL.matcher(text).replaceAll(control -> Screen.harmless(control.group()));
        text = FORMULA.matcher(text).replaceAll("$1'");
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private void flush() {
        out.writeBytes(pending.toString().getBytes(UTF_8));
        pending.setLength(0);
        if (out.checkError()) {
            throw file == null ? Failure.of("cannot write to standard output") : PrivateFile.unwritable(file);
        }
    }

    @Override
    public void close() {
        try {
            flush();
        } finally {
            if (file != null) {
                out.close();
            }
        }
    }
}
