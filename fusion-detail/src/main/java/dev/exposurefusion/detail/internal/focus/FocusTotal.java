package dev.exposurefusion.detail.internal.focus;

import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.RunningBlender;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The weighted mean of each band of the frames so far. */
final class FocusTotal implements RunningBlender.Total {
    /** With fewer, the glow of a bright thing in the frames that blur it shows as a ring round it. */
    private static final int BANDS = 5;

    /** A masked pixel's weight is below this. It must not count, however sharp its surroundings are. */
    private static final float MASKED = 1e-6f;

    /** Far below any real weight. Where all frames are masked, they are averaged. */
    private static final float FLOOR = 1e-28f;

    private final Pyramid pyramid;
    private final Engine engine;

    private final int power;
    private final List<WeightedMean> bands = new ArrayList<>();

    private @Nullable MinimumLuma darkest;

    FocusTotal(int frames, Pyramid pyramid, Engine engine) {
        this.pyramid = pyramid;
        this.engine = engine;

        // The more blurred frames there are, the higher the power must be that lets a sharp one outweigh them all.
        this.power = frames <= 10 ? 4 : frames <= 30 ? 6 : 8;
    }

    @Override
    public void add(Frame frame, Raster weight) {
        Raster samples = frame.samples();
        int channels = samples.channels();
        Raster reduced = pyramid.reduce(samples);
        Raster halfLuma = frame.space().equals(Frame.DISPLAY) ? reduced.luma() : pyramid.reduce(frame.luma());
        Raster present = present(weight);
        Raster half = stored(Raster.stack(
                List.of(reduced, pyramid.reduce(present), FocusMeasure.energy(frame, halfLuma, pyramid), halfLuma)));
        Raster highlightFactor = stored(SpecularHighlights.factor(half.channel(channels + 2), pyramid, engine));
        if (frame.space().equals(Frame.DISPLAY)) {
            darkest = darkest == null ? new MinimumLuma(samples) : darkest;
            darkest.add(frame, engine);
        }
        FocusMeasure sharpness = new FocusMeasure(half.channel(channels + 1), pyramid, engine);
        Raster sharp = sharpness.atHalfSize();
        Raster finest = detail(samples, first(half, channels));
        addBand(
                0,
                finest,
                weight(
                        sharpness.forFinest(enlarged(sharp, samples), finest),
                        enlarged(highlightFactor, samples),
                        present));

        // Each level has the samples, and then the presence.
        Raster level = first(half, channels + 1);
        sharp = Filters.blur(sharp, 2, 1);
        for (int index = 1; index < BANDS - 1; index++) {
            Raster coarser = stored(pyramid.reduce(level));
            Raster band = detail(first(level, channels), first(coarser, channels));
            sharp = stored(sharpness.forCoarser(sharp, band));
            addBand(index, band, weight(sharp, highlightFactor, level.channel(channels)));
            level = coarser;
            sharp = pyramid.reduce(sharp);
            highlightFactor = pyramid.reduce(highlightFactor);
        }
        addBand(BANDS - 1, first(level, channels), weight(sharp, highlightFactor, level.channel(channels)));
    }

    @Override
    public Raster result() {
        Raster picture = bands.get(BANDS - 1).mean();
        for (int i = BANDS - 2; i >= 0; i--) {
            Raster band = bands.get(i).mean();
            picture = Planes.plus(band, enlarged(picture, band));
        }
        return darkest == null ? picture : darkest.bound(picture);
    }

    Raster finestWeight(Frame frame, Raster weight) {
        Raster halfLuma = pyramid.reduce(frame.luma());
        Raster energy = FocusMeasure.energy(frame, halfLuma, pyramid);
        Raster sharp = new FocusMeasure(energy, pyramid, engine).atHalfSize();
        return weight(
                enlarged(sharp, frame.luma()),
                enlarged(SpecularHighlights.factor(halfLuma, pyramid, engine), frame.luma()),
                present(weight));
    }

    private void addBand(int index, Raster band, Raster weight) {
        if (bands.size() == index) {
            bands.add(new WeightedMean(band));
        }
        bands.get(index).add(band, weight, engine);
    }

    private Raster weight(Raster sharp, Raster highlightFactor, Raster presence) {
        return Planes.map(FocusMeasure.scaled(sharp, highlightFactor), presence, (base, present, out) -> {
            for (int i = 0; i < power; i++) {
                RowMath.multiply(i == 0 ? present : out, base, out);
            }
            RowMath.linear(out, 1, FLOOR, out);
        });
    }

    /** Stores a raster so that its memory is freed as soon as this frame is done. */
    private Raster stored(Raster raster) {
        return engine.storeOnly(() -> raster);
    }

    private Raster detail(Raster fine, Raster coarse) {
        return Planes.minus(fine, enlarged(coarse, fine));
    }

    private Raster enlarged(Raster coarse, Raster shape) {
        return pyramid.expand(coarse, shape.width(), shape.height());
    }

    private static Raster first(Raster raster, int channels) {
        return Raster.stack(
                IntStream.range(0, channels).mapToObj(raster::channel).toList());
    }

    private static Raster present(Raster weight) {
        return Planes.linearClipped(weight.luma(), 1, -MASKED);
    }
}
