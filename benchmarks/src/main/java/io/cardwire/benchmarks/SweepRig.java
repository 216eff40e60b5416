package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import io.cardwire.benchmarks.RunningProgram.Line;
import io.cardwire.benchmarks.SweepCase.Wiring;
import io.cardwire.card.CardEvent;
import io.cardwire.chipdrive.ChipdriveSimulator;
import io.cardwire.chipdrive.SimulatedCard;
import io.cardwire.testing.Pty;
import io.cardwire.testing.TcpPorts;
import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.camel.util.FileUtil;

/** What stands around a program for one job: a folder, two ports, and the peers that the job's wiring needs. */
final class SweepRig implements AutoCloseable {
    static final byte FRAME_END = 0x1E;
    static final String ORIGIN = "http://localhost:3000";
    static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Path folder = Files.createTempDirectory("sweep");
    private final Pty in = new Pty();
    private final Pty out = new Pty();
    private final int http = TcpPorts.free();
    private final ChipdriveSimulator chipdrive = new ChipdriveSimulator();
    private final List<Closeable> peers = new ArrayList<>();
    private final BlockingQueue<Line> posts = new LinkedBlockingQueue<>();
    private final Wiring wiring;
    private final Path staff;

    SweepRig(Wiring wiring, Path staff) throws IOException {
        this.wiring = wiring;
        this.staff = staff;
        if (wiring == Wiring.POSTED) {
            receivePosts();
        } else if (wiring == Wiring.CHIPDRIVE) {
            Thread device = new Thread(new FutureTask<>(() -> {
                chipdrive.serve(in.input(), in.output());
                return null;
            }));
            device.setDaemon(true);
            device.start();
        }
    }

    private void receivePosts() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), http), 0);
        server.createContext("/", post -> {
            posts.add(new Line(new String(post.getRequestBody().readAllBytes(), UTF_8), System.nanoTime()));
            post.sendResponseHeaders(204, -1);
            post.close();
        });
        server.start();
        peers.add(() -> server.stop(0));
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** Fills in a case's placeholders. */
    String fill(String text) {
        return text.replace("{in}", in.path().toString())
                .replace("{out}", out.path().toString())
                .replace("{http}", Integer.toString(http))
                .replace("{staff}", staff.toString())
                .replace("{file}", file("input").toString())
                .replace("{outbox}", file("outbox").toString());
    }

    /** The process of a command, whose standard error is kept as the {@link #log}. */
    ProcessBuilder process(List<String> command) {
        ProcessBuilder shell = new ProcessBuilder(
                "sh", "-c", "exec \"$@\" 2>\"$0\"", file("log").toString());
        shell.command().addAll(command);
        return shell;
    }

    /** Its last lines. */
    String log() throws IOException {
        List<String> lines = Files.readAllLines(file("log"));
        return String.join("\n", lines.subList(Math.max(0, lines.size() - 5), lines.size()));
    }

    /** Returns when the input went in, on {@link System#nanoTime}'s clock. */
    long present(byte[] input) throws IOException {
        if (wiring == Wiring.CHIPDRIVE) {
            chipdrive.insert(SimulatedCard.eid(CardEvent.fromJson(new String(input, UTF_8))));
            return System.nanoTime(); // signing the card is no part of a read
        }
        long start = System.nanoTime();
        in.write(input);
        return start;
    }

    /** Every result comes to each of these. */
    List<Inbox> inboxes(RunningProgram running) throws IOException, InterruptedException {
        Inbox printed = running::nextLine;
        return switch (wiring) {
            case FRAMED, RELAY -> List.of(Inbox.frames(out.input(), FRAME_END));
            case POSTED -> List.of(Inbox.of(posts));
            case ONE_PAGE -> pages(1);
            case TEN_PAGES -> pages(10);
            default -> List.of(printed.events());
        };
    }

    private List<Inbox> pages(int count) throws IOException, InterruptedException {
        // HTTP/1.0 has no chunks, so the events can be taken straight from the socket.
        String request = "GET /cards HTTP/1.0\r\nHost: 127.0.0.1:" + http + "\r\nOrigin: " + ORIGIN + "\r\n\r\n";
        List<Inbox> pages = new ArrayList<>();
        for (long end = System.nanoTime() + PATIENCE.toNanos(); pages.size() < count; ) {
            try {
                Socket page = new Socket(InetAddress.getLoopbackAddress(), http);
                peers.add(page);
                page.getOutputStream().write(request.getBytes(US_ASCII));
                pages.add(Inbox.frames(page.getInputStream(), (byte) '\n').events());
            } catch (ConnectException notUpYet) {
                if (System.nanoTime() - end > 0) {
                    throw notUpYet;
                }
                Thread.sleep(20);
            }
        }
        return pages;
    }

    @Override
    public void close() throws IOException {
        for (Closeable peer : peers) {
            peer.close();
        }
        in.close();
        out.close();
        FileUtil.removeDir(folder.toFile());
    }
}
