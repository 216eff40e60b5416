package io.cardwire.app.probe;

import io.cardwire.app.reader.bdx118.Bdx118Dialect;
import io.cardwire.app.reader.bdx118.LayoutSource;
import io.cardwire.app.reader.idgetter.IdGetterDialect;
import io.cardwire.app.terminal.Failure;
import io.cardwire.device.internal.Options;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a trace is told of its reader. */
final class ReaderOptions {
    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "bdx118, idgetter or chipdrive. By default it is detected.")
    @Nullable
    String device;

    @Mixin
    LayoutSource layout = new LayoutSource();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "An IDGetter's: rs232, wiegand26, wiegand42, wiegand or magSwipe.")
    @Nullable
    String format;

    @Option(
            names = "--encoding",
            paramLabel = "ENCODING",
            description = "With --format: bits (the default), hex, hexFrame, decimal or facilityCard.")
    @Nullable
    String encoding;

    @Option(names = "--slot", paramLabel = "N", description = "A CHIPDRIVE's slot: 1, or 2 on a twin.")
    @Nullable
    Integer slot;

    /** The reader that the options name or imply; null if it is to be detected. */
    @Nullable
    Device device() {
        Set<Device> named = EnumSet.noneOf(Device.class);
        String name = device;
        if (name != null) {
            named.add(Failure.checked(() -> Options.choice("--device", name, Device.class)));
        }
        if (layout.isGiven()) {
            named.add(Device.BDX118);
        }
        if (format != null || encoding != null) {
            named.add(Device.IDGETTER);
        }
        if (slot != null) {
            named.add(Device.CHIPDRIVE);
        }
        if (named.size() > 1) {
            throw Failure.wrongUsage("the options name different readers: --preset and --from are for a bdx118,"
                    + " --format and --encoding for an idgetter, and --slot for a chipdrive");
        }
        return named.stream().findFirst().orElse(null);
    }

    int slot() {
        return Failure.checked(() -> Options.within("--slot", Objects.requireNonNullElse(slot, 1), 1, 2));
    }

    /** Null unless the options give a layout or name an IDGetter. */
    @Nullable
    Dialect dialect() {
        if (layout.isGiven()) {
            return Failure.checked(() -> Bdx118Dialect.of(Objects.requireNonNull(layout.layout())));
        }
        return device() == Device.IDGETTER ? Failure.checked(this::idGetter) : null;
    }

    private Dialect idGetter() {
        IdGetterEncoding chosen =
                Options.choice("--encoding", Objects.requireNonNullElse(encoding, "bits"), IdGetterEncoding.class);
        if (chosen == IdGetterEncoding.PACKED || chosen == IdGetterEncoding.GPIOMON) {
            throw Failure.wrongUsage("--encoding accepts bits, hex, hexFrame, decimal or facilityCard;"
                    + " gpiomon's lines are recognised without --device, --format and --encoding");
        }
        return new IdGetterDialect(new WireFormat(
                Options.choice("--format", Objects.requireNonNullElse(format, "rs232"), IdGetterFormat.class),
                chosen,
                null));
    }
}
