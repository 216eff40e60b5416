package io.cardwire.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.camel.ExchangeTimedOutException;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestReplyTest extends RouteFixture {
    private static final String URI = "serial:sim?simulator=#device&delimiter=0A";
    private static final String PATIENT = URI + "&replyTimeout=30s";
    private static final String HASTY = URI + "&replyTimeout=100&lateReplyWindow=30s";

    @ParameterizedTest
    @ValueSource(strings = {"", "&frameLength=4", "&idleGap=5", "&delimiter=0D0A&appendDelimiter=true"})
    void plainSimEchoesInEveryFraming(String framing) {
        camel.start();
        assertThat(request("serial:sim?replyTimeout=30s" + framing, "ping")).isEqualTo("ping");
    }

    @Test
    void concurrentRequestsEachGetTheirOwnReply() {
        camel.start();
        ProducerTemplate template = camel.createProducerTemplate();
        List<CompletableFuture<String>> replies = IntStream.range(0, 100)
                .mapToObj(i ->
                        template.asyncRequestBody("serial:sim?delimiter=0A&replyTimeout=30s", i + "\n", String.class))
                .toList();
        assertThat(replies.stream().map(CompletableFuture::join))
                .isEqualTo(IntStream.range(0, 100).mapToObj(Integer::toString).toList());
    }

    @Test
    void consumersGetEverythingButTheReply() throws Exception {
        device.onRequest = request -> device.say("reply\nafter\n");
        consume(URI);
        assertThat(request(PATIENT, "?")).isEqualTo("reply");
        awaitFrames("after");
    }

    @Test
    void aFrameUnderWayIsNotTheReply() throws Exception {
        device.onRequest = request -> device.say("reply\n");
        device.say("before\nunder");
        device.pause(Duration.ofMillis(100));
        device.say(" way\n");
        consume(URI);
        assertThat(request(PATIENT, "?")).isEqualTo("reply");
        awaitFrames("before", "under way");
    }

    @Test
    void noiseDoesNotHoldRequestsUpForEver() throws Exception {
        device.onRequest = request -> device.say("reply\n");
        device.say("noise");
        camel.start();
        assertThat(request(PATIENT, "?")).isEqualTo("reply");
    }

    @Test
    void aLateReplyIsNotTakenForTheNextRequests() throws Exception {
        consume(URI);
        assertThatThrownBy(() -> request(HASTY, "first")).cause().isInstanceOf(ExchangeTimedOutException.class);
        device.onRequest = request -> device.say("for " + request + "\n");
        device.pause(Duration.ofMillis(400));
        device.say("for first\n");
        assertThat(request(PATIENT, "second")).isEqualTo("for second");
        awaitFrames("for first");
    }

    @Test
    void theRestOfALateReplyIsNoFrame() throws Exception {
        consume(URI);
        device.onRequest = request -> device.say("for ");
        assertThatThrownBy(() -> request(URI + "&replyTimeout=1s&lateReplyWindow=30s", "first"))
                .cause()
                .isInstanceOf(ExchangeTimedOutException.class);
        device.say("first\nnews\n");
        awaitFrames("news");
    }

    @Test
    void requestsGoOnWhenTheLateReplyNeverComes() {
        camel.start();
        assertThatThrownBy(() -> request(URI + "&replyTimeout=50&lateReplyWindow=50", "secret"))
                .cause()
                .isInstanceOf(ExchangeTimedOutException.class)
                .hasMessageNotContaining("secret");
        device.onRequest = request -> device.say("reply\n");
        assertThat(request(PATIENT, "?")).isEqualTo("reply");
    }

    @Test
    void anOverlongReplyFailsAndIsSkipped() throws Exception {
        consume(URI);
        device.onRequest = request -> device.say(request + "\n");
        assertThatThrownBy(() -> request(PATIENT + "&maxFrameLength=4", "far too long"))
                .cause()
                .isInstanceOf(FramingException.class);
        assertThat(request(PATIENT, "ok")).isEqualTo("ok");
        device.say("news\n");
        awaitFrames("news");
    }

    @Test
    void anUnplugFailsTheRequestAtOnce() {
        camel.start();
        device.onRequest = request -> {
            device.say("hal");
            device.unplug();
        };
        assertThatThrownBy(() -> request(URI + "&replyTimeout=1h", "?")).cause().hasMessageContaining("link was lost");
    }

    @Test
    void inOnlyOnTheEndpointJustWrites() throws Exception {
        RouteBuilder.addRoutes(camel, routes -> routes.from("direct:in").to(URI + "&exchangePattern=InOnly"));
        camel.start();
        assertThat(request("direct:in", "beep")).isEqualTo("beep");
        assertThat(device.requests).containsExactly("beep");
    }
}
