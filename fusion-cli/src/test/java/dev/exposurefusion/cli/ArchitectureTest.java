package dev.exposurefusion.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which module may use which. It lives here because the command is the one module that sees all the others. */
class ArchitectureTest {
    private static final String ROOT = "dev.exposurefusion.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/fixtures/"))
            .importPackages("dev.exposurefusion");

    @ParameterizedTest
    @CsvSource({
        "api, api, jdk.incubator.vector",
        "core, api core, org.slf4j jdk.incubator.vector",
        "metrics, api core metrics, org.slf4j",
        "detail, api core detail, org.slf4j org.ejml",
        "singleimage, api core detail singleimage, org.slf4j",
        "align, api core align, org.slf4j org.ejml",
        "hdr, api core hdr, org.ejml",
        "pipeline, api core metrics detail singleimage align hdr io pipeline, org.slf4j com.google.gson org.yaml.snakeyaml.reader",
        "io, api core io, javax.imageio javax.xml com.twelvemonkeys com.drew io.airlift org.brotli org.slf4j",
        "editor, api core align io pipeline editor, com.sun.net.httpserver com.google.gson",
        "cli, api core metrics detail singleimage align hdr io pipeline editor cli, org.slf4j ch.qos.logback picocli me.tongfei com.google.gson",
    })
    void aModuleUsesOnlyWhatItMay(String module, String modules, String libraries) {
        List<String> allowed = new ArrayList<>(List.of("java..", "org.jspecify..", ""));
        Stream.of(modules.split(" ")).forEach(name -> allowed.add(ROOT + name + ".."));
        Stream.of(libraries.split(" ")).forEach(name -> allowed.add(name + ".."));
        classes()
                .that()
                .resideInAPackage(ROOT + module + "..")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(allowed.toArray(new String[0])))
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "core", "metrics", "detail", "singleimage", "align", "hdr", "io"})
    void internalPackagesStayInTheirModuleUnlessShared(String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + module + "..")
                .should()
                .dependOnClassesThat(resideInAPackage(ROOT + module + ".internal..")
                        .and(resideOutsideOfPackages("..internal.shared")))
                .check(CLASSES);
    }

    @Test
    void onlyIoAndItsUsersTouchTheDesktopModule() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "io..", ROOT + "cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.awt..", "java.beans..", "javax.imageio..", "javax.swing..")
                .check(CLASSES);
    }

    @Test
    void theEngineAndTheJobKnowNoBuiltInPart() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + "core.internal.engine", ROOT + "core.internal.job", ROOT + "core.filter")
                .should()
                .dependOnClassesThat(resideInAPackage(ROOT + "core.internal..")
                        .and(resideOutsideOfPackages(
                                ROOT + "core.internal.engine",
                                ROOT + "core.internal.job",
                                ROOT + "core.internal.shared")))
                .check(CLASSES);
    }

    /** Each of these packages could be moved into a plugin's jar. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "core.internal.additive",
                "core.internal.blend",
                "core.internal.method",
                "core.internal.structure",
                "core.internal.tone",
                "core.internal.weight",
                "detail",
                "metrics",
                "singleimage"
            })
    void builtInPartsUseOnlyWhatAPluginCould(String parts) {
        noClasses()
                .that()
                .resideInAPackage(ROOT + parts + "..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage(ROOT + "*.internal..").and(resideOutsideOfPackages(ROOT + parts + "..")))
                .check(CLASSES);
    }

    @Test
    void theClassesOfCoreFormNoCircle() {
        SliceAssignment byFile = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getName().startsWith(ROOT + "core.")
                        ? SliceIdentifier.of(type.getName().replaceFirst("[$].*", ""))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "the classes of core, each with its nested ones";
            }
        };
        slices().assignedFrom(byFile).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void eachPackageOfIoUsesOnlyThoseBeforeIt() {
        List<String> order = Stream.of(
                        "bytes files colour metadata pixels jpeg png radiance exr tiff raw imageio converters reading folders lenses shared"
                                .split(" "))
                .map(name -> ROOT + "io.internal." + name)
                .toList();
        classes()
                .that()
                .resideInAPackage(ROOT + "io.internal..")
                .should()
                .resideInAnyPackage(order.toArray(new String[0]))
                .check(CLASSES);
        for (int i = 1; i < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(order.subList(0, i).toArray(new String[0]))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(order.get(i))
                    .check(CLASSES);
        }
    }

    @Test
    void onlyTheEngineStartsThreads() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "core.internal.engine", ROOT + "editor", ROOT + "cli")
                .should()
                .callMethod(Thread.class, "start")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Executors.class, ThreadPoolExecutor.class, ForkJoinPool.class, CompletableFuture.class)
                .check(CLASSES);
    }

    @Test
    void thereIsNoNativeCodeAndNoVagueName() {
        noMethods().should().haveModifier(JavaModifier.NATIVE).check(CLASSES);
        noClasses().should().haveNameMatching(".*(Utils?|Helper|Manager|Impl)").check(CLASSES);
    }
}
