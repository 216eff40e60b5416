package io.cardwire.serial;

import static io.cardwire.serial.RouteFixture.bytes;
import static io.cardwire.serial.RouteFixture.text;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class FramerTest {
    private static final String BROKEN = "!";

    @Test
    void reportsEachOverlongFrameOnceAndRecovers() {
        Framer framer = new Framer(new Framing(bytes("\r\n"), 0, 0, 2));
        assertThat(feed(framer, "AB\r\nCDEFG\r\r\nH\r\n\r\nIJK\r\nL\r\r\n", 0))
                .containsExactly("AB", BROKEN, "H", "", BROKEN, "L\r");
    }

    @Test
    void cutsByLengthAndStartsAfreshAfterSilence() {
        Framer framer = new Framer(new Framing(new byte[0], 3, 20, 3));
        assertThat(feed(framer, "abcdefg", 5)).containsExactly("abc", "def");
        assertThat(framer.tick(25)).isInstanceOf(SerialFrame.Dropped.class);
        assertThat(feed(framer, "hij", 30)).containsExactly("hij");
        assertThat(framer.deadline()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void endsAFrameOnlyAfterTheWholeGap() {
        Framer framer = new Framer(new Framing(new byte[0], 0, 20, 4));
        feed(framer, "ab", 0);
        feed(framer, "cd", 19);
        assertThat(framer.tick(38)).isNull();
        assertThat(show(framer.tick(39))).isEqualTo("abcd");
    }

    @Test
    void skipsAnOverlongFrameUpToTheGap() {
        Framer framer = new Framer(new Framing(new byte[0], 0, 20, 4));
        assertThat(feed(framer, "0123456789ab", 0)).containsExactly(BROKEN);
        assertThat(framer.tick(20)).isNull();
        feed(framer, "ok", 21);
        assertThat(show(framer.tick(41))).isEqualTo("ok");
    }

    @Property(seed = "118")
    void agreesWithSplittingTheWholeText(
            @ForAll @Chars({'a', 'b', 'c'}) @StringLength(max = 200) String text,
            @ForAll @Chars({'a', 'b'}) @StringLength(min = 1, max = 4) String delimiter,
            @ForAll @IntRange(min = 1, max = 8) int limit) {
        String line = text + "c" + delimiter;
        String[] parts = line.split(delimiter, -1);
        List<String> expected = Stream.of(parts)
                .limit(parts.length - 1L)
                .map(part -> part.length() > limit ? BROKEN : part)
                .toList();
        assertThat(feed(new Framer(new Framing(bytes(delimiter), 0, 0, limit)), line, 0))
                .isEqualTo(expected);
    }

    private static List<String> feed(Framer framer, String text, long now) {
        List<String> found = new ArrayList<>();
        for (byte value : bytes(text)) {
            Optional.ofNullable(framer.accept(value, now)).map(FramerTest::show).ifPresent(found::add);
        }
        return found;
    }

    private static String show(SerialFrame frame) {
        return frame instanceof SerialFrame.Whole whole ? text(whole.bytes()) : BROKEN;
    }
}
