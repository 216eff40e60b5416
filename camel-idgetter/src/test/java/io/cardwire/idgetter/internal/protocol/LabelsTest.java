package io.cardwire.idgetter.internal.protocol;

import static io.cardwire.idgetter.IdGetterEncoding.BITS;
import static io.cardwire.idgetter.IdGetterFormat.MAG_SWIPE;
import static io.cardwire.idgetter.IdGetterFormat.WIEGAND;
import static io.cardwire.idgetter.IdGetterFormat.WIEGAND26;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.Wiegand;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
    /** Facility 90, card 324. */
    private static final String FRAME = "00101101000000001010001000";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "value=",
                "bits=",
                "bits=26 value=",
                "12:30:25 reader=2 bits=26 value=",
                "door 12 bits=26 value=",
                "door 12 bits=",
                "card 324 bits=",
                "door 12 bit count: 26, value=",
                "door 12 bits read: 26, value=",
                "count=25 value=",
                "wiegand1 26-bit data=",
                "W26 FC=090 CN=00324 raw=",
                "facility code: 0x5A, card number: 0x0144, bits=",
                "bits=26 code=5898564 value=",
                "raw=" + FRAME + " value="
            })
    void labelsThatAreTrueOrSayNothingAreRead(String labels) {
        assertThat(Feed.read(WIEGAND, BITS, labels + FRAME).wiegand()).isEqualTo(new Wiegand(26, 5898564));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bits=25 value=                                        | 25 bits
            BITS = 25, VALUE =                                    | 25 bits
            bits25 value=                                         | 25 bits
            bitCount: 24 data=                                    | 24 bits
            wiegandBits=25 value=                                 | 25 bits
            frameLength=25 value=                                 | 25 bits
            bit_cnt=25 value=                                     | 25 bits
            Bits read: 25 value=                                  | 25 bits
            25 bits received, value=                              | 25 bits
            len=27;data=                                          | 27 bits
            Read 25 bits, value=                                  | 25 bits
            25-bit=                                               | 25 bits
            Type W34 value=                                       | 34 bits
            bits=42 value=                                        | 42 bits
            fc=91 cn=324 value=                                   | another facility
            facility=90 card=325 value=                           | another card
            code=5898565 value=                                   | another card
            bits=26 value=00110001100000011111001111bits=26 value= | two different frames
            """)
    void aLabelThatTheBitsContradictIsOneError(String labels, String cause) {
        Feed feed = new Feed(WIEGAND, BITS).send(labels + FRAME + "\nbits=26 value=" + FRAME + "\n");

        assertThat(feed.seen()).containsExactly("malformed", "code 5898564");
        assertThat(feed.events.get(0).error().message()).contains(cause).doesNotContain("324", "5898");
    }

    @Test
    void noLostBitIsReadAsACard() {
        Random random = new Random(26);
        for (int i = 0; i < 1000; i++) {
            String frame = WiegandBits.of(new Wiegand(26, random.nextInt(10_000_000)));
            String filled = "0" + new StringBuilder(frame).deleteCharAt(random.nextInt(26));

            CardEvent event = Feed.read(WIEGAND26, BITS, "bits=25 value=" + filled);

            assertThat(event.error()).isNotNull();
            assertThat(event.error().kind()).isEqualTo(ErrorKind.MALFORMED);
            assertThat(event.error().message()).contains("25 bits");
        }
    }

    @Test
    void aSwipeIsHeldToItsLabelToo() {
        Feed feed = new Feed(MAG_SWIPE, BITS)
                .send("bits=84 value=" + VectorsTest.SWIPE + "\nbits=85 value=" + VectorsTest.SWIPE + "\n");

        assertThat(feed.seen()).containsExactly("malformed", "000460221275");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 6, 7, 10, 14})
    void aPauseInTheLabelDoesNotHideTheLength(int cut) {
        String line = "bits=25 value=" + FRAME + "\n";
        Feed feed = new Feed(WIEGAND26, BITS);
        feed.send(line.substring(0, cut)).silence(1000).send(line.substring(cut));
        feed.send(line.substring(0, cut)).lose().send("bits=26 value=" + FRAME + "\n");

        assertThat(feed.seen()).containsExactly("incomplete", "incomplete", "incomplete", "code 5898564");
    }
}
