package io.cardwire.app.web;

import io.vertx.core.http.HttpServerRequest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.camel.CamelContext;
import org.slf4j.LoggerFactory;

/** Replies that stay open, to be told of each change. Writing never waits, so no page holds up a reader. */
public final class OpenPages {
    private static final int MAX_PAGES = 32;
    private static final int MAX_UNSENT_BYTES = 1 << 18;

    /** The console says that the program has stopped when it hears nothing for five seconds. */
    private static final long HEARTBEAT_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** What a page was last told, and when it last heard anything. */
    private record Told(String text, long at) {}

    private final String type;
    private final String heartbeat;
    private final Map<HttpServerRequest, Told> pages = new ConcurrentHashMap<>();

    /** @param heartbeat says nothing in this content type */
    public OpenPages(String type, String heartbeat) {
        this.type = type;
        this.heartbeat = heartbeat;
    }

    /** Runs a feed's look at the program on a thread of its own. */
    @SuppressWarnings("FutureReturnValueIgnored") // Camel stops the thread
    public static void watch(CamelContext context, String name, long millis, Runnable look) {
        Runnable guarded = () -> {
            try {
                look.run();
            } catch (RuntimeException | Error e) { // the executor would never run this again, and say nothing
                LoggerFactory.getLogger(OpenPages.class).error("The {} could not look at the program's state", name, e);
            }
        };
        context.getExecutorServiceManager()
                .newSingleThreadScheduledExecutor(look, name)
                .scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
    }

    public synchronized PageReply open(HttpServerRequest page, String first) {
        if (count() >= MAX_PAGES) {
            return PageReply.text(503, MAX_PAGES + " pages are connected; close one.");
        }
        page.response().putHeader("Content-Type", type + "; charset=utf-8");
        page.response().setChunked(true).setWriteQueueMaxSize(MAX_UNSENT_BYTES).write(first);
        pages.put(page, new Told(first, System.nanoTime()));
        return new PageReply(200, type, "");
    }

    public int count() {
        pages.keySet().removeIf(page -> page.response().closed());
        return pages.size();
    }

    /** Gives each page its text, unless that is the last that it got. */
    public void tell(Function<HttpServerRequest, String> textFor) {
        pages.forEach((page, told) -> {
            String text = textFor.apply(page);
            boolean isNews = !text.equals(told.text());
            if (isNews || System.nanoTime() - told.at() > HEARTBEAT_NANOS) {
                write(page, isNews ? text : heartbeat, text);
            }
        });
    }

    /** Gives each page an event and the text that follows from it, in one write. */
    public void announce(String event, String text) {
        String both = event + text;
        pages.keySet().forEach(page -> write(page, both, text));
    }

    /** Hangs up on a page that is too far behind. */
    private void write(HttpServerRequest page, String output, String latest) {
        if (page.response().closed() || page.response().writeQueueFull()) {
            pages.remove(page);
            page.connection().close();
        } else {
            page.response().write(output);
            pages.put(page, new Told(latest, System.nanoTime()));
        }
    }
}
