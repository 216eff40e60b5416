package io.cardwire.chipdrive.internal.terminal;

import io.cardwire.chipdrive.ChipdriveModel;
import io.cardwire.serial.FlowControl;
import io.cardwire.serial.Parity;
import io.cardwire.serial.internal.LineSettings;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an endpoint's options say about its terminal.
 *
 * @param model null to ask the terminal
 * @param overrides turns the model's line settings into those to use
 */
public record TerminalOptions(
        @Nullable ChipdriveModel model, UnaryOperator<LineSettings> overrides, long replyTimeout) {
    LineSettings lineFor(ChipdriveModel known) {
        boolean zwerg = known == ChipdriveModel.KARTENZWERG;
        boolean rts = known != ChipdriveModel.EXTERN2 && known != ChipdriveModel.TWIN;
        return overrides.apply(new LineSettings(
                9600, 8, zwerg ? Parity.NONE : Parity.EVEN, zwerg ? 1 : 2, FlowControl.NONE, rts, true));
    }
}
