package org.fairpoints;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/reference/architecture.md, whose table is the one list of packages. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.fairpoints");

    private static List<String> documented() throws IOException {
        return Pattern.compile("(?m)^\\| `([\\w.]+)` \\|")
                .matcher(Files.readString(Path.of("docs/reference/architecture.md")))
                .results()
                .map(row -> "org.fairpoints." + row.group(1))
                .toList();
    }

    @Test
    void theDocsListEveryPackage() throws IOException {
        assertThat(CLASSES.stream().map(type -> type.getPackageName()).distinct())
                .containsExactlyInAnyOrderElementsOf(documented());
    }

    @Test
    void aPackageImportsOnlyThoseAboveIt() throws IOException {
        List<String> packages = documented();
        for (int index = 0; index + 1 < packages.size(); index++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(index))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(
                            packages.subList(index + 1, packages.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void frameworksStayInTheDoors() throws IOException {
        List<String> packages = documented();
        noClasses()
                .that()
                .resideInAnyPackage(packages.subList(0, packages.indexOf("org.fairpoints.app.documents"))
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "io.quarkus..", "jakarta..", "picocli..", "io.vertx..", "io.smallrye..")
                        // Qute is a plain library, which needs no server.
                        .and(JavaClass.Predicates.resideOutsideOfPackage("io.quarkus.qute..")))
                .check(CLASSES);
    }

    @Test
    void noResultDependsOnThePlatformsMathLibrary() {
        Set<String> inexact = Set.of("exp", "expm1", "log", "log1p", "log10", "pow", "sin", "cos", "random");
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.describe(
                        "an inexact method of Math",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class) && inexact.contains(call.getName())))
                .check(CLASSES);
    }
}
