package io.cardwire.testing;

import static io.cardwire.testing.CertificateAuthority.der;
import static io.cardwire.testing.CertificateAuthority.join;
import static io.cardwire.testing.FuzzInput.hex;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A made-up Citizen CA, for which {@code openssl ocsp} answers through a delegate. The HTTP server is the JDK's, since
 * OpenSSL's own would listen on all addresses. The certificates name only this server.
 */
public final class MadeUpResponder implements AutoCloseable {
    public static final String AUTHENTICATION_FILE = "3F00DF005038";
    public static final String CA_FILE = "3F00DF00503A";

    /** 2.16.56.12.1.1.2.2 */
    public static final String AUTHENTICATION = "60380C01010202";

    /** 2.16.56.12.1.1.2.1 */
    public static final String SIGNATURE = "60380C01010201";

    private static final String OCSP_SIGNING = "30130603551D25040C300A06082B06010505070309";

    private final Path folder;
    private final MadeUpRegister register;
    private final CertificateAuthority issuer;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger questions = new AtomicInteger();
    private volatile HttpHandler handler = exchange -> send(exchange, 200, answerTo(exchange));

    public MadeUpResponder(Path parent) throws GeneralSecurityException, IOException {
        folder = Files.createTempDirectory(parent, "responder");
        register = MadeUpRegister.in(folder);
        issuer = register.root().issue("CN=Made-up Citizen CA,C=BE", "491231", true);
        Files.writeString(folder.resolve("ca.pem"), issuer.pem());
        Files.writeString(folder.resolve("index"), "");
        signAs(issuer.issue("CN=Made-up Responder,C=BE", "491231", 1, hex(OCSP_SIGNING)));
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            questions.incrementAndGet();
            try (exchange) {
                handler.handle(exchange);
            }
        });
        server.start();
    }

    public MadeUpRegister register() {
        return register;
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/ocsp";
    }

    /** The endpoint options with which it is asked. */
    public String options() {
        return "revocation=ocsp&ocspResponder=" + url() + "&trustStore=" + register.trustStore();
    }

    public int questions() {
        return questions.get();
    }

    /** A card whose certificate the responder does not know. */
    public ReferenceEid card(int person, String lastDay, String policy) throws GeneralSecurityException {
        byte[] access = der(0x30, hex("06082B06010505073001"), der(0x86, url().getBytes(US_ASCII)));
        byte[] extensions = join(
                der(0x30, hex("0603551D20"), der(0x04, der(0x30, der(0x30, der(0x06, hex(policy)))))),
                der(0x30, hex("06082B06010505070101"), der(0x04, der(0x30, access))));
        String subject = "SERIALNUMBER=" + ReferenceEidFiles.nationalNumber(person) + ",CN=Proef" + person + ",C=BE";
        byte[] certificate =
                issuer.issue(subject, lastDay, serial(person), extensions).certificate();
        ReferenceEid card = register.card(person);
        card.files().put(AUTHENTICATION_FILE, join(certificate, new byte[1100]));
        card.files().put(CA_FILE, join(issuer.certificate(), new byte[1100]));
        return card;
    }

    public ReferenceEid good(int person) throws GeneralSecurityException, IOException {
        return listed(person, "V", "");
    }

    /** @param reason as OpenSSL spells it, or empty for none */
    public ReferenceEid revoked(int person, String reason) throws GeneralSecurityException, IOException {
        return listed(person, "R", "240601000000Z" + (reason.isEmpty() ? "" : "," + reason));
    }

    private ReferenceEid listed(int person, String state, String revocation)
            throws GeneralSecurityException, IOException {
        String row =
                "%s\t491231000000Z\t%s\t%X\tunknown\t/CN=%s%n".formatted(state, revocation, serial(person), person);
        Files.writeString(folder.resolve("index"), row, StandardOpenOption.APPEND);
        return card(person, "491231", AUTHENTICATION);
    }

    /** Its first bit is set, so that DER needs a zero before it. */
    private static int serial(int person) {
        return 0x8000 + person;
    }

    public void signAs(CertificateAuthority signer) throws IOException {
        Files.writeString(folder.resolve("signer.pem"), signer.pem());
        Files.write(folder.resolve("signer.key"), signer.keys().getPrivate().getEncoded());
    }

    public void handleWith(HttpHandler other) {
        handler = other;
    }

    /** What OpenSSL says to this request. */
    public synchronized byte[] answerTo(HttpExchange exchange) throws IOException {
        if (!"application/ocsp-request".equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
            throw new IOException("this is no OCSP request");
        }
        Files.write(folder.resolve("request"), exchange.getRequestBody().readAllBytes());
        String command = "openssl ocsp -index index -CA ca.pem -rsigner signer.pem -rkey signer.key -nmin 1"
                + " -reqin request -respout answer";
        try (Child openssl = new Child(new ProcessBuilder(command.split(" ", -1)).directory(folder.toFile()))) {
            if (openssl.awaitExit() != 0) {
                throw new IOException(openssl.toString());
            }
        }
        return Files.readAllBytes(folder.resolve("answer"));
    }

    public static void send(HttpExchange exchange, int status, byte[] body) throws IOException {
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
