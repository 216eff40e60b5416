package io.cardwire.app.probe;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.ReaderUri;
import io.cardwire.app.shell.Screen;
import io.cardwire.app.shell.Screen.Style;
import io.cardwire.device.Options;
import io.cardwire.serial.link.PortAddress;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.apache.camel.util.StopWatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "detect",
        description = "Finds out which reader is on a port, and prints its URI. It changes no reader and no card.")
public final class DetectCommand implements Callable<Integer> {

    private static final List<String> ON_SILENCE = List.of(
            "Power: a BDX118 or an IDGetter needs its own supply. A BDX118 flashes its green LED while it waits.",
            "A card left in: a BDX118 then does not answer. Take it out, and switch the reader off and on.",
            "No card: an IDGetter speaks only when one goes in. --wait gives more time.",
            "Wires: the reader's TxD goes to the computer's RxD, and ground to ground. Try crossing TxD and RxD.",
            "The port: 'cardwire ports' lists the others.");

    @Mixin
    LineOptions options = new LineOptions();

    @Option(
            names = "--wait",
            paramLabel = "TIME",
            description = "How long to listen for a card when no reader answers. The default is 30s.")
    String wait = "30s";

    @Mixin
    SystemPorts system = new SystemPorts();

    private final Collection<ReaderProbe> readers;
    private List<String> advice = ON_SILENCE;
    private BooleanSupplier timeIsUp = () -> false;

    /** @param readers the first is also the reader behind the port {@code sim} */
    public DetectCommand(Collection<ReaderProbe> readers) {
        this.readers = readers;
    }

    @Override
    public Integer call() throws IOException {
        long patience = Failure.checked(() -> Options.duration("--wait", Options.millis("--wait", wait), 0));
        try (ProbeLine line = new ProbeLine(options, readers.iterator().next())) {
            Questions questions = new Questions(line, options, /* forbidden= */ false, row -> {});
            List<Finding> found = new Recognition(readers, questions, this::unrecognised)
                    .find(() -> prompt(patience), () -> timeIsUp.getAsBoolean());
            if (found.size() == 1) {
                return report(found.get(0));
            }
            if (found.isEmpty()) {
                return fail(
                        "No reader found on " + Screen.harmless(options.port.toString()) + ". What to check:",
                        questions.echoed() ? List.of(Recognition.LOOPBACK) : advice);
            }
            return fail(
                    "Heard a Wiegand converter, but its line is ambiguous. Look up its setting, set it to send bits,"
                            + " or try another card. It fits each of these:",
                    found.stream().map(this::uri).map(ReaderUri::quoted).toList());
        }
    }

    private void prompt(long patience) {
        StopWatch watch = new StopWatch();
        timeIsUp = () -> watch.taken() >= patience;
        if (patience > 0) {
            Screen.ERR.println(Screen.ERR.styled(
                    Style.NOTE, "No reader answers. Insert a card now; if one is in, take it out first."));
        }
    }

    private void unrecognised(String bytes) {
        List<String> latest = List.of(Recognition.advice(bytes));
        if (!latest.equals(advice)) {
            Screen.ERR.println(
                    "Heard " + bytes.length() + " bytes that fit no reader. Take the card out, and try it again.");
        }
        advice = latest;
    }

    private int report(Finding finding) {
        String uri = uri(finding);
        Screen.ERR.println(Screen.ERR.styled(Style.GOOD, finding.explanation()));
        Screen.ERR.println("Read a card with: cardwire read " + ReaderUri.quoted(uri));
        // A person pastes it into a shell; a script's $(...) would keep the quotes.
        Screen.OUT.println(Screen.OUT.isTerminal() ? ReaderUri.quoted(uri) : uri);
        return ExitCode.OK;
    }

    private static int fail(String heading, List<String> items) {
        Screen.ERR.println(Screen.ERR.styled(Style.BAD, heading));
        items.forEach(item -> Screen.ERR.println("- " + item));
        return ExitCode.SOFTWARE;
    }

    private String uri(Finding finding) {
        String port = options.port.address().toString();
        String stable = options.port.address() instanceof PortAddress.Local ? system.stablePath(port) : port;
        Map<String, String> all = new LinkedHashMap<>(finding.options());
        all.putAll(options.given());
        return ReaderUri.of(finding.scheme(), ReaderUri.takes(stable) ? stable : port, all);
    }
}
