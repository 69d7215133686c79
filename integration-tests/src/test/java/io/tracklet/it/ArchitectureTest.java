package io.tracklet.it;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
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
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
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
  void dependenciesPointInward() {
    Map<String, List<String>> mayUse =
        Map.of(
            "vision", List.of("core"),
            "formats", List.of("core", "schemas"),
            "flink", List.of("core", "schemas", "vision", "formats"),
            "lab", List.of("core", "formats"),
            "viewer", List.of("core", "vision", "formats"));
    mayUse.forEach(
        (module, inner) ->
            noClasses()
                .that()
                .resideInAPackage("io.tracklet." + module + "..")
                .should()
                .dependOnClassesThat(
                    resideInAPackage("io.tracklet..")
                        .and(
                            resideOutsideOfPackages(
                                Stream.concat(Stream.of(module), inner.stream())
                                    .map(name -> "io.tracklet." + name + "..")
                                    .toArray(String[]::new))))
                .check(PRODUCT));
  }

  @Test
  void visionKnowsNothingOfFlink() {
    noClasses()
        .that()
        .resideInAPackage("io.tracklet.vision..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(PRODUCT);
  }

  @Test
  void formatsTheLabAndTheViewerHaveNoOperatorsSourcesOrSinks() {
    noClasses()
        .that()
        .resideInAnyPackage("io.tracklet.formats..", "io.tracklet.lab..", "io.tracklet.viewer..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.flink.api..",
            "org.apache.flink.connector..",
            "org.apache.flink.runtime..",
            "org.apache.flink.streaming..")
        .check(PRODUCT);
  }

  @Test
  void packagesHaveNoCycles() {
    for (String module :
        List.of("core", "vision.internal", "formats.internal", "flink.internal", "lab.internal")) {
      slices().matching("io.tracklet." + module + ".(**)").should().beFreeOfCycles().check(PRODUCT);
    }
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
