package dev.exposurefusion.core.internal.shared;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.RowBands;
import java.util.List;
import java.util.stream.IntStream;

/** Resamples a picture under any smooth mapping that turns its rows by 45 degrees at most. */
public final class Remap {
    /** The mapping is evaluated at about this many points of a row. Between them the error is a few hundredths of a pixel. */
    private static final int POINTS = 96;

    private Remap() {}

    /** There is one mapping for all channels, or one for each. The mask follows the middle one, and the metadata is kept. */
    public static Image apply(Image source, List<Mapping> mappings, int width, int height, Execution execution) {
        Image.Builder picture = Image.builder(width, height, source.channels(), source.sampleType());
        Image.Builder mask = source.mask()
                .map(own -> Image.builder(width, height, 1, own.sampleType()))
                .orElse(null);
        int count = Math.min(mappings.size(), source.channels());
        RowBands.run(height, execution, () -> {
            List<BicubicFloats> parts = IntStream.range(0, count)
                    .mapToObj(i -> new BicubicFloats(
                            source,
                            count == 1 ? BicubicRows.allChannels(source) : new int[] {i},
                            new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1},
                            offsets(mappings.get(count == 1 ? mappings.size() / 2 : i), width),
                            width))
                    .toList();
            if (source.sampleType() == SampleType.FLOAT32) {
                parts.forEach(BicubicFloats::forbidOvershoot);
            }
            return y -> {
                parts.forEach(part -> part.write(y, picture));
                if (mask != null) {
                    mask.setRow(0, y, parts.get(count / 2).opacity());
                }
            };
        });
        return picture.build().withMask(mask == null ? null : mask.build()).withMetadata(source.metadata());
    }

    private static BicubicRows.Offsets offsets(Mapping mapping, int width) {
        int step = width / POINTS + 1;
        return (y, slope, across, down) -> {
            double[] point = new double[2];
            for (int x = -step - 2; x < width + 2 * step + 2; x += step) {
                point[0] = x;
                point[1] = y;
                mapping.map(point);
                across.lineTo(x, (float) (point[0] - x));
                down.lineTo((float) point[0], (float) (point[1] - y));
            }
        };
    }
}
