package io.cardwire.card;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class ChipdrivePartsTest {
    private static final String PARTS = """
            "signature":"valid","balance":{"records":[{"number":0,"format":"text","text":"€ 9.50","value":"€ 9.50",\
            "digitCount":0,"decimalPoint":0,"delay":1000,"more":true},{"number":1,"format":"number","text":"10.00",\
            "value":10.00,"digitCount":0,"decimalPoint":3,"delay":0,"more":false,"data":"000003E8"}]},\
            "photo":"/9j/","atr":"3B00","header":"A2131091","memory":"CAFE","warnings":[]}""";

    private final CardEvent event = CardEvent.fromJson("{" + PARTS);

    @Test
    void goBothWaysInJsonAndSurviveACopy() {
        assertThat(event.toJson()).endsWith(PARTS);
        assertThat(event.toBuilder().build()).isEqualTo(event).isEqualTo(CardEvent.fromJson(event.toJson()));
        assertThat(event.balance().records().get(1).value()).isEqualTo(new BigDecimal("10.00"));
    }

    @Test
    void thePhotoCannotBeChanged() {
        byte[] photo = {1, 2};
        CardEvent read = CardEvent.read().photo(photo).build();
        photo[0] = 9;
        read.photo()[1] = 9;
        assertThat(read.photo()).containsExactly(1, 2);
    }

    @Test
    void stayOutOfToString() {
        assertThat(event + " " + event.balance()).doesNotContain("9.50", "10.00", "/9j/", "CAFE");
    }

    @Test
    void tellCardsApart() {
        assertThat(event.hasSameContent(event.toBuilder().memory("cafe").build()))
                .isTrue();
        assertThat(event.hasSameContent(event.toBuilder().memory("CAFF").build()))
                .isFalse();
        assertThat(event.hasSameContent(event.toBuilder().balance(null).build()))
                .isFalse();
    }

    @Test
    void badValuesNameTheirKey() {
        assertThatThrownBy(() -> CardEvent.fromJson("{\"photo\":\"?\"}")).hasMessage("photo must be base64");
        assertThatThrownBy(() -> CardEvent.fromJson("{\"atr\":\"3B0\"}")).hasMessage("atr must be bytes in hex");
        assertThatThrownBy(() -> CardEvent.fromJson("{\"balance\":{\"records\":[1]}}"))
                .hasMessageStartingWith("records must");
    }
}
