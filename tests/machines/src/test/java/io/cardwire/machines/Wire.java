package io.cardwire.machines;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** The host's end of one of a virtual machine's character devices. QEMU connects to it, on loopback. */
final class Wire implements Closeable {
    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private Socket socket;
    private BufferedReader lines;

    Wire() throws IOException {
        server.setSoTimeout((int) Guest.PATIENCE.toMillis());
    }

    /** As QEMU's {@code -chardev} and {@code chardev-add} take it. */
    String chardev(String id) {
        return "socket,id=" + id + ",host=127.0.0.1,nodelay=on,port=" + server.getLocalPort();
    }

    synchronized Socket socket() throws IOException {
        if (socket == null) {
            socket = server.accept();
            socket.setTcpNoDelay(true);
            socket.setSoTimeout((int) Guest.PATIENCE.toMillis());
            lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        }
        return socket;
    }

    void write(String text) throws IOException {
        socket().getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    }

    String readLine() throws IOException {
        socket();
        String line = lines.readLine();
        if (line == null) {
            throw new EOFException("the machine has gone");
        }
        return line;
    }

    @Override
    public void close() throws IOException {
        try (server) {
            if (socket != null) {
                socket.close();
            }
        }
    }
}
