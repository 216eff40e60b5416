package io.cardwire.app.reader.chipdrive;

import io.cardwire.app.probe.Finding;
import io.cardwire.app.probe.Questions;
import io.cardwire.app.probe.ReaderProbe;
import io.cardwire.app.probe.Trace;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.chipdrive.tool.ChipdriveFrames;
import io.cardwire.device.Options;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.reader.CardSimulator;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds a CHIPDRIVE by asking for its model. The question holds no digit and no CR, so it is no command to a BDX118. */
final class ChipdriveProbe implements ReaderProbe {
    /** A name's first three bytes can pass for a CHIPDRIVE's reply, checksum included; but a name goes on. */
    private static final long SILENCE_MILLIS = 200;

    @Option(names = "--slot", paramLabel = "N", description = "A CHIPDRIVE's slot: 1, or 2 on a twin.")
    int slot = 1;

    @Override
    public CardSimulator simulator() {
        return new ChipdriveSimulator();
    }

    @Override
    public boolean isPolled() {
        return true;
    }

    @Override
    public @Nullable Finding ask(Questions questions) {
        String reply = null;
        TerminalOptions terminal = new TerminalOptions(null, questions.options()::over, Questions.REPLY_MILLIS);
        for (LineSettings settings : terminal.linesToTry()) {
            if (reply == null && questions.mayAsk()) {
                reply = questions.askAt(
                        settings,
                        () -> questions.ask(
                                ChipdriveFrames.TYPE_QUERY,
                                "is this a CHIPDRIVE?",
                                SILENCE_MILLIS,
                                ChipdriveFrames::isTypeReply));
            }
        }
        if (reply == null) {
            return null;
        }
        String model = ChipdriveFrames.model(reply);
        questions.understood(reply, "it is: model " + model);
        String slots = model.equals("twin") ? " A twin's second slot is slot=2." : "";
        return new Finding("chipdrive", Map.of(), "Found a CHIPDRIVE, model " + model + "." + slots, traceMethod());
    }

    @Override
    public Trace.Method traceMethod() {
        return new ChipdriveTrace(Options.within("--slot", slot, 1, 2));
    }
}
