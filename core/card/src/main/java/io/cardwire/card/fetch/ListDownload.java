package io.cardwire.card.fetch;

import static java.net.HttpURLConnection.HTTP_NOT_MODIFIED;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Asks the server for the list. URL connections need no threads, and a native image has them already. */
final class ListDownload {
    private static final int MAX_REDIRECTS = 5;
    private static final int SILENCE_MILLIS = 20_000;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    /** @param condition the request header that asks whether this answer has changed */
    record Answer(Map<String, String> condition, boolean webPage) {}

    private final ListOrigin origin;
    private final Duration longest;
    private final long maxBytes;
    private final @Nullable SSLSocketFactory tls;

    ListDownload(ListOrigin origin, Duration longest, long maxBytes) {
        this.origin = origin;
        this.longest = longest;
        this.maxBytes = maxBytes;
        String caFile = origin.caFile();
        tls = caFile == null ? null : trusting(caFile);
    }

    private static SSLSocketFactory trusting(String caFile) {
        try (InputStream pem = Files.newInputStream(Path.of(caFile))) {
            KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
            authorities.load(null, null);
            for (Certificate authority : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                authorities.setCertificateEntry("authority" + authorities.size(), authority);
            }
            if (authorities.size() == 0) {
                throw new IOException("it is empty");
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(authorities);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
            return context.getSocketFactory();
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalArgumentException(
                    "Option cardsCaFile: " + caFile + " must be a readable file of PEM certificates: " + e);
        }
    }

    /** Writes the whole body or fails. Null if the condition says that the list has not changed. */
    @SuppressWarnings("FutureReturnValueIgnored") // hanging up does not fail
    @Nullable
    Answer fetch(Map<String, String> condition, OutputStream body) throws IOException {
        long deadline = System.nanoTime() + longest.toNanos();
        URI url = origin.url();
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpURLConnection request = request(url, redirects == 0 ? origin.token() : null);
            condition.forEach(request::setRequestProperty);
            // Its own timeouts would let a server go on for ever, a byte at a time.
            CompletableFuture<Boolean> ended =
                    new CompletableFuture<Boolean>().completeOnTimeout(true, deadline - System.nanoTime(), NANOSECONDS);
            ended.thenRun(request::disconnect);
            try {
                int status = request.getResponseCode();
                if (status == HTTP_NOT_MODIFIED && !condition.isEmpty()) {
                    return null;
                }
                if (status == HTTP_OK) {
                    return read(request, body, ended);
                }
                if (!REDIRECTS.contains(status)) {
                    throw new IOException("the server answers HTTP " + status + "; check the URL and cardsToken");
                }
                url = redirected(url, request.getHeaderField("Location"));
            } catch (IOException | RuntimeException e) {
                if (ended.isDone()) {
                    throw new IOException("no whole answer came within " + longest.toSeconds() + " s", e);
                }
                throw e;
            } finally {
                ended.complete(true);
            }
        }
        throw new IOException("the server keeps redirecting; give the list's own URL");
    }

    private HttpURLConnection request(URI url, @Nullable String token) throws IOException {
        HttpURLConnection request = (HttpURLConnection) url.toURL().openConnection();
        if (tls != null && request instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(tls);
        }
        request.setInstanceFollowRedirects(false);
        request.setUseCaches(false);
        request.setConnectTimeout(SILENCE_MILLIS);
        request.setReadTimeout(SILENCE_MILLIS);
        request.setRequestProperty("Accept", "text/csv, */*;q=0.5");
        if (token != null) {
            request.setRequestProperty("Authorization", "Bearer " + token);
        }
        return request;
    }

    private static URI redirected(URI from, @Nullable String location) throws IOException {
        URI to = location == null
                ? null
                : ListOrigin.parse(from.resolve(location).toString());
        if (to == null || !to.getScheme().matches("(?i)https|" + from.getScheme())) {
            throw new IOException("the server redirects to an address that is not https; give the list's own URL");
        }
        return to;
    }

    private Answer read(HttpURLConnection answer, OutputStream body, CompletableFuture<Boolean> ended)
            throws IOException {
        String etag = answer.getHeaderField("ETag");
        String modified = answer.getHeaderField("Last-Modified");
        boolean webPage = String.valueOf(answer.getContentType()).contains("html");
        boolean chunked = "chunked".equalsIgnoreCase(answer.getHeaderField("Transfer-Encoding"));
        long announced = answer.getContentLengthLong();
        if (!chunked && announced < 0) {
            throw new IOException("the answer may be cut off; let the server send a Content-Length");
        }

        InputStream in = answer.getInputStream();
        byte[] buffer = new byte[8192];
        long size = 0;
        for (int count = in.read(buffer); count >= 0 && !ended.isDone(); count = in.read(buffer)) {
            size += count;
            if (Math.max(size, announced) > maxBytes) {
                throw new IOException("the answer is larger than " + (maxBytes >> 20) + " MiB; split the list by site");
            }
            body.write(buffer, 0, count);
        }
        if (ended.isDone() || (!chunked && size != announced)) {
            throw new IOException("the answer was cut off");
        }
        if (etag != null) {
            return new Answer(Map.of("If-None-Match", etag), webPage);
        }
        return new Answer(modified == null ? Map.of() : Map.of("If-Modified-Since", modified), webPage);
    }
}
