package io.cardwire.app.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.RouteConfigurationsBuilder;
import org.apache.camel.RoutesBuilder;
import org.apache.camel.dsl.support.SourceLoader;
import org.apache.camel.dsl.yaml.common.exception.UnknownNodeIdException;
import org.apache.camel.dsl.yaml.common.exception.UnsupportedFieldException;
import org.apache.camel.model.ModelCamelContext;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.ToDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.spi.Resource;
import org.apache.camel.spi.RoutesBuilderLoader;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.util.function.ThrowingConsumer;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** The routes in YAML files. All files are loaded before any route starts, so a broken one costs no card. */
public final class YamlRoutes implements RouteProvider {

    private final List<RouteFile> files;
    private final IdentityHashMap<RouteDefinition, RouteFile> origins = new IdentityHashMap<>();

    public YamlRoutes(List<RouteFile> files) {
        this.files = files;
    }

    @Override
    public void addTo(CamelContext context) throws Exception {
        context.getRegistry().bind("utf8SourceLoader", SourceLoader.class, (SourceLoader) YamlRoutes::text);

        Map<RouteFile, RoutesBuilder> builders = new HashMap<>();
        // Camel's own order, which lets a file use the beans, error handlers and templates of any other.
        eachFile(context, file -> loader(context, file).preParseRoute(resource(file)));
        eachFile(context, file -> builders.put(file, loader(context, file).loadRoutesBuilder(resource(file))));
        eachFile(context, file -> {
            if (builders.get(file) instanceof RouteConfigurationsBuilder configurations) {
                context.addRoutesConfigurations(configurations);
            }
        });
        eachFile(context, file -> context.addRoutes(builders.get(file)));
        eachFile(context, file -> context.addTemplatedRoutes(builders.get(file)));
        if (origins.isEmpty()) {
            throw files.get(0).failure(0, "no route found");
        }
        origins.forEach((route, file) -> hideSecrets(route, file, SecretBeans.of(context)));
        origins.keySet().stream()
                .filter(route -> route.getEndpointUrl().startsWith("outbox:"))
                .forEach(route -> route.routePolicy(new RetryLog()));
        context.addStartupListener((starting, alreadyStarted) -> BundledKamelets.requireKnownOptions(starting));
    }

    private static void hideSecrets(RouteDefinition route, RouteFile file, SecretBeans secrets) {
        try {
            route.getInput().setUri(secrets.hideIn(route.getInput().getUri(), file));
            ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDefinition.class)
                    .forEach(to -> to.setUri(secrets.hideIn(to.getUri(), file)));
            ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ToDynamicDefinition.class)
                    .forEach(to -> to.setUri(secrets.hideIn(to.getUri(), file)));
        } catch (IllegalArgumentException e) {
            throw file.failure(route, Messages.of(e));
        }
    }

    @Override
    public Failure explain(Throwable problem, CamelContext context) {
        String id = RouteProvider.failedRoute(problem);
        String cause = Messages.cause(problem);
        for (Map.Entry<RouteDefinition, RouteFile> origin : origins.entrySet()) {
            if (id != null && id.equals(origin.getKey().getRouteId())) {
                RouteFile file = origin.getValue();
                return FailedStep.of(origin.getKey(), cause, context)
                        .map(step -> file.failure(file.lineOf(step), cause))
                        .orElseGet(() -> file.failure(origin.getKey(), cause));
            }
        }
        String names = files.stream().map(file -> file.path().toString()).collect(joining(", "));
        return Failure.of(names + ": " + cause);
    }

    private void eachFile(CamelContext context, ThrowingConsumer<RouteFile, Exception> step) {
        for (RouteFile file : files) {
            try {
                step.accept(file);
            } catch (Exception e) {
                throw unreadable(file, e);
            } catch (VirtualMachineError e) {
                throw Failure.in(file.path(), e);
            }
            List<RouteDefinition> routes = ((ModelCamelContext) context).getRouteDefinitions();
            routes.forEach(route -> origins.putIfAbsent(route, file));
            requireNoneReplaced(routes, file);
        }
    }

    /** Camel lets a later route silently replace an earlier one of the same id, which would leave a reader unread. */
    private void requireNoneReplaced(List<RouteDefinition> routes, RouteFile latest) {
        origins.forEach((route, file) -> {
            if (!routes.contains(route)) {
                throw latest.failure(0, "route id '" + route.getRouteId() + "' is also used in " + file.path());
            }
        });
    }

    private static RoutesBuilderLoader loader(CamelContext context, RouteFile file) throws Exception {
        return PluginHelper.getRoutesLoader(context).getRoutesLoader(file.isKamelet() ? "kamelet.yaml" : "yaml");
    }

    private static Resource resource(RouteFile file) {
        return ResourceHelper.fromBytes(file.path().toString(), file.text().getBytes(UTF_8));
    }

    /** Camel's own loader would decode in the locale's charset. */
    private static String text(Resource resource) throws IOException {
        try (InputStream in = resource.getInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Failure unreadable(RouteFile file, Exception problem) {
        if (file.text().lines().allMatch(text -> text.isBlank() || text.strip().startsWith("#"))) {
            return file.failure(0, "the file is empty");
        }
        int line = 0;
        String cause = Messages.cause(problem);
        for (Throwable link : Messages.chain(problem)) {
            if (link instanceof UnsupportedOperationException && link.getMessage() == null) {
                // Camel throws this, without a line number, when it finds a scalar in place of a mapping.
                cause = "a step such as setBody has no value, or plain text where it needs keys below it";
            }
            if (link instanceof MarkedYamlEngineException marked) {
                line = marked.getProblemMark().map(mark -> mark.getLine() + 1).orElse(line);
                if (marked.getCause() == null) {
                    cause = describe(marked);
                }
            }
        }
        return file.failure(line, cause);
    }

    /** Avoids the exception's message, which quotes the line and so may quote a secret. */
    private static String describe(MarkedYamlEngineException marked) {
        String problem = marked.getProblem();
        String name = problem.substring(problem.indexOf(':') + 1); // Camel has no getter for it
        if (marked instanceof UnknownNodeIdException) {
            return "unknown step:" + name;
        }
        return marked instanceof UnsupportedFieldException ? "unknown key:" + name : problem;
    }
}
