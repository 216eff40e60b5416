package io.cardwire.benchmarks;

import static io.cardwire.benchmarks.SweepCase.Wiring.CHIPDRIVE;
import static io.cardwire.benchmarks.SweepCase.Wiring.FILE;
import static io.cardwire.benchmarks.SweepCase.Wiring.FRAMED;
import static io.cardwire.benchmarks.SweepCase.Wiring.IN_TURN;
import static io.cardwire.benchmarks.SweepCase.Wiring.LIST;
import static io.cardwire.benchmarks.SweepCase.Wiring.ONE_PAGE;
import static io.cardwire.benchmarks.SweepCase.Wiring.OUTBOX;
import static io.cardwire.benchmarks.SweepCase.Wiring.POSTED;
import static io.cardwire.benchmarks.SweepCase.Wiring.PRINTED;
import static io.cardwire.benchmarks.SweepCase.Wiring.RELAY;
import static io.cardwire.benchmarks.SweepCase.Wiring.TEN_PAGES;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.benchmarks.SweepCase.Item;
import io.cardwire.benchmarks.SweepCase.Wiring;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** The table of the sweep. */
final class SweepCases {
    private static final int CARDS = 300;
    private static final int SLOW_CARDS = 50;
    private static final int CHIPS = 5;
    private static final int PULSES = 3;
    private static final int LINES = 2000;

    private static final String PRINT = " > " + PlainCamel.PRINT;
    private static final String FRAMES = "serial:{in}?delimiter=1E";
    private static final String TO_FRAMES = " > serial:{out}?delimiter=1E&appendDelimiter=true";
    private static final String BDX118 = "bdx118:{in}?layout=declared&preset=safe";
    private static final String IDGETTER = "idgetter:{in}";
    private static final String LISTED = IDGETTER + "?cards={staff}&holder=name";
    private static final String DESK = "desk --origin " + SweepRig.ORIGIN + " --http-port {http} " + BDX118;

    private static final Sender FACTORY = Sender.bdx118("factory", Bdx118Layout.factory());
    private static final Sender SAFE = Sender.bdx118("safe", Bdx118Layout.safe());
    private static final Sender RS232 = idGetter(IdGetterFormat.RS232);

    private SweepCases() {}

    static List<SweepCase> all() {
        return Stream.of(
                        readers(),
                        chips(),
                        deskAndDoor(),
                        format("bdx118", FACTORY),
                        format("idgetter", RS232),
                        format("wiegand26", idGetter(IdGetterFormat.WIEGAND26)),
                        format("wiegand42", idGetter(IdGetterFormat.WIEGAND42)),
                        format("magSwipe", idGetter(IdGetterFormat.MAG_SWIPE)),
                        otherFormats(),
                        outboxAndTools())
                .flatMap(List::stream)
                .toList();
    }

    private static List<SweepCase> readers() {
        String privacy = "&fields=" + SweepItems.PRIVATE_FIELDS + "&omit=street&pseudonymSecret=" + SweepItems.SECRET;
        return List.of(
                read("read-bdx118", CARDS, PRINTED, SweepItems.reads(SAFE), BDX118),
                read("read-rs232", CARDS, PRINTED, SweepItems.reads(RS232), IDGETTER),
                readWire("wiegand26", IdGetterFormat.WIEGAND26),
                readWire("wiegand42", IdGetterFormat.WIEGAND42),
                readWire("magSwipe", IdGetterFormat.MAG_SWIPE),
                read("privacy", CARDS, PRINTED, SweepItems::pseudonymous, BDX118 + privacy),
                read("holder", CARDS, PRINTED, SweepItems::holder, LISTED),
                route("serial", CARDS, FRAMED, framed(SweepItems::text), FRAMES + TO_FRAMES));
    }

    /** The program's pcsc:sim plays only its own samples, at 400 ms each. So a producer reads one card again and again too. */
    private static List<SweepCase> chips() {
        String chipdrive = "chipdrive:{in}?pollInterval=1&trustStore=builtin:simulator";
        String pcsc = "pcsc:sim?read=eid&";
        String scripted = FRAMES + " > " + PlainCamel.INSERT + "; " + pcsc + "pollInterval=1&simulator=#reader" + PRINT;
        String asked = FRAMES + " > " + pcsc + "simulationInterval=3600000&operation=readCard" + PRINT;
        return List.of(
                read("read-chipdrive", CHIPS, CHIPDRIVE, SweepItems::chip, chipdrive),
                route("read-pcsc", CHIPS, IN_TURN, framed(SweepItems::chip), scripted),
                route("read-pcsc-producer", CHIPS, IN_TURN, framed(SweepItems::sample), asked),
                command(
                        "read-pcsc-paced",
                        1,
                        IN_TURN,
                        SweepItems::sample,
                        "read " + pcsc + "simulationInterval=1&pollInterval=20"));
    }

    private static List<SweepCase> deskAndDoor() {
        String relay = " > relay:{out}?on=4F4E&off=4F46461E&hold=100"; // ON, then OFF and a frame's end
        return List.of(
                route("door", PULSES, RELAY, SweepItems::pulse, LISTED + relay),
                command("desk-one-page", SLOW_CARDS, ONE_PAGE, SweepItems.reads(SAFE), DESK),
                command("desk-ten-pages", SLOW_CARDS, TEN_PAGES, SweepItems.reads(SAFE), DESK));
    }

    private static List<SweepCase> format(String name, Sender sender) {
        String step = FRAMES + " > dataformat:" + name;
        Function<SplittableRandom, Item> reads = SweepItems.reads(sender);
        Function<SplittableRandom, Item> writes = SweepItems.writes(sender);
        return List.of(
                route("unmarshal-" + name, CARDS, PRINTED, framed(reads), step + ":unmarshal" + PRINT),
                command("decode-" + name, LINES, FILE, reads, "decode " + name + " {file}"),
                route("marshal-" + name, CARDS, FRAMED, framed(writes), step + ":marshal" + TO_FRAMES),
                command("encode-" + name, LINES, FILE, writes, "encode " + name + " {file}"));
    }

    private static List<SweepCase> otherFormats() {
        String csv = BDX118 + " > dataformat:visitorCsv:marshal" + TO_FRAMES;
        String display = FRAMES + " > dataformat:prDisplay:marshal > dataformat:prDisplay:unmarshal" + PRINT;
        return List.of(
                route("visitorCsv", CARDS, FRAMED, SweepItems.visitors(SAFE), csv),
                route("both-ways-prDisplay", CARDS, PRINTED, framed(SweepItems::balanceBothWays), display),
                command("decode-prDisplay", LINES, FILE, SweepItems::balanceRead, "decode prDisplay --hex {file}"),
                command("encode-prDisplay", LINES, FILE, SweepItems::balanceWritten, "encode prDisplay --hex {file}"));
    }

    private static List<SweepCase> outboxAndTools() {
        Function<SplittableRandom, Item> eids = SweepItems.reads(SAFE);
        String stored = BDX118 + " > outbox:{outbox}; outbox:{outbox}" + PRINT;
        String posted = "read " + BDX118 + " --to http://127.0.0.1:{http}/reads --outbox {outbox}";
        return List.of(
                route("outbox", SLOW_CARDS, PRINTED, eids, stored),
                command("outbox-to-http", SLOW_CARDS, POSTED, eids, posted),
                command("outbox-dir", LINES / 2, OUTBOX, SweepItems.writes(SAFE), "outbox {outbox} --json"),
                command("enrol", LINES, LIST, SweepItems::enrolled, "enrol {file} --format wiegand26"),
                command(
                        "trace",
                        SLOW_CARDS,
                        PRINTED,
                        eids,
                        "trace {in} --device bdx118 --preset safe --listen-only --reveal"));
    }

    private static SweepCase readWire(String name, IdGetterFormat format) {
        return read("read-" + name, CARDS, PRINTED, SweepItems.reads(idGetter(format)), IDGETTER + "?format=" + name);
    }

    private static SweepCase read(
            String name, int size, Wiring wiring, Function<SplittableRandom, Item> maker, String uri) {
        return new SweepCase(name, size, wiring, maker, uri + PRINT, "read " + uri);
    }

    private static SweepCase route(
            String name, int size, Wiring wiring, Function<SplittableRandom, Item> maker, String steps) {
        return new SweepCase(name, size, wiring, maker, steps, "");
    }

    private static SweepCase command(
            String name, int size, Wiring wiring, Function<SplittableRandom, Item> maker, String command) {
        return new SweepCase(name, size, wiring, maker, "", command);
    }

    private static Sender idGetter(IdGetterFormat format) {
        return Sender.idGetter(format, IdGetterEncoding.BITS);
    }

    private static Function<SplittableRandom, Item> framed(Function<SplittableRandom, Item> maker) {
        return maker.andThen(item -> {
            byte[] frame = Arrays.copyOf(item.input(), item.input().length + 1);
            frame[frame.length - 1] = SweepRig.FRAME_END;
            return new Item(frame, item.isRight());
        });
    }
}
