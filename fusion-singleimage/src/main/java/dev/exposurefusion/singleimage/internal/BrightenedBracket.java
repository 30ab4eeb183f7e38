package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.Remapping;
import dev.exposurefusion.core.filter.Planes;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Lifts a picture's shadows, and adds two brighter exposures whose gains grow with its darkness. */
public final class BrightenedBracket extends NamedPart implements Remapper {
    /** Pixels with less luma than this are under-exposed or well exposed. */
    private static final float BRIGHT = 0.9f;

    public BrightenedBracket() {
        super("brightened-bracket", "Makes three brighter versions of one dim picture.");
    }

    @Override
    public Needs needs() {
        return Needs.STANDARD.withInput(InputKind.ONE_PICTURE).withRemappedFrames(job -> 3);
    }

    @Override
    public Remapping remap(List<Frame> frames, Context context) {
        Frame frame = SinglePicture.of(frames, "'brighten' (the remapper 'brightened-bracket')");
        Raster picture = frame.picture();
        Raster lift = frame.luma().curve(luma -> 1 + Math.exp(-14 * Math.pow(Math.max(luma, 0), 1.6)));
        Raster lifted = Planes.times(picture, lift);
        float gain = (float) Math.sqrt(256 - 255 * meanOfDim(frame, context.engine())) / 4;
        return Remapping.of(Stream.of(1f, 5 * gain / 8, gain)
                .map(exposure -> frame.withPicture(Planes.linearClipped(lifted, exposure, 0)))
                .toList());
    }

    private static double meanOfDim(Frame frame, Engine engine) {
        double[] sums = new double[frame.luma().height()];
        long[] counts = new long[sums.length];
        engine.<Engine.RowVisitor>scan(SinglePicture.withMask(frame.luma(), frame), () -> (y, rows) -> {
            float[] luma = rows[0];
            double sum = 0;
            int count = 0;
            for (int x = 0; x < luma.length; x++) {
                if (luma[x] < BRIGHT && (rows.length == 1 || rows[1][x] > 0)) {
                    sum += luma[x];
                    count++;
                }
            }
            sums[y] = sum;
            counts[y] = count;
        });
        long count = Arrays.stream(counts).sum();
        return count == 0 ? BRIGHT : Math.max(Arrays.stream(sums).sum() / count, 0);
    }
}
