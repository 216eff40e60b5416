package io.cardwire.testing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.LoggingExceptionHandler;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A running CamelContext for one test. Name {@code #failures} as an endpoint's exceptionHandler to collect its errors. */
public final class Routes implements AfterEachCallback {
    private final CamelContext context = new DefaultCamelContext();
    private final ExecutorService background = Executors.newCachedThreadPool();
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();
    private final ProducerTemplate template;
    private int routeCount;

    /** Work that may block or throw. */
    public interface Task {
        void run() throws Exception;
    }

    public Routes() {
        bind("failures", new LoggingExceptionHandler(context, Routes.class) {
            @Override
            public void handleException(String message, Exchange exchange, Throwable failure) {
                failures.add(failure);
            }
        });
        context.start();
        template = context.createProducerTemplate();
    }

    public CamelContext context() {
        return context;
    }

    public ProducerTemplate template() {
        return template;
    }

    public List<Throwable> failures() {
        return failures;
    }

    public void bind(String name, Object bean) {
        context.getRegistry().bind(name, bean);
    }

    /** Starts a route that keeps what it gets. */
    public Inbox from(String uri) throws Exception {
        Inbox inbox = new Inbox(context, "inbox" + ++routeCount, new LinkedBlockingQueue<>());
        RouteBuilder.addRoutes(
                context,
                route -> route.from(uri)
                        .routeId(inbox.routeId())
                        .process(
                                exchange -> inbox.messages().add(exchange.copy().getMessage())));
        return inbox;
    }

    /** Runs until it ends or the test does. */
    public Future<?> inBackground(Task task) {
        return background.submit(() -> {
            task.run();
            return true;
        });
    }

    @Override
    public void afterEach(ExtensionContext test) {
        context.stop();
        background.shutdownNow();
    }

    /** What reached one route. */
    public record Inbox(CamelContext context, String routeId, BlockingQueue<Message> messages) {
        public Message next() throws InterruptedException {
            return requireNonNull(messages.poll(20, TimeUnit.SECONDS), "no message came");
        }

        public <T> T next(Class<T> type) throws InterruptedException {
            return next().getBody(type);
        }

        public HealthCheck.Result health() {
            return ((HealthCheckAware) context.getRoute(routeId).getConsumer())
                    .getHealthCheck()
                    .call();
        }
    }
}
