package io.cardwire.benchmarks;

import io.cardwire.testing.Pty;
import io.cardwire.testing.TcpPorts;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;

/** What open console pages cost while nothing happens. */
public final class ConsoleBenchmark {
    private static final double TARGET_PERCENT = 0.3;
    private static final String TOKEN = "made-up-for-the-benchmark";
    private static final Duration SETTLING = Duration.ofSeconds(6);
    private static final Duration IDLE = Duration.ofSeconds(20);
    private static final HttpClient BROWSER = HttpClient.newHttpClient();

    private ConsoleBenchmark() {}

    /** Takes the program. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        int port = TcpPorts.free();
        boolean met = true;
        try (Pty reader = new Pty()) {
            ProcessBuilder command =
                    new ProcessBuilder(arguments[0], "read", "idgetter:" + reader.path(), "--http-port=" + port);
            command.environment().put("CARDWIRE_HTTP_TOKEN", TOKEN);
            try (RunningProgram running = new RunningProgram(command)) {
                // Fills the list of events. Opening the port may discard the first cards.
                for (int card = 0, read = 0; read < 50; card++) {
                    reader.write(Cards.line(card));
                    read += running.next(Duration.ofMillis(100)) == null ? 0 : 1;
                }
                List<CompletableFuture<?>> open = new ArrayList<>();
                for (int pages : new int[] {1, 10}) {
                    while (open.size() < pages) {
                        open.add(openPage(port));
                    }
                    double percent = running.percentOfCore(SETTLING, IDLE);
                    if (open.stream().anyMatch(CompletableFuture::isDone)) {
                        throw new IllegalStateException("a page was refused or dropped");
                    }
                    System.out.printf(
                            Locale.ROOT,
                            "console, %2d pages: %.2f %% of a core (target: under %.1f)%n",
                            pages,
                            percent,
                            TARGET_PERCENT);
                    met &= percent < TARGET_PERCENT;
                }
            }
        }
        System.exit(met ? 0 : 1);
    }

    /** Done once the page is refused or dropped. */
    private static CompletableFuture<?> openPage(int port) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create("http://127.0.0.1:" + port + "/console/state?follow=true&key=" + TOKEN))
                .build();
        return BROWSER.sendAsync(request, HttpResponse.BodyHandlers.discarding());
    }
}
