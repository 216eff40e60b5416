package io.cardwire.machines;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.SampleCards;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The service on Linux's own drivers and file system. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class KernelIT {
    private static final String OVERRIDE = "/etc/systemd/system/cardwire.service.d/routes.conf";

    private VirtualMachine guest;

    @BeforeAll
    void boot(@TempDir Path folder) throws IOException {
        guest = new VirtualMachine(folder);
        guest.run(
                "cp /usr/share/doc/cardwire/system/70-cardwire.rules /etc/udev/rules.d; udevadm control --reload; sync");
    }

    @AfterAll
    void shutDown() throws IOException {
        guest.close();
    }

    private void reboot(String... options) throws IOException {
        guest.run("sync");
        guest.close();
        guest.boot(options);
    }

    /** Made up, in a BDX118's factory layout. */
    private static String card(int person) {
        return "Proef%1$d\n\rKim\n\r01 JAN 1980\n\rProefstraat %1$d\n\r9000\n\rGent\n\r".formatted(person);
    }

    @Test
    void anFtdiAdapterIsFollowedWhenItIsPulledMidCardAndRenumbered() throws IOException {
        Wire reader = guest.plugIn("first", "A1B2C3D4");
        guest.start("bdx118:/dev/cardwire/lobby?layout=declared&events=read,error&cardTimeout=1m");
        assertThat(guest.run("readlink -f /dev/cardwire/lobby; udevadm info /dev/ttyUSB0"))
                .contains("/dev/ttyUSB0\n", "ID_MM_DEVICE_IGNORE=1");
        assertThat(guest.run("runuser -u cardwire -- cardwire ports"))
                .contains("by-id/usb-QEMU", "ftdi_sio", "0403:6001");
        reader.write(card(1) + card(2).substring(0, 26));
        assertThat(guest.awaitEvents(1).get(0)).contains("Proef1");

        guest.unplug("first");
        guest.awaitHealth("DOWN", "plug");
        Wire stranger = guest.plugIn("stranger", "OTHER");
        guest.awaitSuccess("test -c /dev/ttyUSB0");
        reader = guest.plugIn("second", "A1B2C3D4");
        guest.awaitHealth("UP");
        assertThat(guest.run("readlink -f /dev/cardwire/lobby")).isEqualTo("/dev/ttyUSB1");
        stranger.write(card(3));
        reader.write(card(4));

        List<String> events = guest.awaitEvents(3);
        assertThat(events).hasSize(3);
        assertThat(events.get(1)).contains("\"kind\":\"incomplete\"");
        assertThat(events.get(2)).contains("Proef4", "Proefstraat 4");
        assertThat(guest.property("NRestarts")).isEqualTo("0");
    }

    @Test
    void aUartCarriesABdx118sDialogueAndNoOtherPortIsOpened() throws Exception {
        guest.configure("bdx118:/dev/ttyS1?layout=apply&preset=door");
        reboot();
        guest.run(
                "systemctl stop cardwire; systemd-run inotifywait --monitor --event=open --outfile=/run/opened /dev/ttyS[1-3]");
        guest.awaitSuccess("journalctl --boot | grep 'Watches established'");
        Bdx118Simulator reader = new Bdx118Simulator();
        Bdx118Layout factory = reader.layout();
        Socket line = guest.wire("ttyS1").socket();
        line.setSoTimeout(0);
        FutureTask<Boolean> serving = new FutureTask<>(() -> {
            reader.serve(line.getInputStream(), line.getOutputStream());
            return true;
        });
        new Thread(serving).start();

        guest.start("bdx118:/dev/ttyS1?layout=apply&preset=door&events=read,error");
        guest.awaitHealth("UP", "\"layout\":\"confirmed\"");
        guest.awaitThat("the new layout to be locked", () -> !reader.layout().equals(factory) && reader.isLocked());
        reader.present(SampleCards.eids().get(0));

        assertThat(guest.awaitEvents(1).get(0))
                .contains("592123456732", "\"validUntil\":\"2054-02-01\"", "\"warnings\":[]");
        assertThat(guest.run("runuser -u cardwire -- cardwire ports")).contains("/dev/ttyS3");
        assertThat(guest.run("sort -u /run/opened")).isEqualTo("/dev/ttyS1 OPEN");
        guest.configure("idgetter:sim?simulationInterval=0");
        reboot();
    }

    @ParameterizedTest
    @CsvSource({"gpiomon, v1.", "gpiomon2, v2."})
    void wiegandAndMagSwipeComeThroughGpiomon(String program, String version) throws IOException {
        // With a clock that counts instructions, a busy host cannot stretch the gap between two pulses.
        reboot("-icount", "shift=2");
        guest.run("modprobe gpio-mockup gpio_mockup_ranges=-1,32; udevadm settle; pulses idle");
        String pins = "idgetter:gpio:gpiochip0?d0=17&d1=27&gpiomon=" + program + "&events=read,error";
        assertThat(guest.run(program + " --version")).contains(version);

        guest.start(pins + "&format=wiegand26");
        guest.run("pulses wiegand 00101101000000001010001000");
        assertThat(guest.awaitEvents(1).get(0)).contains("\"facility\":90,\"card\":324");
        assertThat(guest.run("stat --format=%U /proc/$(pidof gpiomon ld-linux-x86-64.so.2)"))
                .isEqualTo("cardwire");

        for (String format : List.of("wiegand42", "magSwipe")) {
            String bits = guest.run(
                    "echo '{\"cardType\":\"EID\",\"cardNumber\":\"592123456732\"}' | cardwire encode " + format);
            guest.start(pins + ",removed&presence=22&format=" + format);
            guest.run("pulses " + (format.equals("magSwipe") ? "swipe " : "wiegand ") + bits);
            assertThat(guest.awaitEvents(2))
                    .satisfiesExactly(
                            read -> assertThat(read).contains("\"cardNumber\":\"592123456732\""),
                            removal -> assertThat(removal).contains("\"removed\""));
        }
        guest.configure("idgetter:sim?simulationInterval=0");
        reboot();
    }

    @Test
    void everyStoredReadArrivesInOrderAfterTenPowerCuts() throws Exception {
        guest.configure();
        // The route tells the host on another port which reads the outbox has taken.
        guest.write("/etc/cardwire/routes.yaml", """
                - from:
                    uri: "idgetter:/dev/ttyS1%s"
                    steps:
                      - to: "outbox:%s?target=%s"
                      - setBody: {simple: "stored ${header.CamelCardWiegandCode}"}
                      - to: serial:/dev/ttyS2?delimiter=0A&appendDelimiter=true""".formatted(Guest.NUMBERED, Guest.OUTBOX, Guest.TARGET));
        guest.write(
                OVERRIDE,
                "[Service]\nExecStart=\nExecStart=/usr/bin/cardwire run /etc/cardwire/routes.yaml --http-port 8080");
        try {
            guest.run("systemctl daemon-reload; systemctl enable --now receiver cardwire; sync");
            List<Long> stored = new ArrayList<>();
            Random moments = new Random(1);
            int backlogs = 0;
            for (int cut = 1; cut <= 10; cut++) {
                guest.awaitHealth("UP");
                guest.awaitSuccess("journalctl --boot --unit=cardwire | grep 'ttyS2 is open'");
                stored.addAll(swipeUntilThePowerIsCut(cut * 10_000L, moments.nextInt(3000)));
                backlogs += Guest.codes(guest.received()).containsAll(stored) ? 0 : 1;
                guest.close();
                guest.boot();
            }
            guest.awaitHealth("UP", "\"backlog\":0", "\"setAside\":0");

            List<Long> arrived = Guest.codes(guest.awaitEvents(stored.size()));
            assertThat(arrived).containsAll(stored).isSorted().doesNotHaveDuplicates();
            assertThat(backlogs)
                    .as("cuts at which stored reads were not yet delivered")
                    .isPositive();
            System.out.printf(
                    "%d reads stored, %d arrived, %d repeats; %d cuts met a backlog%n",
                    stored.size(), arrived.size(), guest.received().size() - arrived.size(), backlogs);
        } finally {
            guest.run("systemctl stop cardwire; rm " + OVERRIDE + "; systemctl daemon-reload");
        }
    }

    /** Presents each card as soon as the one before is stored, and returns those that were. The time runs once delivery does. */
    private List<Long> swipeUntilThePowerIsCut(long firstCode, int millis) throws IOException {
        List<Long> stored = new ArrayList<>();
        int deliveredBefore = guest.received().size();
        CompletableFuture<Void> cut = null;
        try {
            for (long code = firstCode; ; code++) {
                guest.wire("ttyS1").write(code + "\r\n");
                // The cut may break this line off, but it began only once the read was stored.
                assertThat("stored " + code).startsWith(guest.wire("ttyS2").readLine());
                stored.add(code);
                if (cut == null) {
                    guest.awaitThat("delivery to resume", () -> guest.received().size() > deliveredBefore);
                    cut = CompletableFuture.runAsync(
                            guest::cutPower, CompletableFuture.delayedExecutor(millis, TimeUnit.MILLISECONDS));
                }
            }
        } catch (SocketTimeoutException e) {
            throw new AssertionError("no read was stored\n" + guest.log(), e);
        } catch (EOFException | SocketException e) {
            assertThat(cut).as("the power cut that ended the line: %s", e).isNotNull();
            cut.join();
            return stored;
        }
    }

    @Test
    void readsWaitWhileTheDiskIsFullAndArriveOnceItIsFreed() throws IOException {
        guest.configure();
        guest.run("""
                truncate --size=16M /srv/small; mke2fs -q -t ext4 -m 0 /srv/small
                mount -o loop /srv/small /var/lib/cardwire; chown cardwire: /var/lib/cardwire""");
        try {
            guest.start("idgetter:/dev/ttyS1" + Guest.NUMBERED);
            guest.run("systemctl stop receiver");
            guest.wire("ttyS1").write("1\r\n2\r\n");
            guest.awaitHealth("UP", "\"backlog\":2");
            guest.run(
                    "cd /var/lib/cardwire; for name in a b c; do ! dd if=/dev/zero of=filler-$name bs=1k; sync; done");
            guest.wire("ttyS1").write("3\r\n4\r\n5\r\n");
            guest.awaitHealth("DOWN", "No space left");

            guest.run("rm /var/lib/cardwire/filler-*; systemctl start receiver");
            guest.wire("ttyS1").write("6\r\n");
            assertThat(Guest.codes(guest.awaitEvents(6))).isEqualTo(Guest.range(1, 6));
            guest.awaitHealth("UP", "\"backlog\":0", "\"setAside\":0");

            // A box that starts on a full disk must come to life by itself too.
            guest.run(
                    "systemctl stop cardwire; cd /var/lib/cardwire; rm -r outbox; for name in a b c; do ! dd if=/dev/zero of=filler-$name bs=1k; sync; done");
            guest.run("systemctl start cardwire");
            guest.awaitSuccess(
                    "journalctl _SYSTEMD_INVOCATION_ID=$(systemctl show cardwire -P InvocationID) | grep 'No space left'");
            guest.run("rm /var/lib/cardwire/filler-*");
            guest.awaitHealth("UP");
            guest.wire("ttyS1").write("7\r\n");
            assertThat(Guest.codes(guest.awaitEvents(7))).isEqualTo(Guest.range(1, 7));
        } finally {
            guest.run("systemctl stop cardwire; umount /var/lib/cardwire");
        }
    }
}
