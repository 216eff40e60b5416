package io.cardwire.serial.internal.link;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A device server's raw port: bytes only. The line settings are the server's own. */
public record TcpLink(TcpConnection connection) implements Link {
    @Override
    public int read(byte[] into, int timeoutMillis) throws IOException {
        return connection.read(into, timeoutMillis);
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        connection.write(ByteBuffer.wrap(bytes));
    }

    @Override
    public void configure(LineSettings settings) throws IOException {
        throw new IOException("line settings cannot be changed over tcp://; use rfc2217://");
    }

    @Override
    public @Nullable ModemLines modemLines() {
        return null;
    }

    @Override
    public void close() throws IOException {
        connection.close();
    }
}
