package dev.exposurefusion.testkit;

import static dev.exposurefusion.testkit.BrokenPlugins.blender;
import static dev.exposurefusion.testkit.BrokenPlugins.constant;
import static dev.exposurefusion.testkit.BrokenPlugins.finisher;
import static dev.exposurefusion.testkit.BrokenPlugins.kernel;
import static dev.exposurefusion.testkit.BrokenPlugins.method;
import static dev.exposurefusion.testkit.BrokenPlugins.metric;
import static dev.exposurefusion.testkit.BrokenPlugins.remapper;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import dev.exposurefusion.testkit.RunningAverage.Flaw;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class BrokenPluginsTest {
    @TestFactory
    Stream<DynamicTest> eachFaultIsCaughtAndNamed() {
        return faults().stream()
                .map(fault -> DynamicTest.dynamicTest(
                        fault.clause + ": " + fault.message,
                        () -> assertThatThrownBy(() -> Contracts.check(Contracts.of(fault.plugin, false), fault.clause))
                                .isInstanceOf(AssertionError.class)
                                .hasMessageContaining(fault.message)));
    }

    @Test
    void everyClauseHasAPluginThatBreaksIt() {
        Set<String> clauses = Stream.of(
                        WeightMetricContract.class,
                        RemapperContract.class,
                        BlenderContract.class,
                        RunningBlenderContract.class,
                        PyramidContract.class,
                        FinisherContract.class,
                        FusionMethodContract.class)
                .flatMap(contract -> Contracts.clauses(contract).stream())
                .collect(Collectors.toSet());
        assertThat(faults()).extracting(Fault::clause).hasSameElementsAs(clauses);
    }

    private static List<Fault> faults() {
        WeightMetric beyondMargin =
                kernel((rows, luma) -> RowMath.clamp(rows.in(luma, 0, rows.y() + 1), 0, 1, rows.out(0)));
        WeightMetric changingInput = kernel((rows, luma) -> {
            RowMath.clamp(rows.in(luma, 0), 0, 1, rows.out(0));
            rows.in(luma, 0)[0] += 0.25f;
        });
        Blender first = blender(frames -> frames.get(0).samples());
        Blender dimming = blender(frames -> frames.get(0).samples().curve(sample -> 0.99 * sample));
        return List.of(
                new Fault(constant("Not Typable", 1), "hasNamesThatUsersCanType", "lower-case"),
                new Fault(constant("broken", Float.NaN), "fusesAnyBracket", "NaN"),
                new Fault(constant("broken", -1), "fusesAnyBracket", "negative"),
                new Fault(constant("broken", Float.NaN), "weighsOneFrame", "NaN"),
                new Fault(constant("broken", -1), "weighsOneFrame", "0 or more"),
                new Fault(metric("broken", frame -> Planes.constant(1, 1, 1)), "weighsOneFrame", "size"),
                new Fault(beyondMargin, "kernelsKeepTheRules", "beyond its stated margin"),
                new Fault(changingInput, "kernelsKeepTheRules", "changed a row of its input"),
                new Fault(finisher(BrokenPluginsTest::unwritten), "kernelsKeepTheRules", "unwritten"),
                new Fault(BrokenPlugins.countingRows(), "kernelsKeepTheRules", "differently the second time"),
                new Fault(BrokenPlugins.countingCalls(), "remembersNothingOfEarlierJobs", "mutable state"),
                new Fault(BrokenPlugins.countingRows(), "givesTheSameBytesOnManyThreads", "depends on the threads"),
                new Fault(
                        BrokenPlugins.sharingAWorkArray(), "givesTheSameBytesOnManyThreads", "depends on the threads"),
                new Fault(
                        metric("broken", frame -> BrokenPlugins.flat(frame, frame.source())),
                        "weighsEqualFramesEqually",
                        "is off by 1"),
                new Fault(
                        remapper(frame -> Frame.of(frame.source(), frame.name(), frame.picture())),
                        "keepsSourcesAndMasks",
                        "lost its mask"),
                new Fault(remapper(frame -> Frame.of(9, "", frame.picture())), "keepsSourcesAndMasks", "source is 9"),
                new Fault(
                        remapper(frame -> frame.withPicture(frame.picture().curve(Math::log))),
                        "fusesAnyBracket",
                        "remapper"),
                new Fault(dimming, "equalFramesGiveThatFrame", "is off by"),
                new Fault(first, "followsTheWeights", "is off by"),
                new Fault(new RunningAverage(Flaw.DIVIDES_BY_ZERO), "fusesAnyBracketInTurn", "not finite"),
                new Fault(new RunningAverage(Flaw.BLENDS_OTHERWISE_AT_ONCE), "givesTheSameInTurnAsAtOnce", "is off by"),
                new Fault(
                        new RunningAverage(Flaw.TAKES_WEIGHTS_TO_SUM_TO_ONE),
                        "countsOnlyTheRatiosOfWeights",
                        "is off by"),
                new Fault(new RunningAverage(Flaw.SHARES_ITS_SUMS), "keepsItsTotalsApart", "beside another is off by"),
                new Fault(new RunningAverage(Flaw.STORES_NOTHING), "keepsNoFrame", "still holds a frame"),
                new Fault(BrokenPlugins.gainingPyramid(), "halvesAndKeepsFlatPicturesFlat", "reduced is off by"),
                new Fault(BrokenPlugins.gainingPyramid(), "weightsSumToOneAtEveryLevel", "level 1 is off by"),
                new Fault(finisher(fused -> fused.curve(Math::sqrt)), "acceptsABlendThatOvershoots", "NaN"),
                new Fault(method(Recipe.empty().blender(first)), "ignoresTheOrderOfTheFrames", "reversing"),
                new Fault(method(Recipe.empty().metric(changingInput)), "kernelsKeepTheRules", "changed a row"));
    }

    private static Raster unwritten(Raster fused) {
        return Raster.compute(fused.channels(), 0, List.of(fused), rows -> rows.out(0)[0] = 1);
    }

    private record Fault(Plugin plugin, String clause, String message) {}
}
