package io.cardwire.app.cli;

import io.cardwire.app.engine.Engine;
import io.cardwire.app.engine.ReadLimit;
import io.cardwire.app.engine.RouteProvider;
import io.cardwire.app.shell.Failure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands whose routes print or deliver. */
final class RouteOptions {
    @Option(names = "--count", paramLabel = "N", description = "Stop after N reads.")
    @Nullable
    Long count;

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Mixin
    HttpOptions http = new HttpOptions();

    /** Runs the routes until the count is reached or the program is told to stop. */
    void run(RouteProvider routes, boolean realCards) {
        Failure.requirePositive("--count", count);
        engine.apply();
        Engine.StartupHook server = http.server(realCards);
        if (count == null) {
            Engine.run(routes, server);
            return;
        }
        ReadLimit limit = new ReadLimit(count, Engine::stop);
        Engine.run(routes, server, limit);
        limit.requireReached();
    }
}
