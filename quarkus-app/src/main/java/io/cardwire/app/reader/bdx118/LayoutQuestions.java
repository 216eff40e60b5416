package io.cardwire.app.reader.bdx118;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.probe.Questions;
import io.cardwire.bdx118.internal.protocol.dialogue.Command;
import io.cardwire.bdx118.internal.protocol.dialogue.Conversation;
import io.cardwire.bdx118.internal.protocol.dialogue.Dialogue;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import org.jspecify.annotations.Nullable;

/**
 * Asks a reader of unknown kind for a BDX118's layout. The questions hold no colon, so they set nothing. Nor do they
 * hold a byte from 40 up, with which every CHIPDRIVE command that powers or writes a card starts.
 */
final class LayoutQuestions {
    private final Conversation conversation = Conversation.onRequest();
    private final Dialogue dialogue = Dialogue.readLayout();

    /** The conversation's clock. It moves only when a question has timed out. */
    private long now;

    private int bytesFed;

    private LayoutQuestions() {}

    /** The layout of the BDX118 that answers; null if none does, or a card interrupts it. */
    static @Nullable Layout layout(Questions questions) {
        return new LayoutQuestions().askAll(questions);
    }

    private @Nullable Layout askAll(Questions questions) {
        conversation.begin(dialogue, now);
        while (questions.mayAsk()) {
            Command command = conversation.awaitedCommand();
            if (command == null) {
                return dialogue.layout();
            }
            ask(questions, command.location());
        }
        return null;
    }

    private void ask(Questions questions, int location) {
        bytesFed = 0;
        String question = new String(conversation.takeOutput(), ISO_8859_1);
        String reply = questions.ask(question, "BDX118 location " + location + "?", 0, heard -> feed(heard, location));
        if (reply == null) {
            now = conversation.deadline();
            conversation.tick(now, card -> {});
        } else {
            questions.understood(reply, "holds " + dialogue.value(location));
        }
    }

    /** Returns whether all that was heard since the question is its reply, perhaps with late ones, and no card data. */
    private boolean feed(String heard, int location) {
        byte[] bytes = heard.substring(bytesFed).getBytes(ISO_8859_1);
        bytesFed = heard.length();
        conversation.feed(bytes, bytes.length, now, card -> {});
        return dialogue.value(location) != null && !conversation.heardCard() && heard.endsWith("\n");
    }
}
