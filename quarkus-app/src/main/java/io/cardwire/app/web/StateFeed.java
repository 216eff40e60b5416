package io.cardwire.app.web;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Sends each open page the state as a line of JSON when it changes. One look serves them all. */
final class StateFeed {
    /** A Balance Reader's shortest delay. */
    static final long TICK_MILLIS = 200;

    private static final int MAX_PAGES = 32;

    /** One change brings others, such as a relay's pulse or a display's next text. */
    private static final int BUSY_TICKS = 25;

    private static final int TICKS_PER_IDLE_LOOK = 5;

    /** A page that hears nothing for five seconds says that the program has stopped. */
    private static final int TICKS_PER_HEARTBEAT = 15;

    private record Page(PageStream stream, boolean revealed) {}

    private final Function<Boolean, String> stateIfRevealed;

    /** With the state that each has. No lock, since a look may wait for a disk and the server must not. */
    private final Map<Page, String> pages = new ConcurrentHashMap<>();

    // Only the ticking thread uses these.
    private long events;
    private long ticks;
    private long busyUntil;

    StateFeed(Function<Boolean, String> stateIfRevealed) {
        this.stateIfRevealed = stateIfRevealed;
    }

    boolean isFull() {
        return pages.size() >= MAX_PAGES;
    }

    void open(PageStream stream, boolean revealed) {
        pages.put(new Page(stream, revealed), "");
    }

    /** @param eventCount of all readers so far */
    void tick(long eventCount) {
        ticks++;
        if (eventCount != events || ticks < busyUntil || ticks % TICKS_PER_IDLE_LOOK == 0 || pages.containsValue("")) {
            events = eventCount;
            look();
        }
    }

    private void look() {
        pages.keySet().removeIf(page -> page.stream().isClosed());
        Map<Boolean, String> states = new HashMap<>();
        pages.replaceAll((page, told) -> {
            String state = states.computeIfAbsent(page.revealed(), stateIfRevealed);
            if (!state.equals(told)) {
                page.stream().write(state + "\n");
                busyUntil = ticks + BUSY_TICKS;
            } else if (ticks % TICKS_PER_HEARTBEAT == 0) {
                page.stream().write("\n");
            }
            return state;
        });
    }
}
