package io.cardwire.quarkus.deployment;

import io.quarkus.bootstrap.classloading.QuarkusClassLoader;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.annotations.BuildSteps;
import io.quarkus.deployment.builditem.nativeimage.JniRuntimeAccessBuildItem;
import io.quarkus.deployment.builditem.nativeimage.JniRuntimeAccessFieldBuildItem;
import io.quarkus.deployment.builditem.nativeimage.JniRuntimeAccessMethodBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.RuntimeInitializedPackageBuildItem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.Buffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** What JNA needs in a native executable, where the application has {@code pcsc:}. Its jar carries no GraalVM metadata. */
@BuildSteps(onlyIf = JnaProcessor.HasPcsc.class)
class JnaProcessor {
    private static final String JNA = "com.sun.jna";

    static final class HasPcsc implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            return QuarkusClassLoader.isClassPresentAtRuntime("io.cardwire.pcsc.PcscComponent");
        }
    }

    /** So nothing is loaded until a route or a command uses PC/SC. */
    @BuildStep
    RuntimeInitializedPackageBuildItem initialiseAtRunTime() {
        return new RuntimeInitializedPackageBuildItem(JNA);
    }

    /** Both architectures, because a build in a container may be for another one than Maven runs on. */
    @BuildStep
    NativeImageResourceBuildItem libraries() {
        return new NativeImageResourceBuildItem(
                "com/sun/jna/linux-x86-64/libjnidispatch.so", "com/sun/jna/linux-aarch64/libjnidispatch.so");
    }

    @BuildStep
    ReflectiveClassBuildItem lookedUpByName() {
        return ReflectiveClassBuildItem.builder(Buffer.class)
                .constructors(false)
                .build();
    }

    /** JNA's C library looks all of these up as it loads. Whole classes would bring AWT into the binary. */
    @BuildStep
    void reachedFromC(
            BuildProducer<JniRuntimeAccessBuildItem> classes,
            BuildProducer<JniRuntimeAccessMethodBuildItem> methods,
            BuildProducer<JniRuntimeAccessFieldBuildItem> fields)
            throws IOException {
        for (String line : members()) {
            List<String> words = List.of(line.split("[ (),]+"));
            String type = words.get(0);
            classes.produce(new JniRuntimeAccessBuildItem(false, false, false, type));
            if (line.endsWith(")")) {
                String[] parameters = words.subList(2, words.size()).toArray(String[]::new);
                methods.produce(new JniRuntimeAccessMethodBuildItem(type, words.get(1), parameters));
            } else {
                words.stream().skip(1).forEach(name -> fields.produce(new JniRuntimeAccessFieldBuildItem(type, name)));
            }
        }
    }

    private static List<String> members() throws IOException {
        try (InputStream list = Objects.requireNonNull(JnaProcessor.class.getResourceAsStream("jna-members.txt"))) {
            return new String(list.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        }
    }
}
