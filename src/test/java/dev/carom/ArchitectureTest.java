package dev.carom;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String API = "dev.carom";
    private static final List<List<String>> ROWS = List.of(
            packages("model", "parallel"),
            packages("store"),
            packages("queue", "grid"),
            packages("dynamics"),
            packages("kernel"),
            packages("tiling"),
            packages("engine"),
            packages("setup", "measure", "format"),
            List.of(API),
            packages("runfile"),
            packages("report"),
            packages("run", "analysis"),
            packages("sweep", "bench"),
            packages("api", "cli"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Simulation.class.getProtectionDomain().getCodeSource().getLocation());

    private static List<String> packages(String... names) {
        return Stream.of(names).map(name -> API + "." + name + "..").toList();
    }

    @Test
    void eachPackageUsesOnlyThoseInEarlierRows() {
        List<String> earlier = new ArrayList<>();
        for (List<String> row : ROWS) {
            for (String name : row) {
                String[] allowed =
                        Stream.concat(earlier.stream(), Stream.of(name)).toArray(String[]::new);
                classes()
                        .that()
                        .resideInAPackage(name)
                        .should()
                        .onlyDependOnClassesThat(resideInAnyPackage(allowed).or(resideOutsideOfPackage(API + "..")))
                        .check(CLASSES);
            }
            earlier.addAll(row);
        }
        classes().should().resideInAnyPackage(earlier.toArray(String[]::new)).check(CLASSES);
    }

    /** The module may be missing, so nothing else may load it, or the class that uses it. */
    @Test
    void onlyTheVectorScreensNameTheVectorApi() {
        String screens = ".*[.]Vector(Aim|CellScreen|ListScreen)([$].*)?";
        noClasses()
                .that()
                .haveNameNotMatching(screens)
                .should()
                .dependOnClassesThat(resideInAnyPackage("jdk.incubator..").or(nameMatching(screens)))
                .check(CLASSES);
    }

    @Test
    void libraryNeedsNoneOfTheCommandLinesDependencies() {
        classes()
                .that()
                .resideOutsideOfPackages(packages(
                                "format",
                                "measure",
                                "runfile",
                                "report",
                                "run",
                                "analysis",
                                "sweep",
                                "bench",
                                "api",
                                "cli")
                        .toArray(String[]::new))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        API + "..",
                        "java..",
                        "com.sun.management",
                        "jdk.incubator.vector",
                        "org.agrona..",
                        "org.jctools..",
                        "org.jspecify..")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineKnowsOfATerminal() {
        noClasses()
                .that()
                .resideOutsideOfPackage(API + ".cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "me.tongfei..", "org.jline..")
                .check(CLASSES);
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(CLASSES.stream()
                        .filter(type -> !type.isAnonymousClass())
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** A sub-package counts as a package of its own. */
    @Test
    void noTwoPackagesDependOnEachOther() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
