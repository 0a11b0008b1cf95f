package io.evenhand.release;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the direction of dependencies in all modules, and what the library may not touch. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/shaded/"))
          .importPackages("io.evenhand");

  /** A package, with those within it, may use only the ones before it. "" is io.evenhand itself. */
  private static final List<String> LAYERS =
      List.of(
          "solver",
          "qe",
          "volume",
          "api",
          "frontend.text",
          "frontend.program",
          "frontend.language",
          "frontend.model",
          "frontend.drift",
          "frontend.packed",
          "frontend.data",
          "frontend.fit",
          "frontend.verify",
          "frontend.choices",
          "frontend.worst",
          "frontend.repair",
          "frontend.simulate",
          "frontend.roles",
          "frontend.rows",
          "frontend.whatif",
          "frontend.audit",
          "frontend.explain",
          "frontend.report",
          "",
          "frontend.cli");

  private static final String[] PUBLIC = {
    "io.evenhand",
    "io.evenhand.api",
    "io.evenhand.solver",
    "io.evenhand.solver.smtlib",
    "io.evenhand.qe"
  };

  private static final Pattern OUTSIDE_WORLD =
      Pattern.compile(
          String.join(
              "|",
              "java\\.io\\.(File\\w*|RandomAccessFile|Console)#.*",
              "java\\.(nio\\.file|nio\\.channels|net|util\\.logging)\\..*",
              "java\\.lang\\.(Thread|ProcessBuilder)#.*",
              "java\\.lang\\.System#(?!(arraycopy|nanoTime|identityHashCode)$).*",
              "java\\.lang\\.Runtime#(?!(getRuntime|\\w+Memory)$).*",
              "java\\.lang\\.(Integer#getInteger|Long#getLong|Boolean#getBoolean)",
              "java\\.util\\.concurrent\\.(Executors|ForkJoin\\w+|\\w*ThreadPoolExecutor)#.*",
              "java\\.util\\.(Timer#.*|Locale#[gs]etDefault)",
              "java\\..*#(parallel|parallelStream|parallelSort|\\w+Async|printStackTrace)"));

  /** These may differ in the last place between JVMs; StrictMath's do not. */
  private static final Pattern LOOSE_MATH =
      Pattern.compile(
          "java\\.lang\\.Math#(exp|expm1|log|log10|log1p|pow|cbrt|hypot|a?sinh?|a?cosh?|a?tan[h2]?|random)");

  private static int layer(JavaClass type) {
    String name = type.getPackageName() + ".";
    for (int i = 0; i < LAYERS.size(); i++) {
      if (LAYERS.get(i).isEmpty()
          ? name.equals("io.evenhand.")
          : name.startsWith("io.evenhand." + LAYERS.get(i) + ".")) {
        return i;
      }
    }
    return -1;
  }

  @Test
  void dependenciesPointOneWay() {
    Set<String> faults = new TreeSet<>();
    Set<Integer> seen = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      assertTrue(layer(type) >= 0, type.getPackageName() + " has no place among the layers");
      seen.add(layer(type));
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        if (layer(dependency.getTargetClass()) > layer(type)) {
          faults.add(dependency.getDescription());
        }
      }
    }
    assertEquals(Set.of(), faults);
    assertTrue(seen.containsAll(List.of(0, 1, 2)), "the other modules were not read");
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoTopLevelClassesShareAName() {
    Map<String, String> homes = new HashMap<>();
    Set<String> faults = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      if (type.isTopLevelClass() && !type.getSimpleName().equals("package-info")) {
        String other = homes.put(type.getSimpleName(), type.getName());
        if (other != null) {
          faults.add(type.getName() + " and " + other);
        }
      }
    }
    assertEquals(Set.of(), faults);
  }

  @Test
  void everyPackageHasItsInfoAndIsNullMarked() {
    Set<String> faults = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      if (!type.getPackage().isAnnotatedWith(NullMarked.class)) {
        faults.add(type.getPackageName());
      }
    }
    assertEquals(Set.of(), faults, "these need a package-info.java");
  }

  @Test
  void theValueTypesUseNothingInternal() {
    noClasses()
        .that()
        .resideInAPackage("io.evenhand.api")
        .should()
        .dependOnClassesThat(
            resideInAPackage("io.evenhand..").and(resideInAnyPackage(PUBLIC).negate()))
        .check(CLASSES);
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    Set<String> faults = new TreeSet<>();
    for (JavaClass type : CLASSES.that(resideInAnyPackage(PUBLIC))) {
      for (JavaMember member : type.getMembers()) {
        if (type.getModifiers().contains(JavaModifier.PUBLIC)
            && member.getModifiers().contains(JavaModifier.PUBLIC)) {
          for (JavaClass named : member.getAllInvolvedRawTypes()) {
            if (layer(named) >= 0 && !List.of(PUBLIC).contains(named.getPackageName())) {
              faults.add(member.getFullName());
            }
          }
        }
      }
    }
    assertEquals(Set.of(), faults);
  }

  @Test
  void onlyTheCommandLineTouchesFilesThreadsPropertiesAndTheTerminal() {
    forbidOutsideTheCommandLine(OUTSIDE_WORLD);
  }

  @Test
  void theLibraryComputesTheSameOnEveryJvm() {
    forbidOutsideTheCommandLine(LOOSE_MATH);
  }

  private static void forbidOutsideTheCommandLine(Pattern members) {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.evenhand.frontend.cli")
        .should()
        .accessTargetWhere(
            describe(
                "it matches " + members,
                (JavaAccess<?> access) ->
                    members
                        .matcher(access.getTargetOwner().getName() + "#" + access.getName())
                        .matches()))
        .check(CLASSES);
  }
}
