package dev.exposurefusion.core.internal.additive;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
import java.util.Arrays;
import java.util.List;

/** The rounding and the zero borders of enfuse's measures. Where contrast alone decides, its picture depends on them. */
final class EnfuseRounding {
    /** Added to a smaller float and taken away again, this rounds it to a whole number. */
    private static final float ROUNDER = 0x1.8p23f;

    private EnfuseRounding() {}

    /** Returns the step between two of a frame's sample values; 0 for floats. */
    static float size(Frame frame) {
        SampleType type = frame.original().map(Image::sampleType).orElse(SampleType.FLOAT32);
        return type == SampleType.FLOAT32 ? 0 : 1f / ((1 << type.bits()) - 1);
    }

    /** Rounds a measure to the steps of the frame's own samples. */
    static Raster rounded(Raster measure, Frame frame) {
        if (size(frame) == 0) {
            return measure;
        }
        float white = Math.round(1 / size(frame));
        return Planes.map(measure, (in, out) -> {
            for (int x = 0; x < out.length; x++) {
                out[x] = ((in[x] * white + ROUNDER) - ROUNDER) / white;
            }
        });
    }

    /** Makes a measure 0 where its window reaches beyond the picture. */
    static Raster withoutBorder(Raster measure, int radius) {
        return Raster.compute(1, 0, List.of(measure), rows -> {
            Arrays.fill(rows.out(0), 0);
            if (rows.y() >= radius && rows.y() < measure.height() - radius && measure.width() > 2 * radius) {
                System.arraycopy(rows.in(measure, 0), radius, rows.out(0), radius, measure.width() - 2 * radius);
            }
        });
    }
}
