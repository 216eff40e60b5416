package io.cardwire.app.reader.idgetter;

import io.cardwire.app.probe.Finding;
import io.cardwire.app.probe.ListeningTrace;
import io.cardwire.app.probe.ReaderProbe;
import io.cardwire.app.probe.Recognition;
import io.cardwire.app.probe.Trace;
import io.cardwire.app.probe.TraceRow;
import io.cardwire.idgetter.tool.Wire;
import io.cardwire.serial.reader.CardSimulator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Mixin;

/** Finds an IDGetter by a card's line, as it cannot be asked: on RS232, behind a converter, or as gpiomon prints it. */
final class IdGetterProbe implements ReaderProbe {
    private static final Pattern LINE = Pattern.compile("([^\r\n]*)([\r\n]*)");

    @Mixin
    WireFlags flags = new WireFlags();

    @Override
    public CardSimulator simulator() {
        return flags.get().simulator();
    }

    @Override
    public List<Finding> fitting(String bytes) {
        // LF CR is how a BDX118 ends a field, and its one field may well be a number.
        if (bytes.endsWith("\n\r") || !(bytes.endsWith("\n") || bytes.endsWith("\r"))) {
            return List.of();
        }
        return Wire.fitting(bytes, decoder -> Recognition.fits(decoder, bytes)).stream()
                .map(IdGetterProbe::finding)
                .toList();
    }

    @Override
    public Trace.Method traceMethod() {
        if (flags.isEdges()) {
            throw new IllegalArgumentException(
                    "gpiomon's lines are recognised without --device, --format and --encoding");
        }
        return finding(flags.wire()).traceMethod();
    }

    private static Finding finding(Wire wire) {
        Map<String, String> options = wire.options();
        String description = options.isEmpty()
                ? "an IDGetter on its RS232 output"
                : "an IDGetter behind a converter (" + options.get("format") + " as " + options.get("encoding") + ")";
        String caveat = wire.isUnchecked()
                ? " No other format fits, but a bare number proves little: compare a read with the card."
                : "";
        Trace.Method method = new ListeningTrace(description, wire.portDecoder(), "\r\n", IdGetterProbe::rows);
        return new Finding("idgetter", options, "Heard " + description + "." + caveat, method);
    }

    private static List<TraceRow> rows(String bytes, IntFunction<Instant> timeAt) {
        List<TraceRow> rows = new ArrayList<>();
        Matcher line = LINE.matcher(bytes);
        while (line.find() && !line.group().isEmpty()) {
            int length = line.group(1).length();
            // Amid other bytes than text, 0A and 0D are no line ends.
            boolean text = Recognition.isText(line.group(1));
            BitSet lineEnd = new BitSet();
            lineEnd.set(length, line.group().length(), text);
            String note = text ? "a line of " + length + " characters" : "not text";
            rows.add(
                    new TraceRow(TraceRow.Direction.RECEIVED, timeAt.apply(line.start()), line.group(), lineEnd, note));
        }
        return rows;
    }
}
