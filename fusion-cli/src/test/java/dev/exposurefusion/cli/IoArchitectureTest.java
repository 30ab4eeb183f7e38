package dev.exposurefusion.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;

/** The dependencies between the classes of {@code fusion-io}. */
class IoArchitectureTest {
    private static final String IO = "dev.exposurefusion.io";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages(IO);

    @Test
    void noTopLevelClassesDependOnEachOtherInACircle() {
        SliceAssignment byTopLevelClass = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String name = topLevelName(type);
                return name.startsWith(IO + ".") ? SliceIdentifier.of(name) : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "top-level classes";
            }
        };
        slices().assignedFrom(byTopLevelClass).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theInternalsUseTheValuesButNotTheEntryPoints() {
        DescribedPredicate<JavaClass> values = DescribedPredicate.describe(
                "are values",
                type -> topLevelName(type)
                        .matches(
                                IO
                                        + "[.](Extent|ImageFileException|ImageFormat|ReadOptions|TiffCompression|WriteOptions)"));
        noClasses()
                .that()
                .resideInAPackage(IO + ".internal..")
                .should()
                .dependOnClassesThat(resideInAPackage(IO).and(not(values)))
                .check(CLASSES);
        noClasses()
                .that(values)
                .should()
                .dependOnClassesThat(resideInAPackage(IO + "..")
                        .and(resideOutsideOfPackages("..internal.bytes", "..internal.files"))
                        .and(not(values)))
                .because("the codecs use them")
                .check(CLASSES);
    }

    private static String topLevelName(JavaClass type) {
        return type.getBaseComponentType().getName().replaceFirst("[$].*", "");
    }
}
