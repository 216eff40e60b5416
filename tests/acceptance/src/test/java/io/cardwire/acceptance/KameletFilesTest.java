package io.cardwire.acceptance;

import io.cardwire.testing.Kamelets;
import io.cardwire.testing.Kamelets.Kind;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KameletFilesTest {
    @ParameterizedTest
    @CsvSource({"bdx118, SOURCE", "idgetter, SOURCE", "chipdrive, SOURCE", "pcsc, SOURCE", "outbox, SINK", "relay, SINK"
    })
    void eachKameletFollowsItsCatalog(String scheme, Kind kind) throws IOException {
        Kamelets.check(Cardwire.ROOT, scheme, kind);
    }
}
