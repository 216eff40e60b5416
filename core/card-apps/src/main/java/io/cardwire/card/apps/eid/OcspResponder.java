package io.cardwire.card.apps.eid;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** Who may be asked about a certificate, and how. */
final class OcspResponder {
    private static final int WAIT_MILLIS = 1500;
    private static final int MAX_BYTES = 65_536;
    private static final Pattern OFFICIAL =
            Pattern.compile("http://ocsp\\.(eid|eidpki)\\.belgium\\.be(:80)?(/[\\w./-]*)?");

    private OcspResponder() {}

    /** The address comes from a card, which must not be able to aim a request anywhere else. */
    static URI official(String address) throws IOException {
        if (!OFFICIAL.matcher(address).matches()) {
            throw new IOException("its certificate names none of the government's responders; set ocspResponder");
        }
        return URI.create(address);
    }

    /** @throws IllegalArgumentException without quoting the option, which may hold a password */
    static URI chosen(String option) {
        String refusal = "Option ocspResponder must be an http:// or https:// URL, without a user name";
        try {
            URI address = new URI(option.strip());
            if (!String.valueOf(address.getScheme()).matches("(?i)https?")
                    || address.getHost() == null
                    || address.getPort() > 65_535
                    || address.getUserInfo() != null) {
                throw new IllegalArgumentException(refusal);
            }
            return address;
        } catch (URISyntaxException unquoted) {
            throw new IllegalArgumentException(refusal);
        }
    }

    /** On a thread of its own, since no socket's timeout covers a name lookup or an answer that drips. */
    static byte[] post(URI address, byte[] request) throws IOException, InterruptedException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        FutureTask<byte[]> answer = new FutureTask<>(() -> exchange(connection, request));
        inBackground(answer);
        try {
            return answer.get(WAIT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new IOException("asking " + address.getHost() + " failed with " + e.getCause(), e);
        } catch (TimeoutException e) {
            throw new IOException(address.getHost() + " took more than " + WAIT_MILLIS + " ms", e);
        } finally {
            answer.cancel(true);
            inBackground(connection::disconnect); // it waits for a read that is under way
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "OCSP");
        thread.setDaemon(true);
        thread.start();
    }

    private static byte[] exchange(HttpURLConnection connection, byte[] request) throws IOException {
        // These only end a thread that nobody waits for any more.
        connection.setConnectTimeout(2 * WAIT_MILLIS);
        connection.setReadTimeout(2 * WAIT_MILLIS);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Content-Type", "application/ocsp-request");
        connection.setRequestProperty("Accept", "application/ocsp-response");
        connection.setRequestProperty("Connection", "close");
        connection.setDoOutput(true);
        connection.getOutputStream().write(request);
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
            throw new IOException("HTTP status " + connection.getResponseCode());
        }
        InputStream in = connection.getInputStream();
        ByteArrayOutputStream answer = new ByteArrayOutputStream();
        for (int next = in.read(); next >= 0 && !Thread.interrupted(); next = in.read()) {
            if (answer.size() == MAX_BYTES) {
                throw new IOException("a reply of more than " + MAX_BYTES + " bytes");
            }
            answer.write(next);
        }
        return answer.toByteArray();
    }
}
