package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An HTTP server or proxy that gives one answer to everything. */
final class HttpScript implements MockPeer.Script {
    private static final Pattern LENGTH = Pattern.compile("Content-Length: (\\d+)");

    /** The last request's line and headers. */
    volatile String request;

    private final String answer;

    HttpScript(int status, String body, String... headers) {
        answer = "HTTP/1.1 %d X\r\n%sContent-Length: %d\r\n\r\n%s"
                .formatted(
                        status, headers.length == 0 ? "" : String.join("\r\n", headers) + "\r\n", body.length(), body);
    }

    @Override
    public void play(Socket socket) throws IOException {
        while (!socket.isClosed()) {
            request = read(socket);
            socket.getOutputStream().write(answer.getBytes(ISO_8859_1));
        }
    }

    static String read(Socket socket) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
            head.append((char) in.readUnsignedByte());
        }
        Matcher length = LENGTH.matcher(head);
        in.readNBytes(length.find() ? Integer.parseInt(length.group(1)) : 0);
        return head.toString();
    }
}
