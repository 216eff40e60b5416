package io.cardwire.card;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @ValueSource(strings = {"000000226635", "B000123470", "123456748", "591201099997", "000001241600"})
    void cardNumbersThatFit(String number) {
        assertThat(CardNumbers.isValidEid(number)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"000460221275", "B000123471", "123456749", "000000000198", "00000226635", "A000123470", ""})
    void cardNumbersThatDoNot(String number) {
        assertThat(CardNumbers.isValidEid(number)).isFalse();
    }

    @Test
    void printedCardNumbersLoseTheirPunctuation() {
        assertThat(CardNumbers.withoutPunctuation("000-0002266-35")).isEqualTo("000000226635");
        assertThat(CardNumbers.withoutPunctuation("b 0001234\u00a070")).isEqualTo("B000123470");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "85073003328",
                "85.07.30-033.28",
                "17073003384",
                "00010000135",
                "00000100166",
                "00000100195",
                "98472899765",
                "71715100070",
                "01050399963"
            })
    void nationalNumbersThatFit(String number) {
        assertThat(NationalNumbers.isValid(number)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"85073003329", "75032900123", "8507300332", "850730033280", "8507300332A", ""})
    void nationalNumbersThatDoNot(String number) {
        assertThat(NationalNumbers.isValid(number)).isFalse();
    }

    @Test
    void sampleCardsHaveNoWarnings() {
        assertThat(SampleCards.eids())
                .hasSize(4)
                .allMatch(card -> card.warnings().isEmpty());
    }
}
