package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Planes;
import java.util.List;

/**
 * Opens a panorama of 360 degrees into a strip whose ends overlap, so that work that knows nothing of the circle finds the
 * right neighbours; and closes the result again. The circle is cut where the frames have least detail,
 * so the result does not depend on the column at which the files begin. Immutable.
 */
public final class PanoramaStrip {
    private static final int LEAST_MARGIN = 32;

    private final int width;
    private final int cut;
    private final int margin;

    private PanoramaStrip(int width, int cut, int margin) {
        this.width = width;
        this.cut = cut;
        this.margin = margin;
    }

    /** Plans a strip that goes on for this share of the circle, from 0 to 1, at each end. */
    public static PanoramaStrip of(List<Image> frames, double share) {
        Brackets.requireSameSize(frames);
        int width = frames.get(0).width();
        return new PanoramaStrip(width, PanoramaSeam.smoothestColumn(frames), (int)
                Math.min(width, Math.max(LEAST_MARGIN, share * width)));
    }

    /** Returns the width of the panorama. */
    public int width() {
        return width;
    }

    /** Returns the column of the panorama that the strip starts with. It may be negative. */
    public int start() {
        return cut - margin;
    }

    /** Returns a frame as a strip, which shares its samples. */
    public Image open(Image frame) {
        return frame.repeated(start(), width + 2 * margin);
    }

    /** Returns a strip as a panorama. Near the cut, one end fades into the other. */
    public Raster close(Raster strip) {
        float[] shares = new float[margin / 2 * 2];
        for (int i = 0; i < shares.length; i++) {
            float t = (i + 0.5f) / shares.length;
            shares[i] = t * t * (3 - 2 * t);
        }
        int first = margin - margin / 2;
        return Raster.compute(width, strip.height(), strip.channels(), List.of(Raster.Input.around(strip, 0)), rows -> {
            float[] circle = rows.scratch(0, width);
            int at = Math.floorMod(start() + first, width);
            for (int c = 0; c < strip.channels(); c++) {
                float[] in = rows.in(strip, c);
                System.arraycopy(in, first, circle, 0, width);
                fade(in, first + width, shares, circle);
                System.arraycopy(circle, 0, rows.out(c), at, width - at);
                System.arraycopy(circle, width - at, rows.out(c), 0, at);
            }
        });
    }

    /** Returns a strip as a panorama, with its sample type, mask and metadata. */
    public Image close(Image strip, Execution execution) {
        Engine engine = execution.newEngine();
        Image mask = strip.mask().orElse(null);
        Image closed;
        if (mask == null) {
            closed = engine.render(close(Raster.of(strip)), strip.sampleType());
        } else {
            Raster opacity = Raster.of(mask);
            Raster weight = Planes.linear(opacity, 1, 1e-6f);
            closed = engine.render(
                    Planes.over(close(Planes.times(Raster.of(strip), weight)), close(weight)), strip.sampleType());
            Raster covered = close(opacity);
            closed = engine.mean(covered)[0] == 1 ? closed : closed.withMask(engine.render(covered, mask.sampleType()));
        }
        return closed.withMetadata(strip.metadata());
    }

    /** Returns a small grey map of a strip as a map of the panorama, at the same scale. */
    public Image closeMap(Image map) {
        double scale = map.width() / (width + 2.0 * margin);
        int columns = Math.max(1, (int) Math.round(width * scale));
        Image.Builder closed = Image.builder(columns, map.height(), 1, map.sampleType());
        for (int x = 0; x < columns; x++) {
            int from = (int) (scale * (margin + Math.floorMod((int) ((x + 0.5) * width / columns) - cut, width)));
            for (int y = 0; y < map.height(); y++) {
                closed.setSample(0, x, y, map.sample(0, from, y));
            }
        }
        return closed.build();
    }

    private static void fade(float[] strip, int farEnd, float[] shares, float[] circle) {
        for (int i = 0; i < shares.length; i++) {
            circle[i] = strip[farEnd + i] + shares[i] * (circle[i] - strip[farEnd + i]);
        }
    }
}
