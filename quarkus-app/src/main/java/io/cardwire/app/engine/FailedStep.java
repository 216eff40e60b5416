package io.cardwire.app.engine;

import io.cardwire.app.shell.Messages;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.NamedNode;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.DataFormatDefinitionAware;
import org.apache.camel.model.EndpointRequiredDefinition;
import org.apache.camel.model.HasExpressionType;
import org.apache.camel.model.LogDefinition;
import org.apache.camel.model.ProcessorDefinition;
import org.apache.camel.model.ProcessorDefinitionHelper;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.language.SimpleExpression;
import org.apache.camel.reifier.dataformat.DataFormatReifier;

/** Finds the step that keeps a route from starting, since Camel names only the route. */
final class FailedStep {
    private FailedStep() {}

    /** The first step that fails with the same cause when it is tried alone. */
    static Optional<NamedNode> of(RouteDefinition route, String cause, CamelContext context) {
        return ProcessorDefinitionHelper.filterTypeInOutputs(route.getOutputs(), ProcessorDefinition.class).stream()
                .<NamedNode>flatMap(step ->
                        step instanceof ChoiceDefinition choice ? choice.getWhenClauses().stream() : Stream.of(step))
                .filter(step -> failsWith(cause, step, context))
                .findFirst();
    }

    private static boolean failsWith(String cause, NamedNode step, CamelContext context) {
        try {
            if (step instanceof EndpointRequiredDefinition send) {
                context.getEndpoint(send.getEndpointUri());
            } else if (step instanceof HasExpressionType node) {
                node.getExpressionType().createExpression(context).init(context);
            } else if (step instanceof DataFormatDefinitionAware format) {
                DataFormatReifier.getDataFormat(context, format.getDataFormatType(), null);
            } else if (step instanceof LogDefinition log) {
                new SimpleExpression(log.getMessage()).createExpression(context).init(context);
            }
            return false;
        } catch (RuntimeException e) {
            return Messages.cause(e).equals(cause);
        }
    }
}
