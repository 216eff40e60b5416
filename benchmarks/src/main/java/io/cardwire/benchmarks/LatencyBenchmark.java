package io.cardwire.benchmarks;

import com.fazecast.jSerialComm.SerialPort;
import io.cardwire.serial.internal.library.SerialLibrary;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;

/** From a card's last byte to the route, beside a thread that does nothing but read. */
public final class LatencyBenchmark {
    private static final double TARGET_RATIO = 2;

    private static final int WARM_UP_CARDS = 30_000;
    private static final int CARDS = 301;
    private static final long PAUSE_MILLIS = 50;
    /** What a byte takes at 9600 baud. */
    private static final long BYTE_NANOS = 1_040_000;

    private LatencyBenchmark() {}

    /** One way of reading, with its own pseudo-terminal. */
    private static final class Reader {
        final Pty pty = new Pty();
        final BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();

        void arrived() {
            arrivals.add(System.nanoTime());
        }

        /** The line ends in CR alone, so that the byte that completes the card is the last. */
        double microsToArrive(int serial, long nanosBeforeLastByte) throws IOException, InterruptedException {
            pty.write(Arrays.copyOf(Cards.line(serial), 14));
            LockSupport.parkNanos(nanosBeforeLastByte);
            byte[] last = {'\r'};
            long start = System.nanoTime();
            pty.write(last);
            Long arrival = arrivals.poll(10, TimeUnit.SECONDS);
            if (arrival == null) {
                throw new IllegalStateException("a card was lost");
            }
            return (arrival - start) / 1e3;
        }
    }

    public static void main(String[] arguments) throws Exception {
        Reader floor = new Reader();
        Reader routed = new Reader();
        readBare(floor);
        CamelContext camel = new DefaultCamelContext();
        RouteBuilder.addRoutes(
                camel, routes -> routes.from("idgetter:" + routed.pty.path()).process(exchange -> routed.arrived()));
        camel.start();

        for (int i = 0; i < WARM_UP_CARDS; i++) {
            floor.microsToArrive(i, i % 10 == 0 ? 1 : 0);
            routed.microsToArrive(i, i % 10 == 0 ? 1 : 0);
        }
        double[] bare = new double[CARDS];
        double[] ours = new double[CARDS];
        for (int i = 0; i < CARDS; i++) {
            Thread.sleep(PAUSE_MILLIS);
            bare[i] = floor.microsToArrive(i, BYTE_NANOS);
            Thread.sleep(PAUSE_MILLIS);
            ours[i] = routed.microsToArrive(i, BYTE_NANOS);
        }
        camel.stop();

        double ratio = Figures.median(ours) / Figures.median(bare);
        System.out.printf(Locale.ROOT, "last byte to route, median of %d%n", CARDS);
        System.out.printf(Locale.ROOT, "  a bare blocking read %8.0f us%n", Figures.median(bare));
        System.out.printf(Locale.ROOT, "  idgetter: to a route %8.0f us%n", Figures.median(ours));
        System.out.printf(Locale.ROOT, "  ratio                %8.2f (target: at most %.0f)%n", ratio, TARGET_RATIO);
        System.out.println(ratio <= TARGET_RATIO ? "  the target is met" : "  THE TARGET IS MISSED");
        System.exit(ratio <= TARGET_RATIO ? 0 : 1);
    }

    private static void readBare(Reader reader) throws IOException {
        SerialLibrary.load();
        SerialPort port = SerialPort.getCommPort(reader.pty.path().toString());
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 0, 0);
        if (!port.openPort(0)) {
            throw new IOException("the pseudo-terminal does not open: errno " + port.getLastErrorCode());
        }
        Thread thread = new Thread(() -> {
            byte[] buffer = new byte[64];
            for (int length = 0; length >= 0; length = port.readBytes(buffer, buffer.length)) {
                if (length > 0 && buffer[length - 1] == '\r') {
                    reader.arrived();
                }
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
