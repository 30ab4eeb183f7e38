package dev.exposurefusion.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The four stages, and what may use them. */
class PipelineArchitectureTest {
    private static final String PIPELINE = "dev.exposurefusion.pipeline.";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.exposurefusion.pipeline");

    /** A pipeline makes batches and edits, and they run pipelines, so these count as one. */
    private static final String ENTRY_POINTS = "Pipeline|Edit|WhiteBalance|Batch|BatchRun|Series";

    private static String named(String names) {
        return PIPELINE + "(" + names + ")([$].*)?";
    }

    @Test
    void theClassesFormNoCircle() {
        SliceAssignment byFile = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String file = type.getName().replaceFirst("[$].*", "");
                return !file.startsWith(PIPELINE)
                        ? SliceIdentifier.ignore()
                        : SliceIdentifier.of(file.matches(named(ENTRY_POINTS)) ? "entry points" : file);
            }

            @Override
            public String getDescription() {
                return "the classes of the pipeline";
            }
        };
        slices().assignedFrom(byFile).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void eachStageIsAValue() {
        classes().that().haveSimpleNameEndingWith("Stage").should().beRecords().check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "ReadStage, PrepareStage|RenderStage|GeometryStage|WriteStage|Picture",
        "PrepareStage, RenderStage|GeometryStage|WriteStage|Picture",
        "RenderStage|GeometryStage|Merging,  ReadStage|WriteStage",
        "WriteStage, ReadStage|PrepareStage|RenderStage|FrameSource"
    })
    void aStageKnowsOnlyItsInput(String stage, String others) {
        noClasses()
                .that()
                .haveNameMatching(named(stage))
                .should()
                .dependOnClassesThat()
                .haveNameMatching(named(others + "|StageCache"))
                .check(CLASSES);
    }

    @Test
    void onlyTheJobRunsStages() {
        classes()
                .that()
                .haveSimpleNameEndingWith("Stage")
                .should()
                .onlyHaveDependentClassesThat()
                .haveNameMatching(named("Job|StreamedStack|.*Stage"))
                .check(CLASSES);
    }
}
