package io.cardwire.app.web;

import io.cardwire.card.simulation.SimulatedReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.slf4j.LoggerFactory;

/** Answers the console's requests. */
public final class ConsolePages {
    private static final Pattern ASSET = Pattern.compile("/console/(style\\.css|icon\\.svg|(page|views|display)\\.js)");

    private final CamelContext context;
    private final AccessPolicy access;
    private final boolean isDemo;
    private final RecentEvents recent = new RecentEvents();
    private final StateFeed feed = new StateFeed(this::state);

    /**
     * Made before the routes start, so that it sees their first events.
     *
     * @param isDemo whether to offer buttons; anywhere else, a made-up card could open a door
     */
    @SuppressWarnings("FutureReturnValueIgnored") // Camel stops the thread
    public ConsolePages(CamelContext context, AccessPolicy access, boolean isDemo) {
        this.context = context;
        this.access = access;
        this.isDemo = isDemo;
        context.getRegistry().bind("cardwireRecentEvents", recent);
        context.getExecutorServiceManager()
                .newSingleThreadScheduledExecutor(this, "Console")
                .scheduleWithFixedDelay(
                        this::tick, StateFeed.TICK_MILLIS, StateFeed.TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void tick() {
        try {
            recent.forgetOlderThan(RecentEvents.LIFETIME);
            feed.tick(recent.count());
        } catch (RuntimeException | Error e) { // the executor would never run this again, and say nothing
            LoggerFactory.getLogger(ConsolePages.class).error("The console could not look at the program's state", e);
        }
    }

    private String state(boolean revealed) {
        return new StateView(HealthReport.of(context), recent, this::buttons, revealed).toJson();
    }

    public PageReply answer(PageRequest request) {
        PageReply refusal = access.refusal(request);
        if (refusal != null) {
            return refusal;
        }
        boolean reads = request.method().equals("GET") || request.method().equals("HEAD");
        if (reads && request.path().equals("/")) {
            return PageReply.resource("console/index.html");
        }
        if (reads && ASSET.matcher(request.path()).matches()) {
            return PageReply.resource(request.path().substring(1));
        }
        if (reads && request.path().equals("/console/state")) {
            boolean revealed = request.parameter("reveal").equals("true");
            if (!request.parameter("follow").equals("true")) {
                return new PageReply(200, "application/json", state(revealed));
            }
            return feed.isFull()
                    ? PageReply.text(429, "Too many pages show the console; close one.")
                    : new PageReply(200, "application/jsonl", "", Map.of(), stream -> feed.open(stream, revealed));
        }
        if (request.method().equals("POST") && request.path().equals("/console/press")) {
            return press(request.parameter("reader"), request.parameter("button"));
        }
        return PageReply.text(404, "The console has no such page.");
    }

    private PageReply press(String reader, String button) {
        Optional<DemoButton> pressed = DeviceStatus.all(context).stream()
                .filter(device -> device.name().equals(reader))
                .flatMap(device -> buttons(device).stream())
                .filter(candidate -> candidate.label().equals(button))
                .findFirst();
        pressed.ifPresent(found -> found.effect().run());
        return pressed.isPresent()
                ? PageReply.text(200, "Done.")
                : PageReply.text(404, "This reader has no such button.");
    }

    private List<DemoButton> buttons(DeviceStatus device) {
        return isDemo && device.simulator() instanceof SimulatedReader reader ? DemoButton.of(reader) : List.of();
    }
}
