package io.tracklet.it;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Random;
import java.util.Set;
import org.apache.flink.annotation.Internal;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/testing/"))
          .importPackages("io.tracklet");

  /** Math may round these differently on each CPU; StrictMath does not. */
  private static final Set<String> INEXACT =
      Set.of(
          "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp", "expm1", "log", "log10",
          "log1p", "pow", "hypot", "cbrt", "sinh", "cosh", "tanh", "random");

  @Test
  void theCoreDependsOnEjmlAlone() {
    classes()
        .that()
        .resideInAPackage("io.tracklet.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.tracklet.core..", "java..", "org.ejml..", "org.jspecify..", "jdk.incubator.vector")
        .check(PRODUCT);
  }

  @Test
  void theJobKnowsNeitherTheCommandLineNorTheBroker() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.tracklet.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.tracklet.cli..", "picocli..", "kafka..")
        .check(PRODUCT);
  }

  @Test
  void onePackageKnowsTheKafkaConnectorsInternals() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.tracklet.flink.internal.kafka.connector")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.apache.flink.connector.kafka..")
                .and(resideInAPackage("..internal..").or(annotatedWith(Internal.class))))
        .check(PRODUCT);
  }

  @Test
  void visionKnowsNothingOfFlink() {
    noClasses()
        .that()
        .resideInAPackage("io.tracklet.vision..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.tracklet.flink..", "org.apache.flink..")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("io.tracklet.core.(**)").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("io.tracklet.flink.internal.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theCoreHasNoStaticVariables() {
    fields()
        .that()
        .areDeclaredInClassesThat()
        .resideInAPackage("io.tracklet.core..")
        .and()
        .areStatic()
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  @Test
  void theCoreGivesTheSameBitsAtAnyTimeOnAnyCpu() {
    noClasses()
        .that()
        .resideInAPackage("io.tracklet.core..")
        .should()
        .callMethodWhere(DescribedPredicate.describe("it varies", ArchitectureTest::varies))
        .orShould()
        .callConstructor(Random.class)
        .check(PRODUCT);
  }

  private static boolean varies(JavaMethodCall call) {
    return Set.of("now", "nanoTime", "currentTimeMillis").contains(call.getName())
        || (call.getTargetOwner().isEquivalentTo(Math.class) && INEXACT.contains(call.getName()));
  }
}
