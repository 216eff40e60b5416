package io.cardwire.app.desk;

import io.cardwire.app.web.AccessPolicy;
import io.cardwire.app.web.PageReply;
import io.cardwire.app.web.PageServer.Pages;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import org.apache.camel.CamelContext;

/** Answers for {@code /cards} and the script. Only the demo has a form of its own. */
public final class DeskPages {
    public static final int PORT = 7117;
    private static final String DEMO_READER = "desk";

    private DeskPages() {}

    /** For the pages of these sites. */
    public static Pages forSites(CamelContext context, Origins origins) {
        CardFeed feed = new CardFeed(context, reader -> true);
        return request -> {
            if (!AccessPolicy.hasLoopbackHost(request)) {
                return PageReply.text(403, "The desk answers only as 127.0.0.1 or localhost.");
            }
            String origin = request.getHeader("Origin");
            HttpServerResponse response = request.response();
            if (!request.path().equals("/cards")) {
                // The script is no secret, and a site that is not listed learns the remedy by running it.
                response.putHeader("Access-Control-Allow-Origin", "*")
                        .putHeader("Cross-Origin-Resource-Policy", "cross-origin");
            } else if (origins.admit(origin)) {
                response.putHeader("Access-Control-Allow-Origin", origin).putHeader("Vary", "Origin");
            } else {
                return PageReply.text(403, "This site is not one of --origin.");
            }
            if (request.method().equals(HttpMethod.OPTIONS)) {
                response.putHeader("Access-Control-Allow-Methods", "GET")
                        .putHeader("Access-Control-Allow-Headers", "Cache-Control, Last-Event-ID")
                        .putHeader("Access-Control-Allow-Private-Network", "true");
                return new PageReply(204, "text/plain", "");
            }
            int status = request.path().equals("/") ? 200 : 404;
            return answer(
                    request,
                    feed,
                    other -> PageReply.text(status, "This is Cardwire's desk. Pages load /cardwire.js."));
        };
    }

    /** Adds the sample form to the demo's console, under the same access. */
    public static Pages beside(Pages console, CamelContext context, AccessPolicy access) {
        CardFeed feed = new CardFeed(context, reader -> reader.readerName().equals(DEMO_READER));
        return request -> access.refusal(request) != null
                ? console.answer(request)
                : switch (request.path()) {
                    case "/check-in" -> PageReply.resource("desk/check-in.html");
                    case "/check-in.js", "/check-in.css" -> PageReply.resource("desk" + request.path());
                    default -> answer(request, feed, console);
                };
    }

    private static PageReply answer(HttpServerRequest request, CardFeed feed, Pages others) {
        if (request.path().equals("/cards") && request.method().equals(HttpMethod.GET)) {
            return feed.open(request);
        }
        if (request.path().matches("/cardwire\\.(js|d\\.ts)")) {
            PageReply file = PageReply.resource("desk" + request.path());
            // A copy finds the desk that it came from, wherever it is hosted.
            String port = request.getHeader("Host").replaceFirst("^.*?(:\\d+)?$", "$1");
            return new PageReply(200, file.type(), file.body().replace("127.0.0.1:" + PORT, "127.0.0.1" + port));
        }
        return others.answer(request);
    }
}
