package io.cardwire.card.apps.eid;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Roots that the user has saved. */
final class RootFiles {
    private static final int MAX_FILES = 1000;
    private static final int MAX_FILE_BYTES = 1 << 20;

    private RootFiles() {}

    /**
     * Loads a PEM or DER file, or all such files in a folder. Hidden files and folders within it are passed over.
     *
     * @throws IllegalArgumentException naming the file that cannot be used
     */
    static Roots load(Path path) {
        Set<X509Certificate> found = new HashSet<>();
        for (Path file : Files.isDirectory(path) ? filesIn(path) : List.of(path)) {
            try (InputStream in = Files.newInputStream(file)) {
                certificatesIn(file, in).forEach(root -> found.add((X509Certificate) root));
            } catch (CertificateException e) {
                throw unusable(file, "is not a certificate in PEM or DER form");
            } catch (IOException e) {
                throw unusable(file, e instanceof NoSuchFileException ? "does not exist" : "cannot be read: " + e);
            }
        }
        return new Roots(List.of(), found, "was not issued by a root in trustStore");
    }

    private static List<Path> filesIn(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(file -> Files.isRegularFile(file)
                            && !file.toFile().getName().startsWith("."))
                    .limit(MAX_FILES + 1L)
                    .toList();
            if (files.isEmpty() || files.size() > MAX_FILES) {
                throw unusable(
                        folder, files.isEmpty() ? "holds no certificate" : "holds more than " + MAX_FILES + " files");
            }
            return files;
        } catch (IOException e) {
            throw unusable(folder, "cannot be read: " + e);
        }
    }

    private static Collection<? extends Certificate> certificatesIn(Path file, InputStream in)
            throws IOException, CertificateException {
        byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
        if (bytes.length > MAX_FILE_BYTES) {
            throw unusable(file, "is larger than 1 MiB");
        }
        // PEM is ASCII. What else an editor adds, such as a mark, an indent or UTF-16's zeros, hides it from the JDK.
        String ascii =
                new String(bytes, US_ASCII).replaceAll("[^ -~\\r\\n]", "").replaceAll("(?m)^ +", "");
        InputStream clean = new ByteArrayInputStream(ascii.contains("-----BEGIN") ? ascii.getBytes(US_ASCII) : bytes);
        Collection<? extends Certificate> found =
                CertificateFactory.getInstance("X.509").generateCertificates(clean);
        if (found.isEmpty()) {
            throw unusable(file, "holds no certificate");
        }
        return found;
    }

    private static IllegalArgumentException unusable(Path path, String fault) {
        return new IllegalArgumentException("Option trustStore: " + path + " " + fault);
    }
}
