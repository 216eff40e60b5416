package io.cardwire.app.engine;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.component.kamelet.KameletEndpoint;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.RouteTemplateDefinition;
import org.apache.camel.model.RouteTemplateParameterDefinition;
import org.apache.camel.model.ToDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds Cardwire's Kamelets to the rules of the endpoints behind them, which Camel does not do for a Kamelet. */
final class BundledKamelets {
    private static final Logger LOG = LoggerFactory.getLogger(BundledKamelets.class);
    private static final Pattern KAMELET_URI = Pattern.compile("kamelet:(?://)?([\\w-]+).*", Pattern.DOTALL);
    private static final Set<String> SECRETS = Set.of("pseudonymSecret", "target");
    private static final Set<String> CAMELS_OWN =
            Set.of("templateId", "routeId", "uuid", "noErrorHandler", "bridgeErrorHandler");
    private static final Pattern PLAIN_SECRET =
            Pattern.compile("([?&](?:" + String.join("|", SECRETS) + ")=)(?!RAW[({])([^&]+)");

    private BundledKamelets() {}

    /** Otherwise a + in a key would become a space, and every pseudonym another. */
    static void keepSecretsAsWritten(RouteDefinition route) {
        route.getInput().setUri(withRawSecrets(route.getInput().getUri()));
        ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDefinition.class)
                .forEach(step -> step.setUri(withRawSecrets(step.getUri())));
    }

    private static String withRawSecrets(String uri) {
        Matcher kamelet = KAMELET_URI.matcher(uri);
        boolean bundled = kamelet.matches() && isBundled(kamelet.group(1));
        return bundled ? PLAIN_SECRET.matcher(uri).replaceAll("$1RAW($2)") : uri;
    }

    private static boolean isBundled(String name) {
        return BundledKamelets.class.getResource("/kamelets/" + name + ".kamelet.yaml") != null;
    }

    /** Camel fills an option that is left out from any setting of its name, and a stray EVENTS would hide every read. */
    private static void warnIfSetElsewhere(CamelContext context, KameletEndpoint kamelet, String option) {
        if (!context.resolvePropertyPlaceholders("{{" + option + ":}}").isEmpty()) {
            LOG.warn(
                    "kamelet:{} takes its option {} from a setting or environment variable of that name",
                    kamelet.getTemplateId(),
                    option);
        }
    }

    /** Camel ignores an option that a Kamelet lacks, so a misspelt {@code rejectOn} would open a door. */
    static void requireKnownOptions(CamelContext context) {
        for (Endpoint endpoint : context.getEndpoints()) {
            if (endpoint instanceof KameletEndpoint kamelet && isBundled(kamelet.getTemplateId())) {
                RouteTemplateDefinition template =
                        ((ModelCamelContext) context).getRouteTemplateDefinition(kamelet.getTemplateId());
                Set<String> given = kamelet.getKameletProperties().keySet();
                Set<String> unknown = new TreeSet<>(given);
                unknown.removeAll(CAMELS_OWN);
                template.getTemplateParameters().forEach(option -> unknown.remove(option.getName()));
                if (!unknown.isEmpty()) {
                    // What follows an & in a secret looks like an option.
                    String which = Collections.disjoint(given, SECRETS)
                            ? String.join(", ", unknown)
                            : "(or a secret with & that is not in RAW(...))";
                    throw new IllegalArgumentException(
                            "kamelet:" + kamelet.getTemplateId() + ": unknown option " + which);
                }
                template.getTemplateParameters().stream()
                        .map(RouteTemplateParameterDefinition::getName)
                        .filter(option -> !given.contains(option) && !CAMELS_OWN.contains(option))
                        .forEach(option -> warnIfSetElsewhere(context, kamelet, option));
            }
        }
    }
}
