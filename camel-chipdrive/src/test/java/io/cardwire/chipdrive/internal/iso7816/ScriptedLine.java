package io.cardwire.chipdrive.internal.iso7816;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** A line whose card is a script or a function. Silence takes no time. */
final class ScriptedLine implements CardContact {
    static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();

    final List<String> sent = new ArrayList<>();
    /** The time allowed for the first byte after each burst. */
    final List<Long> waits = new ArrayList<>();

    private final Deque<String> script = new ArrayDeque<>();
    private final Deque<Integer> incoming = new ArrayDeque<>();
    private UnaryOperator<byte[]> card = this::play;

    /** Each step is "burst we expect > the card's reply". */
    static ScriptedLine of(String... steps) {
        return new ScriptedLine().then(steps);
    }

    static ScriptedLine to(UnaryOperator<byte[]> card) {
        ScriptedLine line = new ScriptedLine();
        line.card = card;
        return line;
    }

    static byte[] hex(String text) {
        return HEX.parseHex(text.strip());
    }

    static void assertFault(ErrorKind kind, String message, ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        CardFault.class, fault -> assertThat(fault.kind()).isEqualTo(kind))
                .hasMessageContaining(message);
    }

    ScriptedLine then(String... steps) {
        return times(1, steps);
    }

    ScriptedLine times(int count, String... steps) {
        for (int i = 0; i < count; i++) {
            script.addAll(List.of(steps));
        }
        return this;
    }

    ScriptedLine holding(byte[] bytes) {
        for (byte b : bytes) {
            incoming.add(b & 0xFF);
        }
        return this;
    }

    ApduTransport open(String atr) throws IOException {
        return ApduTransport.open(Atr.parse(hex(atr)), this);
    }

    void assertPlayed() {
        assertThat(script).isEmpty();
    }

    private byte[] play(byte[] burst) {
        assertThat(script).as("steps left for %s", HEX.formatHex(burst)).isNotEmpty();
        String[] step = script.remove().split(">", -1);
        assertThat(HEX.formatHex(burst)).isEqualTo(step[0].strip());
        return hex(step[1]);
    }

    @Override
    public void send(byte[] bytes) {
        assertThat(bytes.length).isBetween(1, 255);
        sent.add(HEX.formatHex(bytes));
        incoming.clear();
        holding(card.apply(bytes));
    }

    @Override
    public int receive(long timeoutMillis) {
        if (waits.size() < sent.size()) {
            waits.add(timeoutMillis);
        }
        return incoming.isEmpty() ? SILENCE : incoming.remove();
    }
}
