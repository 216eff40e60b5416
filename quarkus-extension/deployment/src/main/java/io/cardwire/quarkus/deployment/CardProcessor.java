package io.cardwire.quarkus.deployment;

import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.nativeimage.NativeImageResourceBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import java.lang.reflect.Modifier;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.jboss.jandex.ClassInfo;

/** What the card model needs in a native executable, where the application has it. */
class CardProcessor {
    private static final String MODEL = "io.cardwire.card";

    /** Simple finds the accessors in <code>${body.eid.name}</code> by reflection, and Jackson its annotations. */
    @BuildStep
    void readableByExpressions(CombinedIndexBuildItem index, BuildProducer<ReflectiveClassBuildItem> reflection) {
        for (ClassInfo type : index.getIndex().getClassesInPackage(MODEL)) {
            if (Modifier.isPublic(type.flags())) {
                reflection.produce(ReflectiveClassBuildItem.builder(type.name().toString())
                        .constructors()
                        .methods()
                        .fields()
                        .build());
            }
        }
    }

    /** A YAML route declares a configured data format as a bean, by its class name. */
    @BuildStep
    void dataFormatsAsBeans(CombinedIndexBuildItem index, BuildProducer<ReflectiveClassBuildItem> reflection) {
        index.getIndex().getKnownClasses().stream()
                .map(type -> type.name().toString())
                .filter(name -> name.matches("io\\.cardwire\\..*(DataFormat|\\.PrDisplayCommand)"))
                .forEach(name -> reflection.produce(ReflectiveClassBuildItem.builder(name)
                        .constructors()
                        .methods()
                        .build()));
    }

    /** Camel loads a Kamelet from the class path when a route first names it. */
    @BuildStep
    NativeImageResourceBuildItem kamelets(CurateOutcomeBuildItem application) {
        List<String> files = new ArrayList<>();
        application.getApplicationModel().getRuntimeDependencies().stream()
                .filter(dependency -> dependency.getGroupId().equals("io.cardwire"))
                .forEach(jar -> jar.getContentTree().walk(file -> files.add(file.getRelativePath("/"))));
        files.removeIf(file -> !file.endsWith(".kamelet.yaml"));
        return new NativeImageResourceBuildItem(files);
    }

    /** The types that those accessors return, as in <code>${body.eid.birthDate.year}</code>. */
    @BuildStep
    ReflectiveClassBuildItem valuesReadableByExpressions() {
        return ReflectiveClassBuildItem.builder(
                        String.class, Instant.class, LocalDate.class, YearMonth.class, Year.class)
                .methods()
                .build();
    }
}
