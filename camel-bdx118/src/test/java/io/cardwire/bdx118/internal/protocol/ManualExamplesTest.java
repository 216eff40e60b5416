package io.cardwire.bdx118.internal.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.bdx118.internal.protocol.frames.FrameWriter;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import io.cardwire.card.CardEvent;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Literal bytes, so that nothing here depends on our own encoder. */
class ManualExamplesTest {
    private static final String EXAMPLE =
            "fields=7,8,9,12,6&prefix=01450000FF&fieldId=true&separator1=2C&length=true&separator2=2C&fieldDelay=200";
    private static final String PREFIX = "<01><45><00><00><FF>";

    static Stream<Arguments> examples() {
        return Stream.of(
                Arguments.of("", Line.MEERT, Line.MEERT_READ),
                Arguments.of("", "ERROR\n\r", "reader"),
                Arguments.of("", "Error\n\r", "reader"),
                Arguments.of(
                        EXAMPLE,
                        PREFIX + "007,005,MEERT\n\r" + PREFIX + "008,008,CHRISTEL\n\r" + PREFIX + "009,000,\n\r"
                                + PREFIX + "012,012,29.MAAR.1975\n\r" + PREFIX + "006,011,75032900123\n\r",
                        "75032900123|MEERT|CHRISTEL|1975-03-29|29.MAAR.1975"),
                Arguments.of(EXAMPLE, PREFIX + "254,005,ERROR\n\r", "reader"),
                Arguments.of(
                        EXAMPLE + "&errorFormat=special&errorPrefix=4552524F523A",
                        "ERROR:254,006,00A1F3\n\r",
                        "reader 00A1F3"),
                Arguments.of(
                        EXAMPLE + "&errorFormat=short&errorPrefix=4552524F523A", "ERROR:00A1F3\n\r", "reader 00A1F3"),
                Arguments.of(EXAMPLE + "&errorFormat=short", "00A1F3\n\r", "reader 00A1F3"),
                Arguments.of("fields=7&postfix=none&checksum=crc16", "MeertF536", "Meert"),
                Arguments.of("fields=7&postfix=none&checksum=sum16", "Meert01FD", "Meert"),
                Arguments.of("fields=7&checksum=sum16&terminator=03", "Meert\n\r0214<03>", "Meert"),
                Arguments.of("fields=2&length=true", "016" + "0A".repeat(16) + "\n\r", "0A".repeat(16)),
                Arguments.of("fields=2&length=true", "032" + "0A".repeat(16) + "\n\r", "0A".repeat(16)));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void isDecodedAtItsLastByteHoweverItArrives(String layout, String bytes, String expected) {
        assertThat(Line.of(layout).send(bytes).seen()).containsExactly(expected);
        assertThat(Line.of(layout).trickle(bytes).seen()).containsExactly(expected);
        assertThat(Line.of(layout).send(bytes + bytes).silence(5000).seen()).containsExactly(expected, expected);
    }

    @ParameterizedTest
    @MethodSource("examples")
    void isWhatWeWrite(String layout, String bytes, String expected) {
        CardEvent event = Line.of(layout).send(bytes).events.get(0);
        FrameWriter writer = new FrameWriter(Line.layout(layout));

        assertThat(expected.startsWith("reader") ? writer.error("00A1F3") : writer.card(event))
                .isEqualTo(Line.bytes(bytes.replace("Error", "ERROR").replaceFirst("^016", "032")));
    }

    @Test
    void theExampleLayoutHasTheManualsLocations() {
        assertThat(Locations.of(Line.layout(EXAMPLE)).toString())
                .isEqualTo("{1=7, 2=8, 3=9, 4=12, 5=6, 6=0, 20=5, 21=1, 22=69, 23=0, 24=0, 25=255, 29=1, 30=44, 31=1, "
                        + "32=44, 33=2, 34=10, 35=13, 42=20, 43=0, 44=0, 53=1, 54=0}");
    }

    @Test
    void oddValuesMeanWhatTheManualSays() {
        Map<Integer, Integer> values = new HashMap<>(Locations.of(Layout.FACTORY));
        values.putAll(Map.of(2, 20, 3, 7, 4, 255, 20, 255, 29, 2, 30, 255, 43, 3, 44, 200, 53, 4, 42, 100));

        assertThat(Locations.layout(values))
                .isEqualTo(Line.layout("fields=7,20,7&terminator=FFFFFFFFFFFFFFFF&errorFormat=none&fieldDelay=1000"));
    }
}
