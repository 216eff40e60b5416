package io.cardwire.app;

import org.apache.camel.CamelContext;

/** The routes that a command runs. */
interface Routes {
    /** Adds the routes to a context that has not started. */
    void addTo(CamelContext context) throws Exception;

    /** Says, in the user's terms, why Camel would not start these routes. */
    Failure explain(Exception problem, CamelContext context);
}
