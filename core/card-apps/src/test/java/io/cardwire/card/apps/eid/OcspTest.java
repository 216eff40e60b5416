package io.cardwire.card.apps.eid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.apps.eid.OcspQuestion.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The government's addresses and recorded answers. Nothing here opens a connection. */
class OcspTest {
    private static final Path DATA = Path.of(System.getProperty("cardwire.data", "-Dcardwire.data is not set"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://ocsp.eid.belgium.be",
                "http://ocsp.eid.belgium.be/2",
                "http://ocsp.eidpki.belgium.be:80/eid/0"
            })
    void aCardMayNameTheTwoHosts(String address) throws IOException {
        assertThat(OcspResponder.official(address)).hasToString(address);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "http://ocsp.eid.belgium.be.example.org/2",
                "http://ocsp.eid.belgium.be@example.org",
                "http://user@ocsp.eid.belgium.be",
                "http://ocsp.eid.belgium.be:8080",
                "http://ocsp-eid.belgium.be",
                "http://ocsp.eid.belgium.be/2\r\nHost: example.org",
                "ftp://ocsp.eid.belgium.be",
                "http://127.0.0.1/ocsp.eid.belgium.be"
            })
    void andNothingElse(String address) {
        assertThatThrownBy(() -> OcspResponder.official(address)).hasMessageContaining("set ocspResponder");
    }

    @Tag("system")
    @ParameterizedTest
    @CsvSource({
        "citizen-ca-201803, 2020-09-05T21:37:30Z, 778951D3, http://ocsp.eid.belgium.be/2",
        "timestamp-ca-202101, 2025-04-29T07:36:30Z, 00, http://ocsp.eidpki.belgium.be/eid/brca6"
    })
    void aRealAnswerCountsOnlyWholeFreshAndForItsCertificate(String name, Instant then, String nonce, String address)
            throws IOException {
        OcspQuestion question = question(name, nonce);
        byte[] answer = Files.readAllBytes(DATA.resolve("revocation/" + name + ".ocsp"));

        assertThat(RootKeys.BELGIUM.issued(question.certificate())).isTrue();
        assertThat(OcspResponder.official(question.namedResponder())).hasToString(address);
        assertThat(question.verify(answer, then)).isEqualTo(Status.GOOD);
        assertThatThrownBy(() -> question.verify(answer, then.plus(Duration.ofMinutes(17))))
                .isInstanceOf(IOException.class);
        assertThatThrownBy(() -> question("citizen-ca-202002", nonce).verify(answer, then))
                .isInstanceOf(IOException.class);

        // The responder names the certificate as the request does: by two hashes and its serial number.
        String id = HexFormat.of().formatHex(question.encoded()).replaceAll(".*?2b0e03021a0500(.{88}).*", "$1");
        int at = HexFormat.of().formatHex(answer).indexOf(id);
        assertThat(at).isPositive();
        answer[at / 2 + 75] ^= 1;
        assertThatThrownBy(() -> question.verify(answer, then)).isInstanceOf(IOException.class);
    }

    private static OcspQuestion question(String name, String nonce) {
        X509Certificate certificate = RootFiles.load(DATA.resolve("revocation/" + name + ".der"))
                .certificates()
                .iterator()
                .next();
        X509Certificate root = RootFiles.load(DATA.resolve("belgian-roots.pem")).certificates().stream()
                .filter(one -> one.getSubjectX500Principal().equals(certificate.getIssuerX500Principal()))
                .findFirst()
                .orElseThrow();
        return new OcspQuestion(
                certificate, root, new OcspQuestion.Nonce(HexFormat.of().parseHex(nonce)));
    }
}
