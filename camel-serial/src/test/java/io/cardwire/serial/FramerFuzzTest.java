package io.cardwire.serial;

import static io.cardwire.testing.FuzzInput.seed;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

class FramerFuzzTest extends FuzzTarget {
    private static final String BROKEN = "broken";

    @Override
    protected List<byte[]> seeds() {
        return List.of(
                seed(2, "\r\n", 7, 0, "one\r\nfar too long a frame\r\n\r\ntwo\r\nthr"),
                seed(3, "aab", 3, 0, "xaaabaaaaaaaaabaab"),
                seed(0, 7, 4, "12345678abc"),
                seed(0, 7, 0, "ends in silence"));
    }

    @Override
    protected void check(FuzzInput input) {
        byte[] delimiter = input.bytes(input.below(5));
        int limit = 1 + input.below(200);
        int fixed = input.below(limit + 1);
        Framing framing = new Framing(delimiter, delimiter.length > 0 ? 0 : fixed, 50, limit);
        byte[] bytes = input.rest();
        List<String> expected = cut(framing, new String(bytes, ISO_8859_1));
        Framer framer = new Framer(framing);
        requireEqual(frames(framer, bytes, 0), expected, "frames are those of a plain split");
        requireEqual(frames(framer, bytes, 1000), expected, "a pause leaves nothing behind");
    }

    private static List<String> frames(Framer framer, byte[] bytes, long now) {
        List<SerialFrame> frames = new ArrayList<>();
        for (byte value : bytes) {
            frames.add(framer.accept(value, now));
        }
        frames.add(framer.tick(now + 50));
        require(!framer.isMidFrame(), "silence ends every frame");
        return frames.stream()
                .filter(Objects::nonNull)
                .map(frame ->
                        frame instanceof SerialFrame.Whole whole ? "=" + new String(whole.bytes(), ISO_8859_1) : BROKEN)
                .toList();
    }

    private static List<String> cut(Framing framing, String text) {
        String delimiter = new String(framing.delimiter(), ISO_8859_1);
        List<String> frames = new ArrayList<>();
        int from = 0;
        while (from < text.length()) {
            int end = framing.endsInSilence()
                    ? text.length()
                    : delimiter.isEmpty() ? from + framing.frameLength() : text.indexOf(delimiter, from);
            if (end < 0 || end > text.length()) {
                frames.add(BROKEN);
                break;
            }
            frames.add(end - from > framing.maxFrameLength() ? BROKEN : "=" + text.substring(from, end));
            from = end + delimiter.length();
        }
        return frames;
    }
}
