package io.cardwire.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.outbox.tool.Outboxes;
import io.cardwire.testing.Routes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The outbox stores and sends the JSON that it was given. */
class StoredJsonTest {
    private static final CardEvent CARD = SampleCards.eids().get(0);
    private static final String WITH_SITE = with("\"site\":{\"gate\":\"7\",\"fee\":1.50,\"note\":null}");

    @RegisterExtension
    final Routes routes = new Routes();

    @TempDir
    Path folder;

    private static String with(String members) {
        String json = CARD.toJson();
        return json.substring(0, json.length() - 1) + "," + members + "}";
    }

    private void store(Object body) {
        routes.template().sendBody("outbox:" + folder, body);
    }

    private String stored() throws Exception {
        List<String> lines = Files.readAllLines(folder.resolve("pending/000000000000000001.event"));
        assertThat(lines).hasSize(2).first().asString().startsWith("cardwire-outbox 1 ");
        return lines.get(1);
    }

    @Test
    void aTargetGetsTheKeysThatARouteAdded() {
        List<String> sent = new CopyOnWriteArrayList<>();
        Outboxes.of(routes.context()).setReceivers(target -> (OneAtATime) event -> sent.add(event.json()));

        routes.template().sendBody("outbox:" + folder + "?target=there", List.of(WITH_SITE, WITH_SITE.getBytes(UTF_8)));

        await().until(() -> sent.size() == 2);
        assertThat(sent).containsOnly(WITH_SITE);
    }

    @Test
    void jsonOnSeveralLinesIsStoredOnOne() throws Exception {
        store(WITH_SITE.replace(",\"", ",\r\n  \"") + "\n");

        assertThat(stored()).isEqualTo(WITH_SITE);
    }

    @Test
    void aMapKeepsItsKeysAndTheirTypes() throws Exception {
        Map<String, Object> map = CARD.toMap();
        map.put("more", Arrays.asList("7", 7, 1.2e7, true, null, LocalDate.of(2026, 1, 5), Map.of(1, "\"é\"\n")));

        store(map);

        assertThat(stored())
                .isEqualTo(with("\"more\":[\"7\",7,12000000,true,null,\"2026-01-05\",{\"1\":\"\\\"é\\\"\\n\"}]"));
    }

    @Test
    void aRouteGetsAnEventUnlessThatWouldLoseAKey() throws Exception {
        String nested = CARD.toJson().replace("\"eid\":{", "\"eid\":{\"badge\":7,");
        store(List.of(CARD.toJson().replace("\":", "\": "), WITH_SITE, nested));

        Routes.Inbox inbox = routes.from("outbox:" + folder);

        assertThat(inbox.next(Object.class)).isEqualTo(CARD);
        assertThat(inbox.next(Object.class)).isEqualTo(WITH_SITE);
        assertThat(inbox.next(Object.class)).isEqualTo(nested);
    }

    @Test
    void whatCannotBeStoredAsItIsIsRefused() {
        Map<String, Object> map = CARD.toMap();
        map.put("scan", new byte[1]);
        assertThatThrownBy(() -> store(map)).rootCause().hasMessageContaining("marshal the body to JSON");

        map.remove("scan");
        map.remove("id");
        for (Object body : List.of(map, "{\"event\":\"removed\"}", List.of(CARD, "{\"id\":null,\"event\":\"read\"}"))) {
            assertThatThrownBy(() -> store(body)).rootCause().hasMessageContaining("The JSON has no id");
        }
        assertThat(folder.resolve("pending")).isEmptyDirectory();
    }
}
