package markovj;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("markovj");

    @Test
    void importsRunDownwardsOnly() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .withOptionalLayers(true)
                .ensureAllClassesAreContainedInArchitecture()
                .layer("hosts")
                .definedBy("markovj.imagej..", "markovj.cli..", "markovj.host..", "markovj.batch..", "markovj.spark..")
                .layer("commands")
                .definedBy("markovj.commands..")
                .layer("io")
                .definedBy("markovj.io..")
                .layer("motion")
                .definedBy("markovj.motion..")
                .layer("traces")
                .definedBy("markovj.traces..")
                .layer("channels")
                .definedBy("markovj.channels..")
                .layer("alignment")
                .definedBy("markovj.alignment..")
                .layer("sorting")
                .definedBy("markovj.sorting..")
                .layer("states")
                .definedBy("markovj.states..")
                .layer("hmm")
                .definedBy("markovj.hmm..")
                .layer("dsp")
                .definedBy("markovj.dsp..")
                .layer("data")
                .definedBy("markovj.data..")
                .whereLayer("commands")
                .mayOnlyAccessLayers(
                        "motion", "channels", "alignment", "traces", "sorting", "states", "hmm", "dsp", "data")
                .whereLayer("io")
                .mayOnlyAccessLayers("hmm", "dsp", "data")
                .whereLayer("motion")
                .mayOnlyAccessLayers("hmm", "dsp", "data")
                .whereLayer("traces")
                .mayOnlyAccessLayers("hmm", "dsp", "data")
                .whereLayer("channels")
                .mayOnlyAccessLayers("hmm", "dsp", "data")
                .whereLayer("alignment")
                .mayOnlyAccessLayers("hmm", "dsp", "data")
                .whereLayer("sorting")
                .mayOnlyAccessLayers("hmm", "dsp", "data")
                .whereLayer("states")
                .mayOnlyAccessLayers("hmm", "dsp", "data")
                .whereLayer("hmm")
                .mayOnlyAccessLayers("dsp", "data")
                .whereLayer("dsp")
                .mayOnlyAccessLayers("data")
                .whereLayer("data")
                .mayNotAccessAnyLayer()
                .check(PRODUCT);
    }

    @Test
    void topLevelPackagesFormNoCycle() {
        slices().matching("markovj.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void onlyTheBridgeKnowsImageJ() {
        noClasses()
                .that()
                .resideOutsideOfPackage("markovj.imagej..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("ij..")
                .check(PRODUCT);
    }

    @Test
    void onlyItsHostKnowsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage("markovj.spark..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(PRODUCT);
    }

    @Test
    void onlyCommandsAndHostsKnowSciJava() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "markovj.commands..", "markovj.imagej..", "markovj.cli..", "markovj.host..", "markovj.batch..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.scijava..")
                .check(PRODUCT);
    }

    @Test
    void methodsAndCommandsTouchNoFileAndNoWindow() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "markovj.io..",
                        "markovj.spark..",
                        "markovj.imagej..",
                        "markovj.cli..",
                        "markovj.host..",
                        "markovj.batch..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.awt..", "javax.swing..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.(RandomAccess)?File.*")
                .check(PRODUCT);
    }
}
