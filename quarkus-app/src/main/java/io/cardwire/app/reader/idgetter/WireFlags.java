package io.cardwire.app.reader.idgetter;

import io.cardwire.app.simulate.Simulation;
import io.cardwire.device.Options;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.IdGetterSimulator;
import io.cardwire.idgetter.tool.Wire;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** Which IDGetter {@code trace} listens to, or {@code simulate} plays. */
final class WireFlags implements Supplier<Simulation> {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "An IDGetter's output: rs232 (the default), wiegand26, wiegand42, wiegand or magSwipe.")
    String format = "rs232";

    @Option(
            names = "--encoding",
            paramLabel = "ENCODING",
            description =
                    "With --format: bits (the default), hex, hexFrame, decimal, facilityCard or, in simulate, gpiomon.")
    String encoding = "bits";

    @Override
    public Simulation get() {
        return new SimulatedIdGetter(wire(), new IdGetterSimulator(format(), encoding()));
    }

    /** As gpiomon, it has the simulator's lines. */
    Wire wire() {
        return isEdges() ? new Wire(format(), encoding(), 17, 27) : new Wire(format(), encoding(), null, null);
    }

    boolean isEdges() {
        return encoding() == IdGetterEncoding.GPIOMON;
    }

    private IdGetterFormat format() {
        return Options.choice("--format", format, IdGetterFormat.class);
    }

    private IdGetterEncoding encoding() {
        IdGetterEncoding chosen = Options.choice("--encoding", encoding, IdGetterEncoding.class);
        if (chosen == IdGetterEncoding.PACKED) {
            throw new IllegalArgumentException("The encoding packed is for data formats alone; on a port, use bits");
        }
        return chosen;
    }
}
