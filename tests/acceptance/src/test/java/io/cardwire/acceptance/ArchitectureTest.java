package io.cardwire.acceptance;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The dependency rules of docs/contributing.md. */
class ArchitectureTest {
    private static final String PROTOCOLS = "io.cardwire..protocol..";

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("io/cardwire/testing/"))
            .importPackages("io.cardwire");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("app")
                .definedBy("io.cardwire.app..")
                .layer("extension")
                .definedBy("io.cardwire.quarkus..")
                .layer("bdx118")
                .definedBy("io.cardwire.bdx118..")
                .layer("idgetter")
                .definedBy("io.cardwire.idgetter..")
                .layer("outbox")
                .definedBy("io.cardwire.outbox..")
                .layer("chipdrive")
                .definedBy("io.cardwire.chipdrive..")
                .layer("pcsc")
                .definedBy("io.cardwire.pcsc..")
                .layer("relay")
                .definedBy("io.cardwire.relay..")
                .layer("card")
                .definedBy("io.cardwire.card..")
                .layer("device")
                .definedBy("io.cardwire.device..")
                .layer("serial")
                .definedBy("io.cardwire.serial..")
                .whereLayer("app")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("extension")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("bdx118")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("idgetter")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("outbox")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("chipdrive")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("pcsc")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("relay")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("card")
                .mayOnlyBeAccessedByLayers(
                        "app", "bdx118", "idgetter", "chipdrive", "pcsc", "outbox", "relay", "serial")
                .check(PRODUCT);
    }

    @Test
    void theCoreTheOutboxAndPcscKnowNoSerialPort() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.cardwire.device..", "io.cardwire.card..", "io.cardwire.outbox..", "io.cardwire.pcsc..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.cardwire.serial..", "com.fazecast..")
                .check(PRODUCT);
    }

    @Test
    void serialPortsKnowNoCards() {
        noClasses()
                .that()
                .resideInAPackage("io.cardwire.serial..")
                .and()
                .resideOutsideOfPackage("io.cardwire.serial.reader..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.cardwire.card..", "io.cardwire.serial.reader..")
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.cardwire.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial", "bdx118", "idgetter", "chipdrive", "pcsc", "outbox", "quarkus"})
    void internalIsPrivateToItsModule(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.cardwire." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.cardwire." + module + ".internal..")
                .check(PRODUCT);
    }

    @Test
    void theProgramKnowsAReaderOnlyInThatReadersPackage() {
        Set<String> readers = PRODUCT.getPackage("io.cardwire.app.reader").getSubpackages().stream()
                .map(JavaPackage::getRelativeName)
                .collect(toSet());
        assertThat(readers).contains("bdx118", "idgetter", "chipdrive", "pcsc");
        for (String reader : readers) {
            noClasses()
                    .that()
                    .resideInAPackage("io.cardwire.app..")
                    .and()
                    .resideOutsideOfPackage("io.cardwire.app.reader." + reader + "..")
                    .and()
                    .doNotHaveSimpleName("ReaderKinds")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage("io.cardwire." + reader + "..", "io.cardwire.app.reader." + reader + "..")
                    .check(PRODUCT);
        }
    }

    @Test
    void noPackageIsAHeap() {
        Map<String, Long> files = PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.getPackageName().equals("io.cardwire.card")) // the model's types are one family
                .filter(type -> !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getPackageName, counting()));
        assertThat(files)
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(21));
    }

    @Test
    void componentsKnowNoQuarkus() {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.cardwire.app..", "io.cardwire.quarkus..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..quarkus..", "org.graalvm..", "jakarta.enterprise..", "jakarta.inject..")
                .check(PRODUCT);
    }

    @Test
    void theCardModelNeedsOnlyTheJdkAndJacksonsParser() {
        String[] model = {"io.cardwire.card", "io.cardwire.card.eid", "io.cardwire.card.json"};
        classes()
                .that()
                .resideInAnyPackage(model)
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(model)
                        .or(resideInAnyPackage(
                                "java..",
                                "javax.crypto..",
                                "org.jspecify..",
                                "com.fasterxml.jackson.annotation",
                                "com.fasterxml.jackson.core")))
                .check(PRODUCT);
    }

    @Test
    void protocolsKnowNoCamelAndNoPort() {
        noClasses()
                .that()
                .resideInAPackage(PROTOCOLS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.camel..", "com.fazecast..", "org.slf4j..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage(PROTOCOLS)
                .and()
                .resideOutsideOfPackage("io.cardwire.serial..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.cardwire.serial..")
                .check(PRODUCT);
    }

    @Test
    void protocolsDoNoInputOrOutputAndHaveNoThread() {
        noClasses()
                .that()
                .resideInAPackage(PROTOCOLS)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(?!ByteArrayOutputStream|Serializable).*"
                        + "|java\\.(net|nio\\.file|nio\\.channels)\\..*"
                        + "|java\\.util\\.concurrent\\.(?!TimeUnit).*"
                        + "|java\\.lang\\.(Thread|Process).*|java\\.util\\.Timer.*")
                .check(PRODUCT);
    }

    @Test
    void protocolsAreToldTheTime() {
        noClasses()
                .that()
                .resideInAPackage(PROTOCOLS)
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "it is a clock",
                        access -> access.getTarget()
                                .getFullName()
                                .matches("java\\.lang\\.System\\.(nanoTime|currentTimeMillis).*"
                                        + "|java\\.time\\.(\\w+\\.now\\(|Clock\\.|InstantSource\\.).*")))
                .check(PRODUCT);
    }
}
