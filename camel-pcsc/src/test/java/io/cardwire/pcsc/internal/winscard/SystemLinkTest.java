package io.cardwire.pcsc.internal.winscard;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.ReaderLink.Finding;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemLinkTest {
    /** The count of events, and then 12 for an empty slot or 22 for a card. */
    @ParameterizedTest
    @CsvSource({
        "00010022, 00020012, EMPTY",
        "00020012, 00030022, CARD",
        "00030022, 00030022, CARD",
        "00030022, 00050022, SWAPPED_CARD",
        "FFFF0022, 00010022, SWAPPED_CARD",
        "00030022, 00040022, UNCERTAIN_CARD",
        "00020022, 00000022, UNCERTAIN_CARD"
    })
    void onlyACountThatRoseByPairsShowsASwap(String before, String after, Finding finding) throws PcscFault {
        assertThat(SystemLink.compare(Integer.parseUnsignedInt(before, 16), Integer.parseUnsignedInt(after, 16)))
                .isEqualTo(finding);
    }
}
