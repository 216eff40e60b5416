package io.cardwire.quarkus.deployment;

import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.builditem.nativeimage.ExcludeConfigBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourcePatternsBuildItem;
import io.quarkus.deployment.builditem.nativeimage.RuntimeInitializedPackageBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ServiceProviderBuildItem;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** What camel-jq needs in a native executable, where the application has it without Camel Quarkus's extension. */
@BuildSteps(onlyIf = PlainJqProcessor.HasPlainJq.class)
class PlainJqProcessor {
    private static final String JQ = "net.thisptr.jackson.jq";

    static final class HasPlainJq implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return QuarkusClassLoader.isClassPresentAtRuntime("org.apache.camel.language.jq.JqLanguage")
                    && !QuarkusClassLoader.isClassPresentAtRuntime(
                            "org.apache.camel.quarkus.component.jq.CamelJqRecorder");
        }
    }

    /** The metadata in jackson-jq's jar leaves these to a GraalVM feature that Quarkus turns off. */
    @BuildStep
    ServiceProviderBuildItem functions() {
        return ServiceProviderBuildItem.allProvidersFromClassPath(JQ + ".Function");
    }

    /** It asks for all 5 MB of jcodings' tables, most of which convert between charsets. */
    @BuildStep
    ExcludeConfigBuildItem withoutItsListOfResources() {
        return new ExcludeConfigBuildItem(
                "net\\.thisptr\\.jackson-jq", "/META-INF/native-image/resource-config\\.json");
    }

    /** The functions that are written in jq, and Unicode's character ranges and letter case. */
    @BuildStep
    NativeImageResourcePatternsBuildItem resources() {
        return NativeImageResourcePatternsBuildItem.builder()
                .includeGlobs("net/thisptr/jackson/jq/jq.json", "tables/CR_*.bin", "tables/Case*.bin")
                .build();
    }

    /** Their tables would otherwise lie among the image's objects, and be resident in a run that uses no jq. */
    @BuildStep
    List<RuntimeInitializedPackageBuildItem> initialiseAtFirstUse() {
        return Stream.of(JQ, "org.joni", "org.jcodings")
                .map(RuntimeInitializedPackageBuildItem::new)
                .toList();
    }
}
