package dev.exposurefusion.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Pictures;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FusionTest {
    private static final List<Image> ROOM = Pictures.room(120, 90, 0.25, 1, 4);
    private static final Fusion MERTENS = Fusion.method("mertens");

    @Test
    void badFramesAreNamed() {
        assertThatThrownBy(() -> MERTENS.fuse(List.of()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no frames");
        Image odd = ROOM.get(0).crop(0, 0, 7, 5).withMetadata(Metadata.none().withName("odd.jpg"));
        assertThatThrownBy(() -> MERTENS.fuse(ROOM.get(0), odd))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("odd.jpg", "7 x 5", "120 x 90");
    }

    @Test
    void badSettingsAreNamedWithWhatIsAllowed() {
        assertThatThrownBy(() -> Fusion.method("mertins"))
                .isInstanceOfSatisfying(
                        ConfigurationException.class,
                        unknown -> assertThat(unknown.advice(FusionException.Caller.JAVA)
                                        .orElseThrow())
                                .contains("jar"))
                .hasMessageContainingAll("mertins", "mertens")
                .hasMessageNotContaining("jar");
        assertThatThrownBy(() -> MERTENS.with("beta", 1))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("beta", "optimum");
        assertThatThrownBy(() -> MERTENS.with("optimum", 2))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("optimum", "0 to 1");
        assertThatThrownBy(() -> MERTENS.reference(3).fuse(ROOM))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("0 to 2");
        assertThatThrownBy(() -> Fusion.builder()
                        .blender("naive")
                        .pyramid("burt-adelson")
                        .build())
                .hasMessageContaining("uses no pyramid");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mertens", "naive", "gaussian", "bilateral", "eef", "structure"})
    void flatFramesOfAnyShapeGiveAFlatPicture(String method) {
        for (int[] size : new int[][] {{1, 1}, {1, 500}, {500, 1}, {33, 17}}) {
            for (double value : new double[] {0, 0.4, 1}) {
                Image flat = Pictures.draw(size[0], size[1], 3, SampleType.FLOAT32, (c, x, y) -> value);
                var result = Pictures.samples(Fusion.method(method).fuse(flat, flat));
                assertThat(result.getMax() - result.getMin()).isLessThan(1e-4);
                assertThat(result.getAverage()).isCloseTo(value, within(method.equals("eef") ? 0.3 : 1e-4));
            }
        }
    }

    @Test
    void aFlatColourIsNotStretched() {
        Image flat = Pictures.draw(20, 20, 3, SampleType.UINT8, (c, x, y) -> 0.2 + 0.2 * c);
        assertThat(MERTENS.with("stretch", true).fuse(flat).hasSameSamples(flat))
                .isTrue();
    }

    @Test
    void theStretchClipsTheStatedShares() {
        Image ramp = Pictures.draw(101, 3, 1, SampleType.FLOAT32, (c, x, y) -> 0.3 + x / 250.0);
        Image stretched = MERTENS.with("stretch", true)
                .with("black", 10)
                .with("white", 20)
                .fuse(ramp);
        assertThat(stretched.sample(0, 10, 1)).isCloseTo(0, within(1e-5f));
        assertThat(stretched.sample(0, 45, 1)).isCloseTo(0.5f, within(1e-5f));
        assertThat(stretched.sample(0, 80, 1)).isCloseTo(1, within(1e-5f));
    }

    @Test
    void anExponentOfZeroTurnsAMeasureOffAndTwoSquaresIt() {
        Image expected =
                Fusion.builder().metric("contrast").metric("exposure").build().fuse(ROOM);
        assertThat(MERTENS.with("saturation", 0).fuse(ROOM).hasSameSamples(expected))
                .isTrue();
        Fusion exposure = Fusion.builder().metric("exposure").build().sampleType(SampleType.FLOAT32);
        assertThat(Pictures.largestDifference(
                        exposure.with("exposure", 2).fuse(ROOM),
                        exposure.with("width", 0.2 / Math.sqrt(2)).fuse(ROOM)))
                .isLessThan(1e-4);
    }

    @Test
    void samplesThatAreNotFiniteDoNotSpread() {
        Image spoilt = Pictures.draw(
                30,
                30,
                3,
                SampleType.FLOAT32,
                (c, x, y) -> x != y ? 0.1 * (c + 1) : x % 2 == 0 ? Double.NaN : Double.POSITIVE_INFINITY);
        assertThat(Pictures.samples(MERTENS.fuse(spoilt, spoilt)).getAverage()).isBetween(0.18, 0.22);
    }

    @Test
    void theResultHasTheDeepestTypeAndTheReferenceFramesMetadata() {
        Image marked = ROOM.get(0)
                .convertTo(SampleType.UINT16)
                .withMetadata(Metadata.none().withExif(new byte[] {7}));
        Image fused = Fusion.method("eef").with("beta", "0,5").reference(1).fuse(ROOM.get(1), marked);
        assertThat(fused.sampleType()).isEqualTo(SampleType.UINT16);
        assertThat(fused.metadata().exif().orElseThrow()).containsExactly(7);
        assertThat(fused.metadata().processing().orElseThrow()).startsWith("eef beta=0.5 slope=true");
    }

    @Test
    void progressRisesToOne() {
        List<Double> shares = new ArrayList<>();
        Fusion.method("eef").onProgress(shares::add).fuse(ROOM);
        assertThat(shares).hasSizeGreaterThan(10).isSorted().endsWith(1.0).allMatch(share -> share >= 0);
    }

    @Test
    void aJobStopsWhenCancelledOrInterrupted() {
        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        assertThatThrownBy(() -> MERTENS.onProgress(shares::add)
                        .cancelWhen(() -> shares.size() > 3)
                        .fuse(ROOM))
                .isInstanceOf(CancellationException.class);
        assertThat(shares).allMatch(share -> share < 0.5);
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> MERTENS.fuse(ROOM)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void anExecutorThatNeverRunsAnythingDoesNotStallTheJob() {
        List<Image> frames = Pictures.room(200, 600, 1, 4);
        List<Runnable> queued = new ArrayList<>();
        assertThat(MERTENS.threads(4).executor(queued::add).fuse(frames).hasSameSamples(MERTENS.fuse(frames)))
                .isTrue();
        assertThat(queued).isNotEmpty();
    }
}
