package io.cardwire.app.simulate;

/**
 * What a key does.
 *
 * @param insertsCard such a key waits for a client, and counts for {@code --count}
 */
public record Key(char character, String meaning, boolean insertsCard, Runnable action) {
    public static Key card(char character, String meaning, Runnable action) {
        return new Key(character, meaning, true, action);
    }

    public static Key control(char character, String meaning, Runnable action) {
        return new Key(character, meaning, false, action);
    }
}
