package io.cardwire.app;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.camel.CamelContext;
import org.apache.camel.quarkus.main.CamelMain;
import org.apache.camel.spi.RoutePolicyFactory;
import org.jspecify.annotations.Nullable;
import sun.misc.Signal;

/** Starts Quarkus and Camel for one command, and stops them in good order. */
final class Engine {
    private static final int SIGNALLED = 128;

    // Quarkus constructs the application itself, so its work can only be handed over statically.
    private static volatile Runnable work = () -> {};

    private Engine() {}

    /** Returns once the routes have stopped, after {@link #stop}, SIGTERM or Ctrl-C. */
    static void run(Routes routes, RoutePolicyFactory... policies) {
        work = () -> runCamel(routes, List.of(policies));
        AtomicReference<@Nullable Throwable> outcome = new AtomicReference<>();
        Quarkus.run(Application.class, (status, problem) -> {
            outcome.compareAndSet(null, problem);
            if (status > SIGNALLED) { // natively, Quarkus reports a signal here and leaves the stopping to us
                stop();
            }
        });
        Throwable problem = outcome.get();
        if (problem != null) {
            throw problem instanceof Failure failure ? failure : Failure.of(Messages.cause(problem));
        }
        if (System.out.checkError()) {
            throw Failure.of("cannot write to standard output");
        }
    }

    /** Asks the routes to stop, without waiting; any thread may call it. */
    static void stop() {
        Quarkus.asyncExit();
    }

    private static void runCamel(Routes routes, List<RoutePolicyFactory> policies) {
        OneLineLog.useUtf8();
        // Not a shutdown hook: that would race jSerialComm's own, and could not choose the exit status.
        Signal.handle(new Signal("TERM"), signal -> stop());
        Signal.handle(new Signal("INT"), signal -> stop());

        CamelMain camel = Arc.container().instance(CamelMain.class).get();
        CamelContext context = camel.getCamelContext();
        context.removeComponent("stream");
        context.addComponent("stream", new LineStreamComponent());
        policies.forEach(context::addRoutePolicyFactory);
        camel.init();
        try {
            routes.addTo(context);
            camel.startEngine();
        } catch (Failure failure) {
            throw failure;
        } catch (Exception e) {
            throw routes.explain(e, context);
        }
        runUntilStopped(camel);
    }

    /** Camel does the waiting, so that settings such as {@code camel.main.duration-max-seconds} apply. */
    private static void runUntilStopped(CamelMain camel) {
        Thread relay = new Thread(
                () -> {
                    Quarkus.waitForExit();
                    camel.getShutdownStrategy().shutdown();
                },
                "cardwire-stop");
        relay.setDaemon(true);
        relay.start();
        try {
            camel.runEngine();
        } catch (Exception e) {
            throw Failure.of(Messages.cause(e));
        } finally {
            camel.stop();
        }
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
