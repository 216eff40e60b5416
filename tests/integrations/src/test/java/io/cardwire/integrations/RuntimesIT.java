package io.cardwire.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Pty;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("system")
class RuntimesIT {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "camel-main/target/camel-main-example-1.0.jar",
                SpringBootIT.JAR,
                "quarkus/target/quarkus-app/quarkus-run.jar"
            })
    void readsACardWithTheOptionsOfItsPropertiesFile(String jar) throws Exception {
        try (Pty reader = new Pty();
                Application application =
                        new Application(jar, Map.of(), "reader=bdx118:" + reader.path() + "?layout=declared")) {
            application.awaitLog("Port " + reader.path() + " is open");
            reader.write(Cards.FACTORY);

            assertThat(application.awaitEvents(1))
                    .singleElement()
                    .asString()
                    .contains("\"reader\":\"lobby\"", "\"name\":\"VOORBEELD\"", "\"municipality\":\"Brussel\"")
                    .doesNotContain("birthDate");
        }
    }
}
