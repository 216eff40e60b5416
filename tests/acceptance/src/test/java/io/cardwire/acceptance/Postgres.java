package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import io.cardwire.testing.TcpPorts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A private cluster of Debian's PostgreSQL, on loopback and with a password. */
final class Postgres implements AutoCloseable {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path programs = programs();
    private final int port = TcpPorts.free();
    private final List<Child> servers = new ArrayList<>();
    private final Path folder;

    /** @param folder an empty one of its own, which any user can reach */
    Postgres(Path folder) throws IOException {
        this.folder = folder;
        String password = UUID.randomUUID().toString();
        Files.writeString(folder.resolve("password"), password);
        Files.writeString(passwordFile(), "127.0.0.1:" + port + ":*:fleet:" + password);
        Files.setPosixFilePermissions(passwordFile(), PosixFilePermissions.fromString("rw-------"));
        if (ROOT) {
            var user = folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres");
            Files.setOwner(folder, user);
            Files.setOwner(folder.resolve("password"), user);
        }
        finish(asOwner("initdb -D data -U fleet -A scram-sha-256 --pwfile=password -E UTF8 --no-locale --no-sync"));
    }

    private static Path programs() throws IOException {
        Path versions = Path.of("/usr/lib/postgresql");
        assertThat(versions).as("Debian's package postgresql").isDirectory();
        try (Stream<Path> all = Files.list(versions)) {
            return all.map(version -> version.resolve("bin"))
                    .filter(bin -> Files.exists(bin.resolve("initdb")))
                    .max(Path::compareTo)
                    .orElseThrow(() -> new AssertionError("Debian's package postgresql is not installed"));
        }
    }

    /** PostgreSQL does not run as root. */
    private Child asOwner(String command) throws IOException {
        String user = ROOT ? "setpriv --reuid=postgres --regid=postgres --clear-groups " : "";
        return new Child(new ProcessBuilder((user + programs + "/" + command).split(" ")).directory(folder.toFile()));
    }

    String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=fleet";
    }

    /** For {@code PGPASSFILE}. */
    Path passwordFile() {
        return folder.resolve("pgpass");
    }

    void start() throws IOException {
        Child server = asOwner(
                "postgres -D data -h 127.0.0.1 -p " + port + " --unix_socket_directories= --log_error_verbosity=terse");
        servers.add(server);
        server.awaitThat("PostgreSQL", () -> server.errors().toString().contains("ready to accept connections"));
    }

    /** Without a checkpoint, and without waiting for its clients. */
    void crash() throws IOException {
        Child server = servers.get(servers.size() - 1);
        server.signal("QUIT");
        server.awaitExit();
    }

    /** Of all its starts. */
    String log() {
        return servers.toString();
    }

    /** One line for each row, with a bar between the columns. */
    List<String> query(String sql) {
        try {
            return finish(session(sql));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Does not wait for the statements to end. */
    Child session(String sql) throws IOException {
        ProcessBuilder psql = new ProcessBuilder(
                programs + "/psql",
                "-XAtqw",
                "--dbname=postgresql://fleet@127.0.0.1:" + port + "/postgres?client_encoding=UTF8",
                "--command=" + sql);
        psql.environment().put("PGPASSFILE", passwordFile().toString());
        return new Child(psql);
    }

    private static List<String> finish(Child child) {
        try (child) {
            assertThat(child.awaitExit()).as("%s", child).isZero();
            return child.output();
        }
    }

    @Override
    public void close() {
        servers.forEach(Child::close);
    }
}
