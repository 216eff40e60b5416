package io.cardwire.serial;

/** What a {@link Framer} finds. */
sealed interface SerialFrame {
    /** The frame's bytes, or its problem as an exception that names the port. */
    byte[] bytesFrom(String port) throws FramingException;

    record Whole(byte[] bytes) implements SerialFrame {
        @Override
        public byte[] bytesFrom(String port) {
            return bytes;
        }
    }

    record Dropped(String problem) implements SerialFrame {
        @Override
        public byte[] bytesFrom(String port) throws FramingException {
            throw new FramingException(port, problem);
        }
    }
}
