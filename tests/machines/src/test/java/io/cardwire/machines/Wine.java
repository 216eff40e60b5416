package io.cardwire.machines;

import io.cardwire.testing.Child;
import io.cardwire.testing.Packages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Debian with Wine, pcscd and no network, in which the Windows zip is unpacked. */
final class Wine implements AutoCloseable {
    /** With a space and brackets, which break a careless batch file. */
    static final String HOME = "C:\\Program Files (x86)\\Card wire";

    private final Path folder;
    private final Path root;
    private final Child machine;
    private int scripts;

    Wine(Path folder) throws IOException {
        this.folder = folder;
        root = folder.resolve("root");
        Child.succeed(
                "bash",
                "-ec",
                """
                mount --types tmpfs none "$1" && cd "$1" && mkdir root changes work
                mount --types overlay none --options "lowerdir=$2,upperdir=changes,workdir=work" root
                unzip -q "$3" -d unpacked && mv unpacked/* "$4"
                """,
                "bash",
                folder.toString(),
                Guests.tree("wine").toString(),
                Packages.windowsZip().toString(),
                path(HOME).toString());
        // The server outlives each command, and would keep that one's output open.
        machine = new Child(new ProcessBuilder(
                "unshare", "--net", "--mount", "--pid", "--kill-child", "bash", "-ec", """
                mount --rbind /dev "$0/dev" && mount --types sysfs none "$0/sys" && mount --types proc none "$0/proc"
                exec chroot "$0" env -i PATH=/usr/sbin:/usr/bin HOME=/root WINEDEBUG=-all LC_ALL=C.UTF-8 bash -ec '
                  ip link set lo up
                  wineserver --persistent && wineboot
                  pcscd --foreground --disable-polkit &
                  socat UNIX-LISTEN:/srv/slot,fork TCP:127.0.0.1:35963,nodelay &
                  echo ready && wait'
                """, root.toString()));
        machine.awaitThat("Wine", Guest.PATIENCE, () -> machine.output().contains("ready"));
    }

    /** A path on drive C:, or one of Debian's, as the host reaches it. */
    Path path(String inGuest) {
        return root.resolve(
                inGuest.replace("C:", "/root/.wine/drive_c").replace('\\', '/').substring(1));
    }

    /** Starts the lines of a batch file, with the zip's commands on the PATH. */
    Child batch(String lines) throws IOException {
        String file = "C:\\script" + ++scripts + ".cmd";
        Files.writeString(
                path(file),
                "@echo off\nset \"PATH=%PATH%;"
                        .concat(HOME + "\\bin\"\ncd /d C:\\\n" + lines + "\n")
                        .replace("\n", "\r\n"));
        return start("wine", "cmd", "/c", file);
    }

    /** Starts one of Debian's programs. */
    Child start(String... command) throws IOException {
        long init = ProcessHandle.of(machine.pid())
                .flatMap(unshare -> unshare.children().findFirst())
                .orElseThrow()
                .pid();
        List<String> enter = List.of("nsenter", "--target=" + init, "--mount", "--net", "--pid", "--root", "--wd");
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(enter.stream(), Stream.of(command)).toList());
        builder.environment().clear();
        builder.environment()
                .putAll(Map.of(
                        "PATH", "/usr/sbin:/usr/bin",
                        "HOME", "/root",
                        "LC_ALL", "C.UTF-8",
                        "WINEDEBUG", "-all",
                        "JAVA_OPTS", "-Djava.net.preferIPv4Stack=true"));
        return new Child(builder);
    }

    /** Kills the program. Wine detaches its processes, so the guest's first process has adopted it. */
    void killProgram() {
        List<ProcessHandle> programs = ProcessHandle.of(machine.pid()).stream()
                .flatMap(ProcessHandle::descendants)
                .filter(process -> process.info().commandLine().orElse("").contains("quarkus-run.jar"))
                .toList();
        programs.forEach(ProcessHandle::destroyForcibly);
        machine.awaitThat("the kill", () -> programs.stream().noneMatch(ProcessHandle::isAlive));
    }

    @Override
    public void close() throws IOException {
        machine.kill();
        Child.succeed("umount", "--lazy", root.toString(), folder.toString());
    }
}
