package io.cardwire.app.probe;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.device.Bytes;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes a trace to standard output and its files. All masking is done here. */
public final class TraceLog {
    private static final int BYTES_PER_LINE = 16;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final boolean reveal;
    private final @Nullable TraceFile saved;
    private final @Nullable TraceFile raw;
    private long reads;

    TraceLog(boolean reveal, @Nullable TraceFile saved, @Nullable TraceFile raw) {
        this.reveal = reveal;
        this.saved = saved;
        this.raw = raw;
    }

    synchronized long reads() {
        return reads;
    }

    public synchronized void comment(String text) {
        print("", Style.FAINT, "# " + Screen.harmless(text));
    }

    /** What a reader sent unasked, which is what a data format takes. */
    synchronized void unasked(TraceRow row) {
        if (raw != null) {
            raw.write(row.bytes().getBytes(ISO_8859_1));
        }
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
        if (saved != null) {
            saved.write((plain + rest + "\n").getBytes(UTF_8));
        }
        Screen.OUT.println(rest.isEmpty() ? plain : plain + Screen.OUT.styled(style, rest));
    }
}
