package dev.exposurefusion.hdr.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.Ranks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The level of a picture's normally lit part, such as the room around a window, which an HDR screen is to leave as it is.
 *
 * @param dimming the stops by which the scene's radiance there exceeds the picture's light
 * @param level the picture's middle tone, in stops from white
 */
record BaseLevel(float dimming, float level) {
    private static final int SAMPLES_PER_SIDE = 512;

    /** The quantile of the dimming, over all sampled pixels, that represents the normally lit part. */
    private static final double RANK = 0.3;

    /** Darker pixels are ignored, because there the camera's tone curve dims the picture, not the fusion. */
    private static final float SHADOW = -6;

    /** A picture that is all shadow gets no gain. */
    private static final BaseLevel ALL = new BaseLevel(64, 0);

    static BaseLevel of(Raster scene, Raster shown, @Nullable Raster mask, Engine engine) {
        int step = Math.max(scene.width(), scene.height()) / SAMPLES_PER_SIDE + 1;
        Raster all = Raster.stack(List.of(scene, shown, mask == null ? Planes.linear(shown, 0, 1) : mask));
        Raster some = Raster.compute(
                (all.width() + step - 1) / step,
                (all.height() + step - 1) / step,
                3,
                List.of(new Raster.Input(all, y -> y * step, y -> y * step)),
                rows -> {
                    for (int c = 0; c < 3; c++) {
                        float[] in = rows.in(all, c, rows.y() * step);
                        float[] out = rows.out(c);
                        for (int x = 0; x < out.length; x++) {
                            out[x] = in[x * step];
                        }
                    }
                });
        Image samples = engine.render(some, SampleType.FLOAT32);
        float[] dimmings = new float[some.width() * some.height()];
        float[] levels = new float[dimmings.length];
        int count = 0;
        for (int i = 0; i < dimmings.length; i++) {
            int x = i % some.width();
            int y = i / some.width();
            if (samples.sample(1, x, y) > SHADOW && samples.sample(2, x, y) > 0.99f) {
                levels[count] = samples.sample(1, x, y);
                dimmings[count] = samples.sample(0, x, y) - levels[count];
                count++;
            }
        }
        return count == 0
                ? ALL
                : new BaseLevel(
                        Ranks.select(dimmings, count, (int) (RANK * count)), Ranks.select(levels, count, count / 2));
    }
}
