package dev.capc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("gui", "cli"),
            List.of("workspace", "report"),
            List.of("document", "traffic", "versions", "graph", "measure", "recorder", "kit"),
            List.of("advice"),
            List.of("replay"),
            List.of("policy"),
            List.of("cost", "cache", "compress", "quality", "tools", "log"),
            List.of("provider", "pricing"),
            List.of("conversation", "text"),
            List.of("support"));
    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("dev.capc");

    private static String[] packages(List<List<String>> rows) {
        return Stream.concat(
                        Stream.of("dev.capc"),
                        rows.stream().flatMap(List::stream).map(name -> "dev.capc." + name + ".."))
                .toArray(String[]::new);
    }

    @Test
    void everyClassIsInARow() {
        classes().should().resideInAnyPackage(packages(ROWS)).check(MAIN);
    }

    @Test
    void noRowUsesOneAboveIt() {
        for (int row = 0; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                noClasses()
                        .that()
                        .resideInAPackage("dev.capc." + name + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(ROWS.subList(0, row)))
                        .check(MAIN);
            }
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.capc.(*)..").should().beFreeOfCycles().check(MAIN);
        slices().matching("dev.capc.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void onlyTheWindowSeesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.capc.gui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(MAIN);
        noClasses()
                .that()
                .resideInAPackage("dev.capc.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.capc.gui..")
                .check(MAIN);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.capc.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(MAIN);
    }

    @Test
    void onlyLiveMeasurementAndTheRecorderUseTheNetwork() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.capc.measure..", "dev.capc.recorder..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("okhttp3..", "java.net.http..", "org.eclipse.jetty..")
                .check(MAIN);
    }
}
