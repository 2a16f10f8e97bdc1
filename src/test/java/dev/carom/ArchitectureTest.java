package dev.carom;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String API = "dev.carom";
    private static final List<List<String>> ROWS = List.of(
            packages("model"),
            packages("store"),
            packages("queue", "grid"),
            packages("dynamics"),
            packages("kernel"),
            packages("tiling"),
            packages("setup", "measure", "format"),
            List.of(API),
            packages("report", "run"),
            packages("cli"));

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(API);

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
    void onlyTheVectorScreenNamesTheVectorApi() {
        noClasses()
                .that()
                .doNotHaveSimpleName("VectorScreen")
                .should()
                .dependOnClassesThat(resideInAnyPackage("jdk.incubator..").or(simpleName("VectorScreen")))
                .check(CLASSES);
    }

    @Test
    void libraryNeedsNoneOfTheCommandLinesDependencies() {
        classes()
                .that()
                .resideOutsideOfPackages(packages("report", "run", "cli").toArray(String[]::new))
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
}
