package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import io.cardwire.testing.Packages;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** As a user other than root, with a read-only home and noexec temporary folders. Needs root, for the mounts. */
@Tag("system")
class ConfinedIT {
    /** The mounts last as long as the program, and no other process sees them. */
    private static final String CONFINE = """
            set -e
            mount -t tmpfs -o mode=755 none /mnt
            mkdir /mnt/program /mnt/home /mnt/roomy /mnt/etc
            mount --bind -o ro "$PROGRAM" /mnt/program
            mount -t tmpfs -o ro,uid=4242,mode=700 none /mnt/home
            mount -t tmpfs -o uid=4242,mode=700 none /mnt/roomy
            { cat /etc/passwd; echo reader:x:4242:4242::/mnt/home:/bin/false; } >/mnt/etc/passwd
            mount --bind /mnt/etc/passwd /etc/passwd
            mount -t tmpfs -o noexec,mode=1777,size=8m none /tmp
            mount -t tmpfs -o noexec,mode=1777 none /dev/shm
            cd /mnt/home
            exec setpriv --reuid=4242 --regid=4242 --clear-groups --no-new-privs env -i HOME=/mnt/home \\
                PCSCLITE_CSOCK_NAME=/mnt/no-pcscd "$@"
            """;

    private static final Path PROGRAM = Path.of(System.getProperty("cardwire.program"));

    @Test
    void theJarOrTheBareBinaryNamesTheSettingAndReadsWithIt() throws IOException {
        try (Pty reader = reader();
                Cardwire cardwire = program(reader)) {
            cardwire.awaitThat("advice", () -> !cardwire.errors().isEmpty());
            assertThat(cardwire.errors()).singleElement().asString().contains("-Dcardwire.serial.tmpdir", "noexec");
        }
        try (Pty reader = reader();
                Cardwire cardwire = program(reader, "-Dcardwire.serial.tmpdir=/mnt/roomy")) {
            readsACard(reader, cardwire);
        }
    }

    @Test
    void theLibrariesPassOverAFullFolderAndLoadOnceOneIsFit() throws IOException {
        try (Pty reader = reader();
                Cardwire cardwire = program(reader, "pcsc:all")) {
            cardwire.awaitThat("advice for both", () -> cardwire.errors().size() >= 2);
            assertThat(cardwire.errors().toString()).contains("-Dcardwire.serial.tmpdir", "-Djna.tmpdir");

            Child.succeed(
                    "nsenter",
                    "--mount",
                    "--target=" + cardwire.pid(),
                    "sh",
                    "-c",
                    "! cat /dev/zero >/tmp/filler && mount -o remount,exec /tmp && mount -o remount,exec /dev/shm");
            // This answer comes from libpcsclite.
            cardwire.awaitThat("PC/SC", () -> cardwire.errors().toString().contains("service is not running"));
            readsACard(reader, cardwire);
        }
    }

    @Test
    void theArchiveReadsWithNoSetting(@TempDir Path folder) throws IOException {
        Packages.NATIVE.unpackTo(folder);
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        try (Pty reader = reader();
                Cardwire cardwire = confined(folder, List.of("/mnt/program/cardwire"), reader)) {
            readsACard(reader, cardwire);
        }
    }

    private static void readsACard(Pty reader, Cardwire cardwire) throws IOException {
        cardwire.awaitOpen(reader.path());
        assertThat(Files.readString(Path.of("/proc/" + cardwire.pid() + "/status")))
                .contains("Uid:\t4242");
        reader.write(Manual.FACTORY_CARD);
        assertThat(cardwire.finish()).extracting(event -> event.get("eid")).containsExactly(Manual.FACTORY_EID);
    }

    private static Pty reader() throws IOException {
        Pty reader = new Pty();
        Files.setAttribute(reader.path(), "unix:uid", 4242);
        return reader;
    }

    private static Cardwire program(Pty reader, String... options) throws IOException {
        List<String> program = new ArrayList<>(Cardwire.command().command());
        program.set(program.size() - 1, "/mnt/program/" + PROGRAM.getFileName());
        return confined(PROGRAM.getParent(), program, reader, options);
    }

    private static Cardwire confined(Path folder, List<String> program, Pty reader, String... options)
            throws IOException {
        List<String> words = new ArrayList<>(List.of("unshare", "--mount", "sh", "-c", CONFINE, "sh"));
        words.addAll(program);
        words.addAll(List.of("read", "bdx118:" + reader.path() + "?layout=declared"));
        words.addAll(List.of(options));
        words.add("--count=1");
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("PROGRAM", folder.toString());
        return new Cardwire(command);
    }
}
