package io.cardwire.bdx118.tool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.dialogue.Command;
import io.cardwire.bdx118.internal.protocol.dialogue.Conversation;
import io.cardwire.bdx118.internal.protocol.dialogue.Dialogue;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Asks a reader of unknown kind for a BDX118's layout. The questions hold no colon, so they set nothing. Nor do they
 * hold a byte from 40 up, with which every CHIPDRIVE command that powers or writes a card starts.
 */
public final class LayoutQuestions {
    private final Conversation conversation = Conversation.onRequest();
    private final Dialogue dialogue = Dialogue.readLayout();

    /** The conversation's clock. It moves only when a question has timed out. */
    private long now;

    private int location;
    private int bytesFed;

    public LayoutQuestions() {
        conversation.begin(dialogue, now);
    }

    /** The next question, or null if none is left. */
    public @Nullable String next() {
        Command command = conversation.awaitedCommand();
        if (command == null) {
            return null;
        }
        location = command.location();
        bytesFed = 0;
        return new String(conversation.takeOutput(), ISO_8859_1);
    }

    /** What the question asks for. */
    public int location() {
        return location;
    }

    /** Returns whether all that was heard since the question is its reply, perhaps with late ones, and no card data. */
    public boolean isReply(String heard) {
        byte[] bytes = heard.substring(bytesFed).getBytes(ISO_8859_1);
        bytesFed = heard.length();
        conversation.feed(bytes, bytes.length, now, card -> {});
        return value() != null && !conversation.heardCard() && heard.endsWith("\n");
    }

    /** What the reader has replied. */
    public @Nullable Integer value() {
        return dialogue.value(location);
    }

    public void timedOut() {
        now = conversation.deadline();
        conversation.tick(now, card -> {});
    }

    /** Null unless the reader has told all of it. */
    public @Nullable Bdx118Layout layout() {
        Layout layout = dialogue.layout();
        return layout == null ? null : new Bdx118Layout(layout);
    }
}
