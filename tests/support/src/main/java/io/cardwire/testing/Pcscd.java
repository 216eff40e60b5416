package io.cardwire.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Debian's pcscd with vsmartcard's two virtual readers. Those listen on all addresses, so it runs in namespaces of its
 * own, and is reached through sockets in a folder. Needs root.
 */
public final class Pcscd implements AutoCloseable {
    /** vpcd writes a length and a body apart, so without quickack each command would wait 40 ms. */
    private static final String SCRIPT = """
            set -e
            ip link set lo up
            ip route replace local 127.0.0.1 dev lo table local quickack 1
            mount -t tmpfs none /run
            mount -t tmpfs none /dev/shm
            mkdir /run/pcscd
            mount --bind "$FOLDER" /run/pcscd
            cd /run/pcscd
            socat -t 0 UNIX-LISTEN:slot0,fork TCP:127.0.0.1:35963,nodelay,retry=100,interval=0.02 &
            socat -t 0 UNIX-LISTEN:slot1,fork TCP:127.0.0.1:35964,nodelay,retry=100,interval=0.02 &
            "$@"
            """;

    private static final List<String> SOCKETS = List.of("pcscd.comm", "slot0", "slot1");

    private final Path folder;
    private @Nullable Child daemon;

    public Pcscd(Path parent) throws IOException {
        folder = Files.createDirectory(parent.resolve("pcscd"));
    }

    public Pcscd start() throws IOException {
        return start("pcscd", "--foreground");
    }

    public void startWithoutReaders() throws IOException {
        start(
                "pcscd",
                "--foreground",
                "--config",
                Files.createTempDirectory(folder, "empty").toString());
    }

    /** It then looks for cards every 4 ms, and not every 400. */
    public void startSpedUp() throws IOException {
        start("faketime", "-f", "+0 x100", "pcscd", "--foreground");
    }

    private Pcscd start(String... command) throws IOException {
        close();
        List<String> words = new ArrayList<>(
                List.of("unshare", "--net", "--mount", "--pid", "--fork", "--kill-child", "sh", "-c", SCRIPT, "sh"));
        words.addAll(List.of(command));
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().put("FOLDER", folder.toString());
        daemon = new Child(builder);
        daemon.awaitThat("its sockets", () -> SOCKETS.stream().allMatch(name -> Files.exists(folder.resolve(name))));
        return this;
    }

    /** It then takes requests, and reads none. */
    public void freeze() throws IOException {
        ProcessHandle pcscd = inside().stream()
                .filter(process -> process.info().command().orElse("").endsWith("/pcscd"))
                .findFirst()
                .orElseThrow();
        Child.succeed("sh", "-c", "kill -STOP " + pcscd.pid());
    }

    private List<ProcessHandle> inside() {
        return ProcessHandle.of(Objects.requireNonNull(daemon).pid()).stream()
                .flatMap(ProcessHandle::descendants)
                .toList();
    }

    /** Makes the command use this pcscd, whether it runs yet or not. */
    public ProcessBuilder serving(ProcessBuilder command) {
        command.environment()
                .put("PCSCLITE_CSOCK_NAME", folder.resolve("pcscd.comm").toString());
        return command;
    }

    public VirtualCard insert(int slot, ReferenceEid card) throws IOException {
        return insert(slot, card, Integer.MAX_VALUE);
    }

    public VirtualCard insert(int slot, ReferenceEid card, int commands) throws IOException {
        return VirtualCard.insert(folder.resolve("slot" + slot), card, commands);
    }

    public VirtualCard insert(int slot, VirtualCard.Chip chip) throws IOException {
        return VirtualCard.insert(folder.resolve("slot" + slot), chip, Integer.MAX_VALUE);
    }

    public VirtualCard badge(int slot, String uid) throws IOException {
        return VirtualCard.badge(folder.resolve("slot" + slot), uid);
    }

    @Override
    public void close() throws IOException {
        if (daemon != null) {
            List<ProcessHandle> inside = inside();
            daemon.kill();
            await().until(() -> inside.stream().noneMatch(ProcessHandle::isAlive));
            daemon = null;
        }
        for (String name : List.of("pcscd.comm", "pcscd.pid", "slot0", "slot1")) {
            Files.deleteIfExists(folder.resolve(name));
        }
    }
}
