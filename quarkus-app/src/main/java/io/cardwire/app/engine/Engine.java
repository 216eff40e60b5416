package io.cardwire.app.engine;

import io.cardwire.app.delivery.Delivery;
import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.StopSignals;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.CamelContext;
import org.apache.camel.component.properties.PropertiesComponent;
import org.apache.camel.quarkus.main.CamelMain;
import org.apache.camel.spi.RoutePolicyFactory;
import org.apache.camel.spi.ShutdownStrategy;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Starts Quarkus and Camel for one command, and stops them in good order. */
public final class Engine {
    private static final int SIGNALLED = 128;
    private static final Duration TIME_TO_CLOSE = Duration.ofMillis(600);

    // Quarkus constructs the application itself, so its work can only be handed over statically.
    private static volatile Runnable work = () -> {};

    private static final CountDownLatch ENDING = new CountDownLatch(1);
    private static volatile Duration shutdownTimeout = Duration.ofSeconds(2);
    private static volatile boolean configured;
    private static volatile boolean abandoned;

    /** Starts something beside the routes, such as the HTTP server. */
    public interface StartupHook {
        /** Called before the routes are added; returns what is to be done once they have started. */
        Runnable prepare(CamelContext context);
    }

    private Engine() {}

    /** Returns once the routes have stopped or had their time to, after {@link #stop}, SIGTERM or Ctrl-C. */
    public static void run(RouteProvider routes, StartupHook hook, RoutePolicyFactory... policies) {

        work = () -> runCamel(routes, hook, List.of(policies));
        AtomicReference<@Nullable Throwable> outcome = new AtomicReference<>();
        Thread quarkus = new Thread(() -> runQuarkus(outcome), "cardwire-engine");
        quarkus.start();
        awaitEnd(quarkus);
        Throwable problem = outcome.get();
        if (problem instanceof Failure failure) {
            throw failure;
        }
        if (problem != null) {
            // Until then Quarkus and Camel have only applied settings. The service is not restarted for wrong usage, so
            // a lack of memory, threads or descriptors must not count as that.
            boolean wrongSetting = !configured
                    && Messages.chain(problem).stream()
                            .noneMatch(cause -> cause instanceof VirtualMachineError || cause instanceof IOException);
            throw wrongSetting ? Failure.wrongUsage(Messages.cause(problem)) : Failure.of(Messages.cause(problem));
        }
        if (StandardStreams.hasOutputFailed()) {
            throw Failure.of("cannot write to standard output");
        }
    }

    /** For its first record, the log manager would ask the name service, which takes seconds while the network is down. */
    public static void nameTheHost() {
        try {
            String name = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
            System.getProperties().putIfAbsent("jboss.qualified.host.name", name);
        } catch (IOException | InvalidPathException notLinux) {
            // The log manager then asks the name service.
        }
    }

    private static void runQuarkus(AtomicReference<@Nullable Throwable> outcome) {
        try {
            Quarkus.run(Application.class, (status, problem) -> {
                outcome.compareAndSet(null, problem);
                if (status > SIGNALLED) { // natively, Quarkus reports a signal here and leaves the stopping to us
                    stop();
                }
            });
        } catch (RuntimeException | Error e) { // or the program would end as if all had gone well
            outcome.compareAndSet(null, e);
        } finally {
            ENDING.countDown();
        }
    }

    /** Camel's timeout alone is no bound: after it, Camel still waits for the threads of a route that is stuck. */
    private static void awaitEnd(Thread quarkus) {
        try {
            ENDING.await();
            quarkus.join(shutdownTimeout.plus(TIME_TO_CLOSE).toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        abandoned = quarkus.isAlive();
        if (abandoned) {
            LoggerFactory.getLogger(Engine.class).warn("The routes did not stop in time; exiting without them");
        }
    }

    /** Asks the routes to stop, without waiting; any thread may call it. */
    public static void stop() {
        ENDING.countDown();
        Quarkus.asyncExit();
    }

    /** Ends the process, even if routes are stuck. */
    public static void exit(int status) {
        if (abandoned) {
            // Quarkus's shutdown hook would wait for them.
            ProcessHandle.current().children().forEach(ProcessHandle::destroy);
            Runtime.getRuntime().halt(status);
        }
        System.exit(status);
    }

    private static void runCamel(RouteProvider routes, StartupHook hook, List<RoutePolicyFactory> policies) {
        OneLineLog.useUtf8();
        Thread.setDefaultUncaughtExceptionHandler((thread, cause) ->
                LoggerFactory.getLogger(Engine.class).error("The thread '{}' has died", thread.getName(), cause));
        StopSignals.handle(Engine::stop);

        CamelMain camel = Arc.container().instance(CamelMain.class).get();
        CamelContext context = camel.getCamelContext();
        context.removeComponent("stream");
        context.addComponent("stream", new LineStreamComponent());
        context.removeComponent("dataformat");
        context.addComponent("dataformat", new StrictDataFormatComponent());
        context.getCamelContextExtension().registerEndpointCallback(new SmallFileBuffers());
        if (context.getPropertiesComponent() instanceof PropertiesComponent placeholders) {
            // Camel would let the environment win over -D.
            placeholders.setEnvironmentVariableMode(PropertiesComponent.ENVIRONMENT_VARIABLES_MODE_FALLBACK);
            // And it would read a system property without filling in ${NAME}.
            placeholders.setSystemPropertiesMode(PropertiesComponent.SYSTEM_PROPERTIES_MODE_FALLBACK);
        }
        SecretBeans.install(context, ConfigProvider.getConfig());
        policies.forEach(context::addRoutePolicyFactory);
        camel.init();
        configured = true;
        Delivery.install(context);
        Runnable whenStarted = hook.prepare(context);
        try {
            routes.addTo(context);
            camel.startEngine();
        } catch (Failure failure) {
            throw failure;
        } catch (Exception | VirtualMachineError e) {
            throw routes.explain(e, context);
        }
        ShutdownStrategy shutdown = context.getShutdownStrategy();
        shutdownTimeout =
                Duration.of(shutdown.getTimeout(), shutdown.getTimeUnit().toChronoUnit());
        whenStarted.run();
        runUntilStopped(camel);
    }

    /** Camel does the waiting, so that settings such as {@code camel.main.duration-max-seconds} apply. */
    private static void runUntilStopped(CamelMain camel) {
        startDaemon("cardwire-stop", () -> {
            Quarkus.waitForExit();
            camel.getShutdownStrategy().shutdown();
        });
        try {
            camel.runEngine();
        } catch (Exception e) {
            throw Failure.of(Messages.cause(e));
        } finally {
            camel.stop();
        }
    }

    static void startDaemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.start();
    }

    @RegisterForReflection
    public static final class Application implements QuarkusApplication {
        @Override
        public int run(String... arguments) {
            work.run();
            return 0;
        }
    }
}
