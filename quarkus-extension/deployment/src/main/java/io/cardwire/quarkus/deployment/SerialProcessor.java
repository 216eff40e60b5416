package io.cardwire.quarkus.deployment;

import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.BytecodeTransformerBuildItem;
import io.quarkus.deployment.builditem.FeatureBuildItem;
import io.quarkus.deployment.builditem.nativeimage.JniRuntimeAccessBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.deployment.builditem.nativeimage.RuntimeInitializedPackageBuildItem;
import io.quarkus.deployment.pkg.steps.NativeOrNativeSourcesBuild;
import java.util.List;

/** What jSerialComm needs in a native executable; its jar carries no GraalVM metadata. */
class SerialProcessor {
    private static final String LIBRARY = "com.fazecast.jSerialComm";

    @BuildStep
    FeatureBuildItem feature() {
        return new FeatureBuildItem("cardwire");
    }

    /** Its static initialiser loads the C library, which must happen on the machine that has the ports. */
    @BuildStep
    RuntimeInitializedPackageBuildItem initialiseAtRunTime() {
        return new RuntimeInitializedPackageBuildItem(LIBRARY);
    }

    /** The C library constructs ports, reads and writes their fields, and throws exceptions. */
    @BuildStep
    List<JniRuntimeAccessBuildItem> reachedFromC() {
        return List.of(
                new JniRuntimeAccessBuildItem(true, false, true, LIBRARY + ".SerialPort"),
                new JniRuntimeAccessBuildItem(true, false, false, Exception.class.getName()));
    }

    /** Both architectures, because a build in a container may be for another one than Maven runs on. */
    @BuildStep
    NativeImageResourceBuildItem libraries() {
        return new NativeImageResourceBuildItem("Linux/x86_64/libjSerialComm.so", "Linux/armv8_64/libjSerialComm.so");
    }

    @BuildStep(onlyIf = NativeOrNativeSourcesBuild.class)
    BytecodeTransformerBuildItem withoutAndroid() {
        return new BytecodeTransformerBuildItem(
                LIBRARY + ".android.AndroidPort", (name, next) -> new AndroidRemover(next));
    }
}
