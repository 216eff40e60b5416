package io.cardwire.bdx118.internal.protocol;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.cardwire.bdx118.internal.protocol.detection.LayoutMode;
import io.cardwire.bdx118.internal.protocol.detection.LayoutPolicy;
import io.cardwire.bdx118.internal.protocol.dialogue.Command;
import io.cardwire.bdx118.internal.protocol.dialogue.Conversation;
import io.cardwire.bdx118.internal.protocol.frames.FrameWriter;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The base of tests that play a reader to a conversation. It answers only when the test says so. */
abstract class ScriptedReader {
    static final String FRAMING = "&prefix=02&fieldId=true&length=true&postfix=03&checksum=crc16"
            + "&terminator=0D0A&errorFormat=special&errorPrefix=15";
    static final String SAFE = "fields=1,7,8,12,17,18,19,1" + FRAMING;
    static final String DOOR = "fields=1,3,4,1" + FRAMING;
    static final String FACTORY = "";
    static final CardEvent ANNA = SampleCards.eids().get(0);
    static final String ANNA_AT_DOOR = "592123456732|2024-02-01|2054-02-01";

    final Conversation conversation = new Conversation();
    final Line line = new Line(conversation);
    final Set<Integer> jammed = new HashSet<>();
    Map<Integer, Integer> reader;

    void open(LayoutMode mode, String options, String held) {
        swapFor(held);
        conversation.follow(new LayoutPolicy(mode, Line.layout(options), null), line.now(), line::collect);
        conversation.opened(line.now(), false, line::collect);
        line.silence(0);
    }

    void swapFor(String held) {
        reader = Locations.of(Line.layout(held));
    }

    byte[] bytesOf(CardEvent card) {
        return new FrameWriter(Locations.layout(reader)).card(card);
    }

    /** Byte by byte, and then long enough for the card to be decided. */
    void show(CardEvent card) {
        for (byte next : bytesOf(card)) {
            line.silence(1).send(new byte[] {next});
        }
        line.silence(2000);
    }

    void pullOutEarly() {
        line.send(Arrays.copyOf(bytesOf(ANNA), 14)).silence(2000);
    }

    /** Answers the commands of the next 40 s, or only so many. Returns how many it answered. */
    int answer(int most) {
        int answered = 0;
        for (int waited = 0; waited < 400 && answered < most; waited++) {
            List<String> lines =
                    new String(conversation.takeOutput(), US_ASCII).lines().toList();
            if (lines.isEmpty()) {
                line.silence(100);
                continue;
            }
            Command command = Command.parse(lines.get(lines.size() - 1));
            line.send(command.reply(obey(command)));
            answered++;
        }
        return answered;
    }

    /** Returns what the location then holds. */
    int obey(Command command) {
        int location = command.location();
        boolean writable = location == Locations.LOCK || reader.getOrDefault(Locations.LOCK, 0) == Locations.UNLOCKED;
        if (command.value() != null && writable && !jammed.contains(location)) {
            reader.put(location, command.value());
        }
        return reader.getOrDefault(location, Locations.UNUSED);
    }

    int answer() {
        return answer(Integer.MAX_VALUE);
    }

    CardEvent last() {
        return line.events.get(line.events.size() - 1);
    }
}
