package io.cardwire.app.convert;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Cuts bytes into messages, where nothing in them marks the end of one. */
public final class Blocks implements Decoding {
    private final ByteBuffer block;
    private final boolean onlyOne;
    private final Decoding messages;
    private boolean done;

    private Blocks(int size, boolean onlyOne, Decoding messages) {
        this.block = ByteBuffer.allocate(size);
        this.onlyOne = onlyOne;
        this.messages = messages;
    }

    public static Blocks of(int size, Decoding messages) {
        return new Blocks(size, false, messages);
    }

    /** The whole input is one message. A longer one is passed on with one byte too many, to be refused. */
    public static Blocks single(int maxSize, Decoding messages) {
        return new Blocks(maxSize + 1, true, messages);
    }

    @Override
    public void feed(byte[] bytes) {
        for (int i = 0; i < bytes.length && !done; i++) {
            if (!block.put(bytes[i]).hasRemaining()) {
                end();
                done = onlyOne;
            }
        }
    }

    @Override
    public void end() {
        if (block.position() > 0) {
            messages.feed(Arrays.copyOf(block.array(), block.position()));
            block.clear();
        }
    }
}
