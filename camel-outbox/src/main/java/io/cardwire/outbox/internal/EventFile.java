package io.cardwire.outbox.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardEvent;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/**
 * The content of one event's file: a line with the format's version and the CRC-32C of the JSON, and then the JSON.
 *
 * <pre>
 * cardwire-outbox 1 8a9136aa LF
 * {"id":...} LF
 * </pre>
 */
public final class EventFile {
    /** The reasons under which a damaged file is set aside. */
    public static final Set<String> DAMAGES = Set.of("torn", "newer-format", "unreadable");

    private static final int MAX_BYTES = 1 << 20;

    private static final Pattern OTHER_VERSION = Pattern.compile("(?s)cardwire-outbox (?!1 )\\d+ [^\n]*\n.*\n");

    private EventFile() {}

    static byte[] encode(OutboxEvent event) {
        byte[] bytes = content(event.json()).getBytes(UTF_8);
        if (bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException("an event in the outbox holds at most " + MAX_BYTES + " bytes");
        }
        return bytes;
    }

    /** @throws DeliveryException with the reason under which a damaged file is set aside */
    static OutboxEvent read(Path file) throws IOException, DeliveryException {
        if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
            throw DeliveryException.refused("unreadable");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readNBytes(MAX_BYTES));
        }
    }

    static OutboxEvent decode(byte[] bytes) throws DeliveryException {
        String text = new String(bytes, UTF_8);
        int start = text.indexOf('\n') + 1;
        String json = text.substring(start, Math.max(start, text.length() - 1));
        if (!text.equals(content(json))) {
            throw DeliveryException.refused(OTHER_VERSION.matcher(text).matches() ? "newer-format" : "torn");
        }
        try {
            return new OutboxEvent(json, CardEvent.fromJson(json));
        } catch (IllegalArgumentException e) {
            throw DeliveryException.refused("unreadable");
        }
    }

    private static String content(String json) {
        CRC32C crc = new CRC32C();
        crc.update(json.getBytes(UTF_8));
        return "cardwire-outbox 1 " + HexFormat.of().toHexDigits((int) crc.getValue()) + "\n" + json + "\n";
    }
}
