package org.antinode.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Services meet only through Kafka, and the mathematics knows nothing of any of them. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.antinode");

    @Test
    void eachModuleUsesOnlyThoseBeneathIt() {
        Architectures.LayeredArchitecture modules =
                Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String module :
                List.of("dynamics", "contracts", "ingest", "analytics", "tuner", "records", "dashboard", "app")) {
            modules = modules.layer(module).definedBy("org.antinode." + module + "..");
        }
        modules.whereLayer("dynamics")
                .mayNotAccessAnyLayer()
                .whereLayer("contracts")
                .mayOnlyAccessLayers("dynamics")
                .whereLayer("ingest")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("analytics")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("tuner")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("records")
                .mayOnlyBeAccessedByLayers("dashboard", "app")
                .whereLayer("dashboard")
                .mayOnlyBeAccessedByLayers("app")
                .whereLayer("app")
                .mayNotBeAccessedByAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void theMathematicsHasNoFrameworkFileOrSocket() {
        noClasses()
                .that()
                .resideInAPackage("org.antinode.dynamics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..",
                        "io.micronaut..",
                        "com.fasterxml..",
                        "java.nio.file..",
                        "java.net..",
                        "java.sql..")
                .check(PRODUCT);
    }
}
