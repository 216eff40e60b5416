package io.cardwire.app.convert;

import io.cardwire.app.reader.bdx118.Bdx118Codec;
import io.cardwire.app.reader.bdx118.LayoutSource;
import io.cardwire.app.reader.chipdrive.PrDisplayCodec;
import io.cardwire.app.reader.idgetter.IdGetterCodec;
import io.cardwire.app.terminal.Failure;
import io.cardwire.app.terminal.Messages;
import io.cardwire.device.internal.Options;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code decode} and {@code encode} both take: the format, its options and the file. */
final class FormatOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command = CommandSpec.create();

    @Parameters(
            index = "0",
            paramLabel = "FORMAT",
            completionCandidates = Formats.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    String format = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "FILE", description = "The default, or -, is standard input.")
    Path file = Path.of("-");

    @Option(
            names = "--encoding",
            paramLabel = "ENCODING",
            completionCandidates = Encodings.class,
            description =
                    "Wiegand and magSwipe: how a frame is written. One of ${COMPLETION-CANDIDATES}. The default is bits.")
    String encoding = "bits";

    @Option(names = "--d0", paramLabel = "N", description = "With gpiomon: the line offset of D0, or of the clock.")
    @Nullable
    Integer d0;

    @Option(names = "--d1", paramLabel = "N", description = "With gpiomon: the line offset of D1, or of the data.")
    @Nullable
    Integer d1;

    @Mixin
    LayoutSource whole = new LayoutSource();

    @Option(
            names = "--layout",
            paramLabel = "OPTIONS",
            description = "bdx118: changes to the layout, as in a URI: 'fields=1,7&checksum=crc16'.")
    String layout = "";

    @Option(names = "--record", paramLabel = "N", description = "prDisplay: the record that was asked for.")
    @Nullable
    Integer recordNumber;

    @Option(names = "--hex", description = "bdx118, prDisplay and packed frames: lines of hex instead of bytes.")
    boolean hex;

    static final class Formats implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(Format.values()).map(Options::spelling).iterator();
        }
    }

    static final class Encodings implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.of(IdGetterEncoding.values()).map(Options::spelling).iterator();
        }
    }

    /** @throws Failure if an option is wrong, or belongs to another format */
    Codec codec() {
        try {
            Format chosen = Options.choice("FORMAT", format, Format.class);
            refuseOptionsOfOthers(chosen);
            return switch (chosen) {
                case BDX118 -> new Bdx118Codec(Bdx118Codec.layout(whole, layout), hex);
                case IDGETTER -> frames(IdGetterFormat.RS232);
                case WIEGAND26 -> frames(IdGetterFormat.WIEGAND26);
                case WIEGAND42 -> frames(IdGetterFormat.WIEGAND42);
                case MAG_SWIPE -> frames(IdGetterFormat.MAG_SWIPE);
                case PR_DISPLAY -> new PrDisplayCodec(recordNumber, hex);
            };
        } catch (IllegalArgumentException e) {
            throw Failure.wrongUsage(Messages.of(e));
        }
    }

    private void refuseOptionsOfOthers(Format chosen) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            String name = option.longestName();
            List<Format> takers = Stream.of(Format.values())
                    .filter(other -> other.takes(name))
                    .toList();
            if (!takers.isEmpty() && !takers.contains(chosen)) {
                throw new IllegalArgumentException(name + " is no option of " + chosen + ", only of "
                        + takers.stream().map(Format::toString).collect(Collectors.joining(", ")));
            }
        }
    }

    private Codec frames(IdGetterFormat output) {
        IdGetterEncoding chosen = Options.choice("--encoding", encoding, IdGetterEncoding.class);
        if (hex && chosen != IdGetterEncoding.PACKED) {
            throw new IllegalArgumentException(
                    "--hex goes with --encoding packed; for a Wiegand code in hex, use --encoding hex");
        }
        if ((d0 != null || d1 != null) && chosen != IdGetterEncoding.GPIOMON) {
            throw new IllegalArgumentException("--d0 and --d1 go with --encoding gpiomon");
        }
        return new IdGetterCodec(new WireFormat(output, chosen, WireFormat.Pins.of(d0, d1, null)), hex);
    }
}
