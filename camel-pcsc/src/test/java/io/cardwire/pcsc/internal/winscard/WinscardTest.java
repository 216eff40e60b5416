package io.cardwire.pcsc.internal.winscard;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PrimitiveIterator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WinscardTest {
    /** 8010006A is SCARD_W_SECURITY_VIOLATION, and 8010001D is SCARD_E_NO_SERVICE. */
    @ParameterizedTest
    @CsvSource({
        "SCardConnect, 8010006A 8010006A, 8010006A",
        "SCardConnect, 8010006A 8010001D, 8010001D",
        "SCardConnect, 0, 0",
        "SCardEstablishContext, 8010006A 8010006A, 8010006A",
        "SCardEstablishContext, 8010006A 0, 0",
        "SCardBeginTransaction, 8010006A, 8010001D",
        "SCardTransmit, 8010006A, 8010001D",
        "SCardTransmit, 80100069, 80100069"
    })
    void aServiceThatDiesDuringACallIsNoRefusal(String function, String answers, String result) {
        PrimitiveIterator.OfInt codes = Stream.of(answers.split(" "))
                .mapToInt(code -> Integer.parseUnsignedInt(code, 16))
                .iterator();
        assertThat(Winscard.confirmingRefusals(function, codes::nextInt))
                .isEqualTo(Integer.parseUnsignedInt(result, 16));
        assertThat(codes.hasNext()).isFalse();
    }
}
