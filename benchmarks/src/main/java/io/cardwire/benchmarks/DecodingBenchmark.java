package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.internal.CardDecoder;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DelimiterBasedFrameDecoder;
import io.netty.handler.codec.Delimiters;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** One card's bytes to its event: through Cardwire's decoder, and through Netty's with a hand-written parse. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
// Netty at its fastest: without its sampling for leaks.
@Fork(value = 1, jvmArgsAppend = "-Dio.netty.leakDetection.level=disabled")
public class DecodingBenchmark {
    private static final int ROUNDS = 5;
    private static final int CARDS = 64;

    private final byte[][] lines = new byte[CARDS][];
    private final ByteBuf[] buffers = new ByteBuf[CARDS];
    private final CardDecoder decoder = new WireFormat(IdGetterFormat.RS232, IdGetterEncoding.BITS, null)
            .lineDecoder(1000, UnaryOperator.identity());
    private final ChannelPipeline pipeline = new EmbeddedChannel(
                    new DelimiterBasedFrameDecoder(8192, Delimiters.lineDelimiter()),
                    new NettyIdGetter(event -> latest = event))
            .pipeline();
    private @Nullable CardEvent latest;
    private int turn;

    public DecodingBenchmark() {
        for (int i = 0; i < CARDS; i++) {
            load(i, Cards.line(7919 * i));
        }
    }

    private void load(int index, byte[] line) {
        lines[index] = line;
        buffers[index] = Unpooled.wrappedBuffer(line);
    }

    @Benchmark
    public @Nullable CardEvent cardwire() {
        byte[] line = lines[turn++ & (CARDS - 1)];
        decoder.feed(line, line.length, 0, event -> latest = event.build());
        return latest;
    }

    /** The buffer is made beforehand and the pipeline entered directly, so that only decoding is measured. */
    @Benchmark
    public @Nullable CardEvent netty() {
        pipeline.fireChannelRead(buffers[turn++ & (CARDS - 1)].readerIndex(0).retain());
        return latest;
    }

    public static void main(String[] arguments) throws RunnerException {
        requireEqualEvents();
        double[] ours = new double[ROUNDS];
        double[] netty = new double[ROUNDS];
        for (int i = 0; i < ROUNDS; i++) {
            ours[i] = nanos("cardwire");
            netty[i] = nanos("netty");
        }
        double ratio = Figures.median(ours) / Figures.median(netty);
        System.out.printf(Locale.ROOT, "an IDGetter's line to an event, median of %d JVMs%n", ROUNDS);
        System.out.printf(Locale.ROOT, "  Netty    %8.0f ns%n", Figures.median(netty));
        System.out.printf(Locale.ROOT, "  Cardwire %8.0f ns%n", Figures.median(ours));
        System.out.printf(Locale.ROOT, "  ratio    %8.2f (target: at most 1)%n", ratio);
        System.out.println(ratio <= 1 ? "  the target is met" : "  THE TARGET IS MISSED");
        System.exit(ratio <= 1 ? 0 : 1);
    }

    private static double nanos(String method) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include("DecodingBenchmark\\." + method + "$")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true);
        return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    }

    /** For the measured cards, and for a SIS card, a XeID and wrong check digits. */
    private static void requireEqualEvents() {
        DecodingBenchmark ours = new DecodingBenchmark();
        DecodingBenchmark netty = new DecodingBenchmark();
        List<String> others = List.of("01000011999999", "01000012000001", "02004294967295", "00590000000001");
        for (int i = 0; i < CARDS + others.size(); i++) {
            if (i >= CARDS) {
                byte[] line = (others.get(i - CARDS) + "\r\n").getBytes(US_ASCII);
                ours.load(i - CARDS, line);
                netty.load(i - CARDS, line);
            }
            CardEvent one = Objects.requireNonNull(ours.cardwire());
            CardEvent other = Objects.requireNonNull(netty.netty());
            if (one.event() != EventType.READ
                    || !one.equals(
                            other.toBuilder().id(one.id()).time(one.time()).build())) {
                throw new IllegalStateException("the two give different events: " + one.toJson() + other.toJson());
            }
        }
    }
}
