package org.flightstamp.internal.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("protocols", "devices", "journal", "validity", "replay", "daemon", "rack", "analysis", "cli");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("org.flightstamp");

    @Test
    void modulesDependOnlyOnThoseBeforeThem() {
        for (int i = 0; i < MODULES.size() - 1; i++) {
            String[] later = MODULES.subList(i + 1, MODULES.size()).stream()
                    .map(ArchitectureTest::module)
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(module(MODULES.get(i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyDevicesCallNativeCode() {
        noClasses()
                .that()
                .resideOutsideOfPackage(module("devices"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.sun.jna..", "com.fazecast..")
                .check(PRODUCT);
    }

    @Test
    void decodersAndStagesDoNoInputOrOutputAndReadNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage(module("protocols"), module("validity"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.nio.channels..", "java.net..", module("devices"))
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .check(PRODUCT);
    }

    @Test
    void segmentsFitsAndTheArbiterKnowNoProtocol() {
        noClasses()
                .that()
                .resideInAnyPackage("..validity.segment", "..validity.fit", "..validity.arbiter")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(module("protocols"), module("journal"), "..validity.clock", "..validity.stage")
                .check(PRODUCT);
    }

    /** Java ignores a name that matches nothing. */
    @Test
    void theCompilersDirectivesNameRealCode() throws IOException {
        List<String> methods = PRODUCT.stream()
                .flatMap(type -> type.getMethods().stream())
                .map(method -> method.getOwner().getSimpleName() + "." + method.getName())
                .toList();
        assertThat(Pattern.compile("\"\\*(\\w+\\.\\w*)")
                        .matcher(Files.readString(Launched.ROOT.resolve("tools/cli/compiler-directives.json")))
                        .results()
                        .map(name -> name.group(1)))
                .isNotEmpty()
                .allMatch(name -> methods.stream().anyMatch(method -> method.startsWith(name)));
    }

    private static String module(String name) {
        return "org.flightstamp.internal." + name + "..";
    }
}
