package org.spmesr.model;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.spmesr.model.physics.Mechanism;

/** The rules that docs/architecture.md gives for the model's inner packages. */
class LayersTest {
  private static final String ROOT = "org.spmesr.model.";

  /** From the top down. */
  private static final List<String> PACKAGES =
      List.of(
          "cycling",
          "relay",
          "network",
          "spme",
          "dfn",
          "electrochemistry",
          "solver",
          "ageing",
          "components",
          "physics",
          "state",
          "curve",
          "codec",
          "numerics");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.spmesr.model");

  @Test
  void eachPackageUsesOnlyThoseBelowIt() {
    assertEquals(
        Set.of(),
        CLASSES.stream()
            .map(type -> type.getPackageName())
            .filter(
                name -> name.startsWith(ROOT) && !PACKAGES.contains(name.substring(ROOT.length())))
            .collect(Collectors.toSet()),
        "packages without a place");
    for (int i = 1; i < PACKAGES.size(); i++) {
      String[] above =
          PACKAGES.subList(0, i).stream().map(name -> ROOT + name).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(ROOT + PACKAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheTwoTopPackagesSeeAWholeCell() {
    noClasses()
        .that()
        .resideInAnyPackage(PACKAGES.stream().skip(2).map(ROOT::concat).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Cell.class, CellState.class)
        .check(CLASSES);
  }

  @Test
  void theSolverSeesAModelOnlyThroughItsInterface() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "solver")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ROOT + "ageing", ROOT + "components")
        .check(CLASSES);
  }

  @Test
  void noModelNamesAMechanism() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + "spme", ROOT + "dfn", ROOT + "electrochemistry")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Mechanism.class)
        .check(CLASSES);
  }
}
