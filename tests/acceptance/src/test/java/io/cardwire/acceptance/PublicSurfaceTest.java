package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.PromiseList;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What is public keeps working, so the lists in config/ hold it, and they only grow. */
class PublicSurfaceTest {
    private static final Path ROOT = Path.of("..", "..");
    private static final List<String> JAVA =
            JavaSurface.CLASSES.stream().flatMap(JavaSurface::facts).toList();

    @RegisterExtension
    final Routes routes = new Routes();

    @Test
    void theJavaApiIsAsPromised() throws IOException {
        List<String> facts = Stream.concat(JAVA.stream(), new ArtifactSurface(ROOT).facts().stream())
                .toList();

        new PromiseList(ROOT.resolve("config/public-api.txt")).check(facts);
    }

    @Test
    void theJavaApiNamesNoInternalType() {
        assertThat(JAVA).isNotEmpty().noneMatch(line -> line.contains(".internal."));
    }

    @Test
    void theEndpointsAreAsPromised(@TempDir Path outbox) throws IOException {
        List<String> facts = new ArrayList<>();
        for (String uri :
                List.of("serial:sim", "bdx118:sim", "idgetter:sim", "chipdrive:sim", "pcsc:sim", "outbox:" + outbox)) {
            facts.addAll(EndpointSurface.facts(routes.context().getEndpoint(uri)));
        }
        for (String kamelet :
                List.of("bdx118-source", "idgetter-source", "chipdrive-source", "pcsc-source", "outbox-sink")) {
            facts.addAll(EndpointSurface.kameletFacts(kamelet));
        }
        for (String format :
                List.of("bdx118", "idgetter", "wiegand26", "wiegand42", "magSwipe", "prDisplay", "visitorCsv")) {
            facts.add(EndpointSurface.dataFormatFact(routes.context(), format));
        }

        new PromiseList(ROOT.resolve("config/public-endpoints.txt")).check(facts);
    }
}
