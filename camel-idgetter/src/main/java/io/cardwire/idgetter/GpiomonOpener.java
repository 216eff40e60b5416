package io.cardwire.idgetter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.cardwire.idgetter.internal.protocol.Output;
import io.cardwire.idgetter.internal.protocol.WireFormat;
import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAddress;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens {@code gpio:CHIP} by running gpiomon. The port restarts it as it would reopen a device. */
record GpiomonOpener(
        String program,
        String chip,
        WireFormat wire,
        @Nullable String bias) {
    static final String SCHEME = "gpio:";

    /** Finds {@code gpiomon (libgpiod) v1.6.3} and, from 2.3 on, {@code gpiomon v2.3 (libgpiod v2.2.1)}. */
    private static final Pattern VERSION = Pattern.compile("libgpiod\\)? v?([1-9]\\d?)\\.");

    private static final long VERSION_TIMEOUT_SECONDS = 5;

    GpiomonOpener {
        if (!chip.matches("[\\w/][\\w./-]*")) {
            throw new IllegalArgumentException("The port must name a GPIO chip, as in gpio:gpiochip0");
        }
        if (bias != null && !bias.matches("pull-up|pull-down")) {
            throw new IllegalArgumentException("Option bias accepts pull-up or pull-down, not '" + bias + "'");
        }
    }

    LinkOpener opener() {
        return new LinkOpener(SCHEME + command(1), new PortAddress.Local(SCHEME + chip), null, unused -> open());
    }

    private Link open() throws IOException {
        try {
            return GpiomonLink.of(TiedProcess.start(command(majorVersion())));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("it was closed");
        }
    }

    List<String> command(int majorVersion) {
        WireFormat.Pins pins = requireNonNull(wire.pins());
        boolean fallingOnly = wire.format() != Output.MAG_SWIPE && pins.presence() == null;
        List<String> words = new ArrayList<>(List.of(program));
        if (fallingOnly) {
            words.add(majorVersion == 1 ? "--falling-edge" : "--edges=falling");
        }
        if (bias != null) {
            words.add("--bias=" + bias);
        }
        words.addAll(List.of(majorVersion == 1 ? "--line-buffered" : "--chip", chip));
        Stream.of(pins.d0(), pins.d1(), pins.presence())
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .forEach(words::add);
        return words;
    }

    /** Asked at each start, since the package can be upgraded under a running program. */
    private int majorVersion() throws IOException, InterruptedException {
        Process process = start(new ProcessBuilder(program, "--version").redirectErrorStream(true));
        try (InputStream output = process.getInputStream()) {
            if (process.waitFor(VERSION_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                Matcher version = VERSION.matcher(new String(output.readNBytes(1024), UTF_8));
                if (version.find()) {
                    return Integer.parseInt(version.group(1));
                }
            }
            throw new IOException(
                    program + " --version names no libgpiod of version 1 or later; install Debian's package gpiod");
        } finally {
            process.destroyForcibly();
        }
    }

    private Process start(ProcessBuilder command) throws IOException {
        try {
            return command.start();
        } catch (IOException e) {
            throw new IOException(
                    program
                            + " cannot be started; install it with 'apt install gpiod', or give its path in the gpiomon option",
                    e);
        }
    }
}
