package io.cardwire.app.web;

import io.cardwire.card.simulation.SimulatedReader;
import io.vertx.core.http.HttpServerRequest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** Answers the console's requests, and sends each open page the state as a line of JSON when it changes. */
public final class ConsolePages implements PageServer.Pages {
    private static final Pattern ASSET = Pattern.compile("/console/(style\\.css|icon\\.svg|(page|views|display)\\.js)");

    /** A Balance Reader's shortest delay. */
    private static final long TICK_MILLIS = 200;

    private static final int TICKS_PER_IDLE_LOOK = 5;

    private final CamelContext context;
    private final AccessPolicy access;
    private final boolean isDemo;
    private final RecentEvents recent = new RecentEvents();
    private final OpenPages pages = new OpenPages("application/jsonl", "\n");
    private long ticks;

    /**
     * Made before the routes start, so that it sees their first events.
     *
     * @param isDemo whether to offer buttons; anywhere else, a made-up card could open a door
     */
    public ConsolePages(CamelContext context, AccessPolicy access, boolean isDemo) {
        this.context = context;
        this.access = access;
        this.isDemo = isDemo;
        context.getRegistry().bind("cardwireRecentEvents", recent);
        OpenPages.watch(context, "console", TICK_MILLIS, this::tick);
    }

    private void tick() {
        recent.forgetOld();
        if (++ticks % TICKS_PER_IDLE_LOOK == 0 || recent.isLively()) {
            Map<Boolean, String> states = new HashMap<>(); // one look serves all pages
            pages.tell(page -> states.computeIfAbsent(isSet(page, "reveal"), this::state));
        }
    }

    private String state(boolean revealed) {
        return new StateView(HealthReport.of(context), recent, this::buttons, revealed).toJson() + "\n";
    }

    private static boolean isSet(HttpServerRequest request, String flag) {
        return "true".equals(request.getParam(flag));
    }

    @Override
    public PageReply answer(HttpServerRequest request) {
        PageReply refusal = access.refusal(request);
        if (refusal != null) {
            return refusal;
        }
        String path = request.path();
        return switch (request.method().name().replace("HEAD", "GET") + " " + path) {
            case "GET /" -> PageReply.resource("console/index.html");
            case "GET /console/state" -> {
                String state = state(isSet(request, "reveal"));
                yield isSet(request, "follow")
                        ? pages.open(request, state)
                        : new PageReply(200, "application/json", state);
            }
            case "POST /console/press" -> press(request.getParam("reader"), request.getParam("button"));
            default ->
                ASSET.matcher(path).matches()
                        ? PageReply.resource(path.substring(1))
                        : PageReply.text(404, "The console has no such page.");
        };
    }

    private PageReply press(@Nullable String reader, @Nullable String button) {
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
