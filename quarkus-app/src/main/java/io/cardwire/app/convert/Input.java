package io.cardwire.app.convert;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.Output;
import io.cardwire.app.shell.Screen;
import io.cardwire.card.CardEvent;
import io.cardwire.card.codec.CardDecoder;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A file or a pipe that is converted as it arrives: the output is flushed before each wait. */
final class Input extends FilterInputStream {
    private static final Path STANDARD = Path.of("-");

    final String name;
    final Output out = new Output(null);
    private final boolean live;
    private final ExecutorService reader = Executors.newSingleThreadExecutor();
    private @Nullable CardDecoder decoder;
    private Consumer<CardEvent.Builder> events = event -> {};

    interface Conversion {
        /** Returns the exit status. */
        int run(Input input) throws IOException;
    }

    private Input(Path file) throws FileNotFoundException {
        super(file.equals(STANDARD) ? System.in : new FileInputStream(file.toFile()));
        name = nameOf(file);
        // A slow disk is no silence.
        live = !Files.isRegularFile(file.equals(STANDARD) ? Path.of("/dev/stdin") : file);
    }

    private static String nameOf(Path file) {
        return file.equals(STANDARD) ? "standard input" : file.toString();
    }

    static int convert(Path file, Conversion conversion) {
        if (file.equals(STANDARD) && Screen.inputIsTerminal() && Screen.ERR.isTerminal()) {
            Screen.ERR.println("Reading from the keyboard; end with Ctrl-D.");
        }
        try (Input input = new Input(file)) {
            return conversion.run(input);
        } catch (FileNotFoundException e) {
            throw Failure.wrongUsage(file
                    + (Files.notExists(file)
                            ? ": no such file; check its name"
                            : ": cannot be read; it must be a file that this user may read"));
        } catch (IOException e) {
            throw Failure.of(
                    nameOf(file) + ": reading broke off (" + Messages.cause(e) + "); check the device or the disk");
        } catch (VirtualMachineError e) {
            throw Failure.in(nameOf(file), e);
        }
    }

    /** From now on, this decoder is told of each silence that it waits for. */
    void tellSilences(CardDecoder decoder, Consumer<CardEvent.Builder> events) {
        this.decoder = decoder;
        this.events = events;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        out.flush();
        try {
            return live && decoder != null && decoder.deadline() != Long.MAX_VALUE
                    ? waitFor(reader.submit(() -> in.read(into, offset, length)), decoder)
                    : in.read(into, offset, length);
        } catch (InterruptedException | ExecutionException e) {
            throw new IOException(e);
        }
    }

    private int waitFor(Future<Integer> piece, CardDecoder waiting) throws InterruptedException, ExecutionException {
        long waited = 0;
        for (long due = waiting.deadline(); due != Long.MAX_VALUE; due = waiting.deadline()) {
            try {
                return piece.get(due - waited, TimeUnit.MILLISECONDS);
            } catch (TimeoutException silence) {
                waited = due;
                waiting.tick(due, events);
                out.flush();
            }
        }
        return piece.get();
    }

    @Override
    public void close() throws IOException {
        reader.shutdownNow();
        in.close();
        out.close();
    }
}
