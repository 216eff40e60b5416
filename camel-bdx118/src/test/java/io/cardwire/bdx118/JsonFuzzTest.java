package io.cardwire.bdx118;

import static io.cardwire.testing.FuzzInput.seed;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.testing.FuzzInput;
import io.cardwire.testing.FuzzTarget;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Events and layouts. */
class JsonFuzzTest extends FuzzTarget {
    @Override
    protected List<byte[]> seeds() {
        return List.of(
                seed(Bdx118Layout.safe().toJson()),
                seed(SampleCards.eids().get(1).toBuilder()
                        .id(new UUID(1, 2))
                        .time(Instant.EPOCH)
                        .build()
                        .toJson()),
                seed(
                        "{\"event\":\"error\",\"error\":{\"kind\":\"reader\",\"message\":\"\\ud83d\\ude00\\n\",\"code\":\"0A\"}}"),
                seed("{\"wiegand\":{\"bits\":26,\"code\":5898564},\"warnings\":[\"unknownCard\"],\"x\":[[null,-1e3]]}"),
                seed("{\"atr\":\"3b00\",\"photo\":\"AAEC\",\"balance\":{\"records\":["
                        + "{\"format\":\"number\",\"value\":12.50},{\"format\":\"text\",\"value\":\"€\"}]}}"));
    }

    @Override
    protected void check(FuzzInput input) {
        String text = new String(input.rest(), UTF_8);
        roundTrip(text, CardEvent::fromJson, CardEvent::toJson);
        roundTrip(text, Bdx118Layout::fromJson, Bdx118Layout::toJson);
    }

    private static <T> void roundTrip(
            String text, java.util.function.Function<String, T> read, java.util.function.Function<T, String> write) {
        T value;
        try {
            value = read.apply(text);
        } catch (IllegalArgumentException refused) {
            require(refused.getClass() == IllegalArgumentException.class, "a refusal is in our own words");
            return;
        }
        String json = write.apply(value);
        require(json.chars().allMatch(c -> c >= ' '), "JSON is one line without control characters");
        T again = read.apply(new String(json.getBytes(UTF_8), UTF_8));
        requireEqual(write.apply(again), json, "the JSON is stable");
        requireEqual(again, value, "what was written as UTF-8 reads back the same");
    }
}
