package io.cardwire.app.delivery;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.camel.Endpoint;

/** Applies the query of a broker's URL to its Camel endpoint. */
final class EndpointOptions {
    private EndpointOptions() {}

    /** @param accepted the options that cannot weaken the promise of delivery */
    static void apply(Target target, Endpoint endpoint, Set<String> accepted) {
        target.options().forEach((name, value) -> {
            if (!accepted.contains(name)) {
                throw new WrongTargetException("the options of a target on " + target.scheme() + ":// are "
                        + String.join(", ", new TreeSet<>(accepted)));
            }
            try {
                endpoint.configureProperties(new HashMap<>(Map.of(name, value)));
            } catch (RuntimeException e) {
                throw new WrongTargetException("the target's option " + name + " has a wrong value");
            }
        });
    }
}
