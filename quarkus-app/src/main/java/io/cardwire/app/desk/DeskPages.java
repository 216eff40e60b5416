package io.cardwire.app.desk;

import io.cardwire.app.web.AccessPolicy;
import io.cardwire.app.web.PageReply;
import io.cardwire.app.web.PageRequest;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Answers for {@code /cards} and the script. Only the demo has a form of its own. */
public final class DeskPages {
    public static final int PORT = 7117;
    private static final String CARDS = "/cards";
    private static final String DEMO_READER = "desk";

    private DeskPages() {}

    /** For the pages of these sites. */
    public static Function<PageRequest, PageReply> forSites(CamelContext context, Origins origins) {
        CardFeed feed = new CardFeed(context, reader -> true);
        return request -> {
            if (!AccessPolicy.hasLoopbackHost(request)) {
                return PageReply.text(403, "The desk answers only as 127.0.0.1 or localhost.");
            }
            String origin = request.header("Origin");
            boolean wantsCards = request.path().equals(CARDS);
            if (wantsCards && !origins.admit(origin)) {
                return PageReply.text(403, "This site is not one of --origin.");
            }
            PageReply reply = request.method().equals("OPTIONS") ? preflight() : answer(request, feed);
            if (reply == null) {
                return PageReply.text(
                        request.path().equals("/") ? 200 : 404, "This is Cardwire's desk. Pages load /cardwire.js.");
            }
            // The script is no secret, and a site that is not listed learns the remedy by running it.
            return wantsCards
                    ? reply.with("Access-Control-Allow-Origin", String.valueOf(origin))
                            .with("Vary", "Origin")
                    : reply.with("Access-Control-Allow-Origin", "*")
                            .with("Cross-Origin-Resource-Policy", "cross-origin");
        };
    }

    /** Adds the sample form to the demo's console, under the same access. */
    public static Function<PageRequest, PageReply> beside(
            Function<PageRequest, PageReply> console, CamelContext context, AccessPolicy access) {
        CardFeed feed = new CardFeed(context, reader -> reader.readerName().equals(DEMO_READER));
        return request -> {
            PageReply reply =
                    switch (request.path()) {
                        case "/check-in" -> PageReply.resource("desk/check-in.html");
                        case "/check-in.js", "/check-in.css" -> PageReply.resource("desk" + request.path());
                        default -> answer(request, feed);
                    };
            return reply == null || access.refusal(request) != null ? console.apply(request) : reply;
        };
    }

    private static PageReply preflight() {
        return new PageReply(204, "text/plain", "")
                .with("Access-Control-Allow-Methods", "GET")
                .with("Access-Control-Allow-Headers", "Cache-Control, Last-Event-ID")
                .with("Access-Control-Allow-Private-Network", "true");
    }

    private static @Nullable PageReply answer(PageRequest request, CardFeed feed) {
        if (request.path().equals(CARDS) && request.method().equals("GET")) {
            return feed.isFull()
                    ? PageReply.text(503, CardFeed.MAX_STREAMS + " pages are connected; close one.")
                    : PageReply.events(feed::open);
        }
        if (request.path().matches("/cardwire\\.(js|d\\.ts)")) {
            PageReply file = PageReply.resource("desk" + request.path());
            // A copy finds the desk that it came from, wherever it is hosted.
            String port = String.valueOf(request.header("Host")).replaceFirst("^.*?(:\\d+)?$", "$1");
            return new PageReply(200, file.type(), file.body().replace("127.0.0.1:" + PORT, "127.0.0.1" + port));
        }
        return null;
    }
}
