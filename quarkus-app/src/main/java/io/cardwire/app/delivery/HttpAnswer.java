package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.outbox.internal.DeliveryException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.io.entity.EntityUtils;

/**
 * What an HTTP answer says about the event.
 *
 * @param page the start of a 2xx answer's HTML body in lower case, or empty
 * @param retryAfter zero unless the server asks for a pause
 */
record HttpAnswer(int status, String page, Duration retryAfter) {
    private static final int MAX_PAGE_BYTES = 256 * 1024;
    private static final Pattern PASSWORD_FIELD = Pattern.compile("<input\\s[^<>]{0,999}type\\s*=\\s*[\"']?password");
    private static final Pattern REFRESH = Pattern.compile("<meta\\s[^<>]{0,999}http-equiv\\s*=\\s*[\"']?refresh");

    /** HTTP's oldest form of a date, which HttpClient's own formatter cannot read. */
    private static final DateTimeFormatter ASCTIME = DateTimeFormatter.ofPattern(
                    "EEE MMM ppd HH:mm:ss yyyy", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    static HttpAnswer of(ClassicHttpResponse response) throws IOException {
        HttpEntity body = response.getEntity();
        boolean html = body != null
                && response.getCode() / 100 == 2
                && String.valueOf(body.getContentType())
                        .toLowerCase(Locale.ROOT)
                        .contains("html");
        byte[] page = html ? body.getContent().readNBytes(MAX_PAGE_BYTES) : new byte[0];
        // Reading to the end frees the connection for the next event. The answer stands even if that fails.
        EntityUtils.consumeQuietly(body);
        response.setEntity(null); // or the client would read it again, and fail the attempt
        return new HttpAnswer(
                response.getCode(), new String(page, ISO_8859_1).toLowerCase(Locale.ROOT), retryAfter(response));
    }

    private static Duration retryAfter(HttpResponse response) {
        Header header = response.getFirstHeader(HttpHeaders.RETRY_AFTER);
        if (header == null) {
            return Duration.ZERO;
        }
        String text = header.getValue().strip();
        if (text.matches("\\d+")) {
            return Duration.ofSeconds(text.matches("0*\\d{1,9}") ? Long.parseLong(text) : Integer.MAX_VALUE);
        }
        Instant then = DateUtils.parseDate(text, DateUtils.FORMATTER_RFC1123, DateUtils.FORMATTER_RFC1036, ASCTIME);
        // Counted from the server's own time, since this box's clock may be wrong.
        Instant now = DateUtils.parseStandardDate(response, HttpHeaders.DATE);
        return then == null ? Duration.ZERO : Duration.between(now == null ? Instant.now() : now, then);
    }

    boolean isWebPage() {
        return page.contains("<html") || page.contains("<!doctype html");
    }

    /** Returns only if the event is acknowledged. A gateway or a captive portal answers 200 in the receiver's place. */
    void requireAcknowledged() throws DeliveryException {
        // RFC 9110 lets a server say with Retry-After that a 413 is temporary.
        boolean temporary = status == HttpStatus.SC_REQUEST_TOO_LONG && !retryAfter.isZero();
        if (RefusalPolicy.isForGood(status) && !temporary) {
            throw DeliveryException.refused("HTTP " + status);
        }
        if (status / 100 != 2) {
            throw retry(status / 100 == 3 ? "; redirects are not followed" : "");
        }
        if (PASSWORD_FIELD.matcher(page).find()) {
            throw retry(" with a login page, which is no acknowledgement");
        }
        if (REFRESH.matcher(page).find()) {
            throw retry(" with a page that redirects, which is no acknowledgement");
        }
    }

    DeliveryException retry(String detail) {
        return DeliveryException.retry("HTTP " + status + detail, retryAfter);
    }
}
