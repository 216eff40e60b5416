package io.cardwire.machines;

import io.cardwire.testing.Child;
import io.cardwire.testing.Packages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A fresh Debian under systemd-nspawn, with a pseudo-terminal of the group dialout as its reader. */
final class Container extends Guest {
    static final String READER = "/dev/ttyReader";

    private final Path root;
    private final Child nspawn;
    private int swiped;

    /** @param suite bookworm or trixie */
    Container(String suite, Path folder) throws IOException {
        root = folder.resolve("root");
        Child.succeed("cp", "--archive", Guests.tree(suite).toString(), root.toString());
        for (Packages kind : Packages.values()) {
            Files.copy(kind.deb(), root.resolve("mnt").resolve(kind.deb().getFileName()));
        }
        Files.createFile(receivedFile());
        nspawn = new Child(new ProcessBuilder(
                "systemd-nspawn",
                "--quiet",
                "--register=no",
                "--keep-unit",
                "--private-network",
                "--console=pipe",
                "--link-journal=no",
                "--boot",
                "--directory=" + root,
                "SYSTEMD_CGROUP_ENABLE_LEGACY_FORCE=1")); // or Debian 13 does not boot on a host with cgroup v1
        nspawn.awaitThat("its systemd", () -> init().isPresent());
        awaitSuccess("systemctl is-active multi-user.target");
        run("systemd-run socat PTY,link=" + READER + ",rawer,group=dialout,mode=660 PTY,link=/run/cards,rawer");
    }

    private Optional<ProcessHandle> init() {
        return ProcessHandle.of(nspawn.pid()).stream()
                .flatMap(ProcessHandle::children)
                .filter(child -> child.info().command().orElse("").endsWith("/systemd"))
                .findFirst();
    }

    @Override
    Result attempt(String script) throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                "nsenter",
                "--target=" + init().orElseThrow().pid(),
                "--mount",
                "--uts",
                "--ipc",
                "--net",
                "--pid",
                "--root",
                "--wd",
                "bash",
                "-ec",
                script);
        command.environment().clear();
        command.environment()
                .putAll(Map.of("PATH", "/usr/sbin:/usr/bin:/sbin:/bin", "DEBIAN_FRONTEND", "noninteractive"));
        try (Child shell = new Child(command.redirectErrorStream(true))) {
            return new Result(shell.awaitExit(PATIENCE), String.join("\n", shell.output()));
        }
    }

    /** A file of the guest, as the host reaches it. */
    Path path(String inGuest) {
        return root.resolve(inGuest.substring(1));
    }

    @Override
    Path receivedFile() {
        return path("/srv/received");
    }

    void install(Packages kind) throws IOException {
        run("apt install /mnt/" + kind.deb().getFileName());
    }

    /** Presents so many cards. The first ever has code 1. */
    void swipe(int cards) throws IOException {
        run("printf '%%s\\r\\n' $(seq %d %d) >/run/cards".formatted(swiped + 1, swiped + cards));
        swiped += cards;
    }

    @Override
    public void close() throws IOException {
        nspawn.close();
        Child.succeed("rm", "-rf", "--one-file-system", root.toString()); // JUnit would warn of each link in it
    }
}
