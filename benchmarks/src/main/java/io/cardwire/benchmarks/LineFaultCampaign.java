package io.cardwire.benchmarks;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.detection.LayoutMode;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.Warning;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Sends made-up cards through a {@link FaultyLine} to each decoder, and counts what comes out. */
public final class LineFaultCampaign {
    static final Sender SAFE = Sender.bdx118("safe", Bdx118Layout.safe());
    static final Sender NUMBER_ONCE =
            Sender.bdx118("safe, number once", Bdx118Layout.safe().with("fields", "1,7,8,12,17,18,19"));
    static final Sender DOOR = Sender.bdx118("door", Bdx118Layout.door());

    /** These must have no wrong and no missed read. */
    static final List<Sender> FLAWLESS = List.of(
            SAFE,
            Sender.muteBdx118("safe", Bdx118Layout.safe(), LayoutMode.DECLARED),
            Sender.muteBdx118("safe", Bdx118Layout.safe(), LayoutMode.APPLY),
            Sender.muteBdx118("safe", Bdx118Layout.safe(), LayoutMode.ASK),
            DOOR,
            Sender.muteBdx118("door", Bdx118Layout.door(), LayoutMode.DECLARED),
            Sender.muteBdx118("door", Bdx118Layout.door(), LayoutMode.APPLY),
            Sender.muteBdx118("door", Bdx118Layout.door(), LayoutMode.ASK));

    private static final List<Sender> WEAKER = List.of(
            NUMBER_ONCE,
            Sender.bdx118("factory", Bdx118Layout.factory()),
            Sender.idGetter(IdGetterFormat.RS232, IdGetterEncoding.BITS),
            Sender.idGetter(IdGetterFormat.MAG_SWIPE, IdGetterEncoding.BITS),
            Sender.idGetter(IdGetterFormat.WIEGAND26, IdGetterEncoding.BITS),
            Sender.idGetter(IdGetterFormat.WIEGAND42, IdGetterEncoding.BITS),
            Sender.idGetter(IdGetterFormat.WIEGAND, IdGetterEncoding.BITS),
            Sender.idGetter(IdGetterFormat.WIEGAND26, IdGetterEncoding.HEX));
    static final List<Sender> SENDERS =
            Stream.concat(FLAWLESS.stream(), WEAKER.stream()).toList();

    private static final int PAUSE_MILLIS = 2000;
    private static final int MOST_FAULTS = 3;

    /** A read is compared with only the latest cards, so a wrong one cannot pass for one of the million others. */
    private static final int LATEST = 8;

    /**
     * @param warned the wrong reads that carry a warning
     * @param afterPause the undamaged cards that came after a pause
     * @param missed those of them that were not read, or that a door would reject for layoutUnconfirmed
     */
    record Counts(int damaged, int wrong, int warned, int errors, int afterPause, int missed) {}

    private static final class Card {
        final CardEvent expected;
        boolean owed;
        boolean read;

        Card(CardEvent expected) {
            this.expected = expected;
        }
    }

    private final Deque<Card> latest = new ArrayDeque<>();
    private int wrong;
    private int warned;
    private int errors;
    private int missed;

    private LineFaultCampaign() {}

    /** Takes the number of cards and the seed, by default a million and 1, and then a part of the readers' names. */
    public static void main(String[] args) {
        int cards = args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000;
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
        String wanted = args.length > 2 ? args[2] : "";
        System.out.println(
                "| reader | damaged | wrong reads | with a warning | errors | undamaged after a pause | not read |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|");
        boolean met = true;
        for (Sender sender :
                SENDERS.stream().filter(each -> each.name().contains(wanted)).toList()) {
            Counts counts = run(sender, cards, seed);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %,d | %,d | %,d | %,d | %,d | %,d |%n",
                    sender.name(),
                    counts.damaged(),
                    counts.wrong(),
                    counts.warned(),
                    counts.errors(),
                    counts.afterPause(),
                    counts.missed());
            met &= !FLAWLESS.contains(sender) || (counts.wrong() == 0 && counts.missed() == 0);
        }
        System.exit(met ? 0 : 1);
    }

    static Counts run(Sender sender, int cards, long seed) {
        return new LineFaultCampaign().count(sender, cards, new SplittableRandom(seed));
    }

    private Counts count(Sender sender, int cards, SplittableRandom random) {
        MadeUpCards madeUp = new MadeUpCards(random.split());
        FaultyLine line = new FaultyLine(random.split(), sender.decoders().get(), this::judge);
        int damaged = 0;
        int afterPause = 0;
        for (int i = 0; i < cards; i++) {
            boolean paused = random.nextInt(4) > 0;
            if (paused) {
                line.pause(PAUSE_MILLIS);
            } else {
                line.idle(random.nextInt(PAUSE_MILLIS));
            }
            Sender.Sent sent = sender.cards().apply(madeUp);
            Card card = new Card(sent.read());
            latest.addFirst(card);
            boolean touched = line.send(sent.bytes(), random.nextBoolean() ? 0 : 1 + random.nextInt(MOST_FAULTS));
            card.owed = paused && !touched;
            damaged += touched ? 1 : 0;
            afterPause += card.owed ? 1 : 0;
            keepLatest(LATEST);
        }
        line.pause(PAUSE_MILLIS);
        keepLatest(0);
        return new Counts(damaged, wrong, warned, errors, afterPause, missed);
    }

    private void keepLatest(int count) {
        while (latest.size() > count) {
            Card card = latest.removeLast();
            missed += card.owed && !card.read ? 1 : 0;
        }
    }

    private void judge(CardEvent.Builder builder) {
        if (builder.event() == EventType.ERROR) {
            errors++;
            return;
        }
        CardEvent read = builder.build();
        for (Card card : latest) {
            if (card.expected.hasSameContent(read)) {
                card.read |= !read.warnings().contains(Warning.LAYOUT_UNCONFIRMED);
                return;
            }
        }
        wrong++;
        warned += read.warnings().isEmpty() ? 0 : 1;
    }
}
