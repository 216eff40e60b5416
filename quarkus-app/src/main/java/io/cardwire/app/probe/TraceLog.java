package io.cardwire.app.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Output;
import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.device.Bytes;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Writes a trace to standard output and its files. All masking is done here. */
public final class TraceLog implements AutoCloseable {
    private static final int MAX_MEBIBYTES = 64;
    private static final int BYTES_PER_LINE = 16;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    @Option(names = "--reveal", description = "Show card data, in the saved trace too.")
    boolean reveal;

    @Option(names = "--save", paramLabel = "FILE", description = "Also write the trace to this file.")
    @Nullable
    Path save;

    @Option(
            names = "--raw",
            paramLabel = "FILE",
            description = "Write the reader's own bytes to this file, for 'cardwire decode'. Needs --reveal.")
    @Nullable
    Path raw;

    @Option(names = "--count", paramLabel = "N", description = "Stop after N reads.")
    @Nullable
    Long count;

    private final Map<Path, Output> files = new HashMap<>();
    private long written;
    private long reads;

    void check() {
        Failure.requirePositive("--count", count);
        if (raw != null && !reveal) {
            throw Failure.wrongUsage("--raw writes card data unmasked; add --reveal, or use --save for a masked trace");
        }
        if (raw != null
                && save != null
                && raw.toAbsolutePath().normalize().equals(save.toAbsolutePath().normalize())) {
            throw Failure.wrongUsage("--raw and --save need different files");
        }
    }

    /** Empties the files, and writes the heading. */
    synchronized void begin(String subject) {
        write(raw, new byte[0]);
        comment("Trace of " + subject + ", " + LocalDate.now(ZoneOffset.UTC)
                + ", times in UTC. > sent, < received, = decoded.");
        comment(reveal ? "Card data is shown: do not pass this on." : "Card data is masked as **.");
    }

    synchronized boolean isComplete() {
        return count != null && reads >= count;
    }

    public synchronized void comment(String text) {
        print("", Style.FAINT, "# " + Screen.harmless(text));
    }

    /** What a reader sent unasked, which is what a data format takes. */
    synchronized void unasked(TraceRow row) {
        write(raw, row.bytes().getBytes(ISO_8859_1));
        row(row);
    }

    public synchronized void row(TraceRow row) {
        String stamp = TIME.format(row.time()) + (row.direction() == TraceRow.Direction.SENT ? " > " : " < ");
        for (int from = 0; from < row.bytes().length(); from += BYTES_PER_LINE) {
            String dump =
                    dump(row, from, Math.min(from + BYTES_PER_LINE, row.bytes().length()));
            if (from == 0) {
                print(stamp + dump + "  ", Style.FAINT, row.note());
            } else {
                print(" ".repeat(stamp.length()) + dump, Style.FAINT, "");
            }
        }
    }

    private String dump(TraceRow row, int from, int to) {
        StringBuilder hex = new StringBuilder();
        StringBuilder text = new StringBuilder();
        for (int i = from; i < to; i++) {
            char value = row.bytes().charAt(i);
            if (reveal || row.vouched().get(i)) {
                hex.append(Bytes.HEX.toHexDigits((byte) value)).append(' ');
                text.append(value >= ' ' && value <= '~' ? value : '.');
            } else {
                hex.append("** ");
                text.append('*');
            }
        }
        int missing = BYTES_PER_LINE - (to - from);
        return hex + "   ".repeat(missing) + "|" + text + " ".repeat(missing) + "|";
    }

    public synchronized void event(Instant time, CardEvent.Builder decoded) {
        CardEvent event = decoded.time(time).build();
        CardError error = event.error();
        String stamp = TIME.format(time) + " = ";
        if (error != null) {
            String code = reveal && error.code() != null ? ", code " + error.code() : "";
            print(stamp, Style.BAD, Screen.harmless("error " + error.kind() + ": " + error.message() + code));
        } else {
            reads++;
            String warnings = event.warnings().isEmpty() ? "" : ", warnings " + event.warnings();
            String data = reveal ? " " + Screen.harmless(event.toJson()) : "";
            print(stamp, Style.GOOD, "read " + event.cardType() + warnings + data);
        }
    }

    private void print(String plain, Style style, String rest) {
        write(save, (plain + rest + "\n").getBytes(UTF_8));
        Screen.OUT.println(rest.isEmpty() ? plain : plain + Screen.OUT.styled(style, rest));
    }

    /** Each write goes out at once, so that a file is whole however the trace ends. */
    private void write(@Nullable Path file, byte[] bytes) {
        if (file != null) {
            written += bytes.length;
            if (written > (long) MAX_MEBIBYTES << 20) {
                throw Failure.of("the trace is full at " + MAX_MEBIBYTES + " MiB; trace on into another file");
            }
            Output out = files.computeIfAbsent(file, Output::new);
            out.write(bytes);
            out.flush();
        }
    }

    @Override
    public synchronized void close() {
        files.values().forEach(Output::close);
    }
}
