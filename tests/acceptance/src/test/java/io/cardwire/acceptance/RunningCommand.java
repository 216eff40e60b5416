package io.cardwire.acceptance;

import io.cardwire.testing.Running;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * A command of the packaged program on a thread of this JVM, which spares the start of a process. It has streams and
 * signal handlers of its own, but shares the environment, the working folder and the system properties.
 */
final class RunningCommand implements Running {
    private static final int KILLED = 137;

    /** Apart from the tests' classes, so that the program has its own libraries and logging. */
    private static final ClassLoader PROGRAM = load(Path.of(System.getProperty("cardwire.program")));

    private static final ThreadLocal<Map<String, Runnable>> HANDLERS = new InheritableThreadLocal<>();

    private final Map<String, Runnable> handlers = new ConcurrentHashMap<>();
    private final CompletableFuture<Integer> exit = new CompletableFuture<>();
    private final Pipe output = Pipe.open();
    private final Pipe errors = Pipe.open();
    private final Thread thread;

    /** The files replace standard input and output, unless they are null. */
    RunningCommand(List<String> arguments, File inputFile, File outputFile) throws IOException {
        ThreadStreams streams = new ThreadStreams(
                inputFile == null ? InputStream.nullInputStream() : new FileInputStream(inputFile),
                outputFile == null ? Channels.newOutputStream(output.sink()) : new FileOutputStream(outputFile),
                Channels.newOutputStream(errors.sink()));
        thread = new Thread(() -> run(arguments, streams), "cardwire");
        thread.setContextClassLoader(PROGRAM);
        thread.setDaemon(true);
        thread.start();
    }

    /** Leaves out the classes that Quarkus generated, so a command that starts the engine here fails at once. */
    private static ClassLoader load(Path jar) {
        List<URL> jars = new ArrayList<>();
        for (String folder : List.of("app", "lib/boot", "lib/main")) {
            try (Stream<Path> files = Files.list(jar.resolveSibling(folder))) {
                for (Path file : files.sorted().toList()) {
                    jars.add(file.toUri().toURL());
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    private void run(List<String> arguments, ThreadStreams streams) {
        streams.use();
        HANDLERS.set(handlers);
        BiConsumer<String, Runnable> signals = (name, action) -> HANDLERS.get().put(name, action);
        try (InputStream in = streams.in();
                OutputStream out = streams.out();
                Pipe.SinkChannel outputEnd = output.sink();
                Pipe.SinkChannel errorsEnd = errors.sink()) {
            Object status = PROGRAM.loadClass("io.cardwire.app.cli.Main")
                    .getMethod("run", BiConsumer.class, String[].class)
                    .invoke(null, signals, arguments.toArray(String[]::new));
            forgetProperties(arguments);
            exit.complete((Integer) status);
        } catch (IOException | ReflectiveOperationException | LinkageError e) {
            exit.completeExceptionally(e);
        }
    }

    /** The program turns {@code -Dkey=value} into a system property, which the next command must not find. */
    private static void forgetProperties(List<String> arguments) {
        arguments.stream()
                .filter(word -> word.matches("-D.+=.*"))
                .forEach(word -> System.clearProperty(word.substring(2, word.indexOf('='))));
    }

    @Override
    public InputStream output() {
        return Channels.newInputStream(output.source());
    }

    @Override
    public InputStream errors() {
        return Channels.newInputStream(errors.source());
    }

    @Override
    public CompletableFuture<Integer> exit() {
        return exit;
    }

    @Override
    public long pid() {
        throw new UnsupportedOperationException("start it with Cardwire.process");
    }

    @Override
    public void signal(String name) {
        Runnable handler = handlers.get(name);
        if (handler == null) {
            throw new AssertionError("the command does not handle SIG" + name);
        }
        handler.run();
    }

    @Override
    public void terminate() {
        // Only once, since a second signal makes a command halt the JVM.
        Runnable handler = handlers.remove("TERM");
        if (!exit.isDone()) {
            (handler == null ? (Runnable) thread::interrupt : handler).run();
        }
    }

    @Override
    public void kill() {
        if (exit.complete(KILLED)) {
            thread.interrupt();
        }
    }
}
