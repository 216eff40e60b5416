package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import javax.security.auth.x500.X500Principal;

/** A made-up key holder with a certificate, who can issue others. */
public record CertificateAuthority(String name, KeyPair keys, String algorithm, byte[] certificate) {
    private static final Map<String, String> ALGORITHM_IDS = Map.of(
            "SHA1withRSA", "300D06092A864886F70D0101050500",
            "SHA256withRSA", "300D06092A864886F70D01010B0500",
            "SHA384withECDSA", "300A06082A8648CE3D040303");
    private static final String IS_CA = "300F0603551D130101FF040530030101FF";

    public static CertificateAuthority root(String algorithm) throws GeneralSecurityException {
        CertificateAuthority self =
                new CertificateAuthority("CN=Made-up Root,C=BE", keysFor(algorithm), algorithm, new byte[0]);
        return self.certify(self.name, self.keys, "491231", 1, FuzzInput.hex(IS_CA));
    }

    /** A trust store with one new root. */
    public static Path writeRoot(Path folder) throws GeneralSecurityException, IOException {
        return Files.write(folder.resolve("root.der"), root("SHA384withECDSA").certificate());
    }

    public CertificateAuthority issue(String subject, String lastDay, boolean ca) throws GeneralSecurityException {
        return issue(subject, lastDay, 1, FuzzInput.hex(ca ? IS_CA : ""));
    }

    /** @param extensions in DER, one after the other */
    CertificateAuthority issue(String subject, String lastDay, int serial, byte[] extensions)
            throws GeneralSecurityException {
        return certify(subject, keysFor(algorithm), lastDay, serial, extensions);
    }

    public byte[] sign(byte[]... parts) throws GeneralSecurityException {
        Signature signer = Signature.getInstance(algorithm);
        signer.initSign(keys.getPrivate());
        signer.update(join(parts));
        return signer.sign();
    }

    /** Adds to an eID's files, by path, both signatures without padding and this signer's certificate. */
    public void signEid(Map<String, byte[]> files) throws GeneralSecurityException {
        byte[] signature = sign(requireNonNull(files.get("3F00DF014031")));
        String address = new String(requireNonNull(files.get("3F00DF014033")), StandardCharsets.ISO_8859_1);
        files.put("3F00DF014032", signature);
        files.put(
                "3F00DF014034", sign(address.replaceAll("\0+$", "").getBytes(StandardCharsets.ISO_8859_1), signature));
        files.put("3F00DF00503C", certificate);
    }

    public String pem() {
        return "-----BEGIN CERTIFICATE-----\n" + Base64.getMimeEncoder().encodeToString(certificate)
                + "\n-----END CERTIFICATE-----\n";
    }

    private CertificateAuthority certify(String subject, KeyPair holder, String lastDay, int serial, byte[] extensions)
            throws GeneralSecurityException {
        byte[] id = FuzzInput.hex(requireNonNull(ALGORITHM_IDS.get(algorithm)));
        byte[] body = der(
                0x30,
                FuzzInput.hex("A003020102"),
                der(0x02, BigInteger.valueOf(serial).toByteArray()),
                id,
                new X500Principal(name).getEncoded(),
                der(0x30, day("200101"), day(lastDay)),
                new X500Principal(subject).getEncoded(),
                holder.getPublic().getEncoded(),
                extensions.length == 0 ? extensions : der(0xA3, der(0x30, extensions)));
        return new CertificateAuthority(
                subject, holder, algorithm, der(0x30, body, id, der(0x03, new byte[1], sign(body))));
    }

    private static KeyPair keysFor(String algorithm) throws GeneralSecurityException {
        boolean rsa = algorithm.endsWith("RSA");
        KeyPairGenerator generator = KeyPairGenerator.getInstance(rsa ? "RSA" : "EC");
        generator.initialize(rsa ? 2048 : 384);
        return generator.generateKeyPair();
    }

    private static byte[] day(String yymmdd) {
        return der(0x17, (yymmdd + "000000Z").getBytes(US_ASCII));
    }

    static byte[] der(int tag, byte[]... parts) {
        byte[] value = join(parts);
        int size = value.length;
        String form = size < 128 ? "%02X%02X" : size < 256 ? "%02X81%02X" : "%02X82%04X";
        return join(FuzzInput.hex(form.formatted(tag, size)), value);
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
