package io.cardwire.app.engine;

import org.apache.camel.Exchange;
import org.apache.camel.Route;
import org.apache.camel.support.RoutePolicySupport;

/**
 * Keeps Camel from logging the same failure at each attempt of a route from an outbox, as while a file is locked. The
 * outbox logs when it delivers again.
 */
final class RetryLog extends RoutePolicySupport {
    private static final ThreadLocal<RetryLog> ATTEMPTING = new ThreadLocal<>();

    private volatile String logged = "";

    /** Whether this thread's route has logged this cause, and has not succeeded since. */
    static boolean isRepeat(String cause) {
        RetryLog route = ATTEMPTING.get();
        if (route == null) {
            return false;
        }
        boolean same = cause.equals(route.logged);
        route.logged = cause;
        return same;
    }

    @Override
    public void onExchangeBegin(Route route, Exchange exchange) {
        ATTEMPTING.set(this); // an outbox's thread runs only this route
    }

    @Override
    public void onExchangeDone(Route route, Exchange exchange) {
        if (!exchange.isFailed()) {
            logged = "";
        }
    }
}
