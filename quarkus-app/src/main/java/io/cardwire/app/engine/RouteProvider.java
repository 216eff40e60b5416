package io.cardwire.app.engine;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import org.apache.camel.CamelContext;
import org.apache.camel.FailedToCreateRouteException;
import org.apache.camel.FailedToStartRouteException;
import org.jspecify.annotations.Nullable;

/** The routes that a command runs. */
public interface RouteProvider {
    /** Adds the routes to a context that has not started. */
    void addTo(CamelContext context) throws Exception;

    /** Says, in the user's terms, why Camel would not start these routes. */
    Failure explain(Throwable problem, CamelContext context);

    /** The id of the route that did not start, if Camel names one. */
    static @Nullable String failedRoute(Throwable problem) {
        for (Throwable link : Messages.chain(problem)) {
            if (link instanceof FailedToCreateRouteException failed) {
                return failed.getRouteId();
            }
            if (link instanceof FailedToStartRouteException failed) {
                return failed.getRouteId();
            }
        }
        return null;
    }
}
