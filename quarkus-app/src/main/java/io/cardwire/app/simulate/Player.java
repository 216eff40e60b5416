package io.cardwire.app.simulate;

import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.simulation.Action;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Plays keys and the timer to a reader, in order. Cards wait for a client, so that none is lost. */
final class Player {
    private static final long DEFAULT_INTERVAL_MILLIS = 3000;
    private static final long POLL_MILLIS = 5;
    private static final int MAX_WAITING_KEYS = 1024;

    /** A layout without an end mark needs silence after the last card, not a lost link. */
    private static final long LINGER_MILLIS = 2000;

    private final Simulation reader;
    private final DeviceServer server;
    private final List<CardEvent> cards;
    private final @Nullable Long interval;
    private final Map<Character, Action> keys = new LinkedHashMap<>();
    private final BlockingQueue<Action> waiting = new ArrayBlockingQueue<>(MAX_WAITING_KEYS);
    private volatile boolean keyWasPressed;
    private volatile boolean stopped;
    private long cardsLeft;
    private int next;

    /** @param interval milliseconds, 0 for no timer, or null for one that runs until the first key */
    Player(Simulation reader, DeviceServer server, List<CardEvent> cards, @Nullable Long interval, long count) {
        this.reader = reader;
        this.server = server;
        this.cards = cards;
        this.interval = interval;
        this.cardsLeft = count;
        List<Action> all = new ArrayList<>();
        for (int i = 0; i < Math.min(9, cards.size()); i++) {
            int index = i;
            all.add(paced(Action.card(Character.forDigit(i + 1, 10), "Insert " + describe(i), () -> {
                next = index;
                reader.simulator().insert(nextCard());
            })));
        }
        all.add(paced(Action.card(
                'n', "Insert the next card", () -> reader.simulator().insert(nextCard()))));
        all.add(Action.reader('r', "Remove the card", reader.simulator()::remove));
        reader.simulator().actions(cards.get(0)).forEach(action -> all.add(paced(action)));
        all.add(Action.reader('u', "Drop the connection", server::hangUp));
        all.add(Action.reader('?', "List the keys", this::listKeys));
        all.add(Action.reader('q', "Quit", () -> cardsLeft = 0));
        all.forEach(key -> keys.put(key.key(), key));
    }

    private Action paced(Action action) {
        return new Action(action.key(), action.label(), action.kind(), () -> reader.perform(action));
    }

    /** Without its data, since a file's cards may be real. */
    private String describe(int index) {
        return "card " + (index + 1) + " ("
                + Objects.requireNonNullElse(cards.get(index).cardType(), CardType.EID) + ")";
    }

    private CardEvent nextCard() {
        CardEvent card = cards.get(next);
        next = (next + 1) % cards.size();
        return card;
    }

    void listKeys() {
        keys.values()
                .forEach(key -> Screen.ERR.println(
                        "  " + Screen.ERR.styled(Style.STRONG, String.valueOf(key.key())) + "  " + key.label()));
        if (timerMillis() > 0) {
            Screen.ERR.println("While a client is connected, a card comes every " + timerMillis() + " ms"
                    + (interval == null ? ", until a key is pressed." : "."));
        }
    }

    /** For the keyboard's thread. A pipe's keys are a script, so its {@code q} takes its turn. */
    void pressed(char character) throws InterruptedException {
        Action key = keys.get(character);
        if (character == 'q' && Screen.inputIsTerminal()) {
            stop();
        } else if (key != null) {
            keyWasPressed = true;
            if (key.insertsCard() && !server.hasClient() && waiting.isEmpty()) {
                Screen.ERR.println("The card waits for a client.");
            }
            waiting.put(key);
        } else if (character != ' ') {
            Screen.ERR.println("The key " + character + " does nothing; ? lists the keys.");
        }
    }

    /** For any thread. */
    void stop() {
        stopped = true;
        server.cutOff(); // or a card could wait for ever for room in the queue
    }

    void play() throws InterruptedException {
        long timerStart = System.nanoTime();
        while (!stopped && cardsLeft > 0) {
            Action key = waiting.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
            if (key != null) {
                await(() -> server.hasClient() ? !reader.isBusy() : !key.insertsCard());
                perform(key);
            } else if (!server.hasClient()) {
                timerStart = System.nanoTime();
            } else if (timerMillis() > 0 && millisSince(timerStart) >= timerMillis() && !reader.isBusy()) {
                perform(paced(Action.card('n', "Timer: " + describe(next), () -> reader.present(nextCard()))));
                timerStart = System.nanoTime();
            }
        }
        await(() -> !server.hasClient() || !reader.isBusy());
        long lastCardAt = System.nanoTime();
        await(() -> !server.hasClient() || millisSince(lastCardAt) >= LINGER_MILLIS);
        await(() -> {
            server.hangUp(); // again, for a client that has come meanwhile
            return server.isVacant();
        });
    }

    private long timerMillis() {
        return Objects.requireNonNullElse(interval, keyWasPressed ? 0 : DEFAULT_INTERVAL_MILLIS);
    }

    private void perform(Action key) {
        if (stopped) {
            return;
        }
        try {
            key.effect().run();
            cardsLeft -= key.insertsCard() ? 1 : 0;
            Screen.ERR.println("> " + key.label());
        } catch (RuntimeException e) {
            Screen.ERR.println("The card was not sent (" + key.label() + "): " + Screen.harmless(Messages.of(e)));
        }
    }

    private void await(BooleanSupplier condition) throws InterruptedException {
        while (!stopped && !condition.getAsBoolean()) {
            Thread.sleep(POLL_MILLIS);
        }
    }

    private static long millisSince(long nanoTime) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanoTime);
    }
}
