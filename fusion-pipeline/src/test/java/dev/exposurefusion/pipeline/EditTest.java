package dev.exposurefusion.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.core.StructureParameters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class EditTest {
    private static final Inputs ROOM = Inputs.images(Pictures.room(150, 100, 0.2, 1, 6));

    @TempDir
    Path folder;

    /** A stranger's blender, with one parameter that its analysis reads and one that it does not. */
    private static final class Counting implements Blender {
        static final Parameter<Integer> FRAME = Parameter.integer("frame", 0, 0, 2, "");
        static final Parameter<Double> GAIN = Parameter.number("gain", 1, 0, 2, "");

        int analyses;

        @Override
        public String name() {
            return "counting";
        }

        @Override
        public String description() {
            return "Shows one frame.";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(FRAME, GAIN);
        }

        @Override
        public Raster blend(List<Frame> frames, List<Raster> weights, Pyramid pyramid, Context context) {
            Raster chosen = context.reused(Raster.class, own -> {
                analyses++;
                return own.engine().store(frames.get(own.get(FRAME)).samples());
            });
            return Planes.linear(chosen, context.get(GAIN).floatValue(), 0);
        }
    }

    @Test
    void onlyWhatAChangeAffectsIsRedone() {
        Counting blender = new Counting();
        List<String> steps = new ArrayList<>();
        try (Edit edit = Pipeline.standard()
                .method(Fusion.builder().blender(blender).build())
                .onStep(steps::add)
                .edit(ROOM)) {
            double full = Pictures.meanLuma(edit.preview(80));
            steps.clear();

            assertThat(Pictures.meanLuma(edit.with("gain", 0.5).preview(80))).isCloseTo(full / 2, within(0.005));
            assertThat(blender.analyses).isEqualTo(1);
            assertThat(Pictures.meanLuma(edit.with("frame", 2).preview(80))).isGreaterThan(2 * full);
            assertThat(blender.analyses).isEqualTo(2);
            assertThat(steps).containsOnly("fusing");
        }
    }

    @Test
    void aLargeBracketsPreviewRegionAndSmallExportAgreeWithAFreshJob() {
        Inputs inputs = Inputs.files(Uploads.write(Pictures.room(2000, 1336, 0.2, 1, 6), folder, "a%d.jpg"));
        Image fresh = Pipeline.standard().with("shadows", 0.4).fuse(inputs).image();
        try (Edit opened = Pipeline.standard().edit(inputs)) {
            assertThat(opened.preview(900).width()).isEqualTo(900);
            Edit edit = opened.with("shadows", 0.4);

            assertThat(Pictures.psnr(edit.preview(900), Resizing.toFit(fresh, 900)))
                    .isGreaterThan(36);
            assertThat(edit.region(new Area(600, 400, 300, 500)).hasSameSamples(fresh.crop(600, 400, 300, 500)))
                    .isTrue();
            edit.with(edit.pipeline().size(500)).export(folder.resolve("edit.png"));
            edit.pipeline().size(500).run(inputs, folder.resolve("job.png"));
            assertThat(folder.resolve("edit.png")).hasSameBinaryContentAs(folder.resolve("job.png"));
        }
    }

    @Test
    void aRenderThatIsCancelledAtAnyPointDoesNoHarm() {
        Image expected = Pipeline.standard().reference(0).fuse(ROOM).image();
        for (int checks = 1; checks < 200; checks = 2 * checks + 1) {
            try (Edit opened = Pipeline.standard().threads(1).edit(ROOM)) {
                Edit edit = opened.with(opened.pipeline().reference(0));
                AtomicInteger left = new AtomicInteger(checks);

                assertThatThrownBy(() -> edit.cancelWhen(() -> left.decrementAndGet() < 0)
                                .whole())
                        .isInstanceOf(CancellationException.class);
                assertThat(edit.whole().hasSameSamples(expected)).isTrue();
            }
        }
    }

    @Test
    void itHoldsItsMemoryUntilItIsClosed() {

        MemoryBudget budget = MemoryBudget.of(1L << 30);
        Edit edit = Pipeline.standard().memory(budget).edit(ROOM);
        AtomicBoolean waited = new AtomicBoolean();
        Execution impatient = Execution.standard().cancelWhen(waited::get);

        assertThatThrownBy(() -> budget.reserve(budget.bytes(), "", impatient, () -> waited.set(true)))
                .isInstanceOf(CancellationException.class);
        edit.close();

        budget.reserve(budget.bytes(), "", impatient, () -> {}).close();
        assertThatThrownBy(() -> edit.preview(10)).isInstanceOf(IllegalStateException.class);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // It only ends a deadlock.
    void aListenerOnAnyThreadMayCloseIt() {
        Inputs large = Inputs.images(Pictures.room(900, 600, 0.2, 1, 6));
        for (boolean onCaller : List.of(true, false)) {
            MemoryBudget budget = MemoryBudget.of(1L << 30);
            Edit edit = Pipeline.standard().threads(4).memory(budget).edit(large);
            Thread caller = Thread.currentThread();
            Edit closing = edit.with(edit.pipeline().onProgress(share -> {
                if (share == 1 || caller.equals(Thread.currentThread()) == onCaller) {
                    edit.close();
                }
            }));

            assertThat(closing.whole().width()).isEqualTo(900);
            assertThatThrownBy(edit::whole).isInstanceOf(IllegalStateException.class);
            budget.reserve(budget.bytes(), "", Execution.standard(), () -> {}).close();
        }
    }

    @Test
    void anEditOnStreamsSurvivesAChangeOfWhiteLevel() {
        List<byte[]> files = Uploads.encode(Pictures.room(150, 100, 0.2, 1, 6), ImageFormat.PNG);
        Pipeline lower = Pipeline.standard().reading(ReadOptions.defaults().withWhiteLevel(200));

        try (Edit edit = Pipeline.standard()
                .edit(Inputs.streams(
                        files.stream().map(ByteArrayInputStream::new).toList()))) {
            Image before = edit.whole();

            assertThat(edit.with(lower)
                            .whole()
                            .hasSameSamples(lower.fuse(Inputs.bytes(files)).image()))
                    .isTrue();
            assertThat(edit.with(lower).whole().hasSameSamples(before)).isFalse();
            assertThat(edit.whole().hasSameSamples(before)).isTrue();
        }
    }

    @Test
    void aTakenAreaIsNotPreparedAgainForEachPreview() {
        List<String> steps = new ArrayList<>();
        Settings taking = Pipeline.standard().take(0, new Area(10, 10, 40, 30)).settings();
        try (Edit edit = Pipeline.standard().settings(taking).onStep(steps::add).edit(ROOM)) {
            steps.clear();
            edit.with(edit.pipeline().settings(Settings.parse(taking.toString())))
                    .preview(80);

            assertThat(steps).containsOnly("fusing");
        }
    }

    @Test
    void aParameterThatIsResetIsChosenByTheLookAgain() {
        try (Edit edit = Pipeline.standard().edit(ROOM)) {
            Edit set = edit.with(StructureParameters.SHADOWS, -0.25);
            Fusion method = set.pipeline().method();

            assertThat(method.isSet("shadows")).isTrue();
            assertThat(method.parameters()).map(Parameter::toString).contains("shadows=-0.25");
            assertThat(method.defaults()).map(Parameter::toString).contains("shadows=0");
            assertThat(set.report().parameters()).containsEntry("shadows", -0.25);
            assertThat(set.reset("shadows").pipeline().settings())
                    .isEqualTo(edit.pipeline().settings());
            assertThat((Double) set.reset("shadows").report().parameters().get("shadows"))
                    .isPositive();
        }
    }

    @Test
    void anAreaCanBeMadeGrey() {
        double[] light = {0.2, 0.19, 0.13};
        Area wall = new Area(20, 20, 9, 9);
        try (Edit edit = Pipeline.standard()
                .edit(Inputs.images(Pictures.bracket(60, 60, (c, x, y) -> x < 45 ? light[c] : 9, 0.5, 2)))) {
            Image grey = edit.withGrey(wall).region(wall);

            assertThat(List.of(grey.sample(0, 4, 4), grey.sample(2, 4, 4)))
                    .allSatisfy(value -> assertThat(value).isCloseTo(grey.sample(1, 4, 4), within(0.009f)));
            assertThatThrownBy(() -> edit.withGrey(new Area(52, 20, 4, 4))).hasMessageContaining("too bright");
            assertThatThrownBy(() -> edit.region(new Area(52, 20, 9, 4)))
                    .hasMessageContaining("not within the picture of 60 x 60");
        }
    }
}
