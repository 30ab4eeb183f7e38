package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the masks of a bracket mean for its frames and for the result. */
final class Masks {
    private Masks() {}

    /** Returns frames under their masks, each with its holes filled after the most complete of the other frames. */
    static List<Frame> frames(List<Image> images, List<Raster> pictures, HoleFilling holeFilling, Engine engine) {
        List<@Nullable Raster> masks = new ArrayList<>();
        double[] cover = new double[images.size()];
        for (int i = 0; i < images.size(); i++) {
            Raster mask = images.get(i).mask().map(Masks::opacity).orElse(null);
            cover[i] = mask == null ? 1 : engine.mean(mask)[0];
            masks.add(cover[i] == 1 ? null : mask);
        }
        Map<Integer, Raster> guides = new HashMap<>();
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < images.size(); i++) {
            Raster mask = masks.get(i);
            if (mask == null) {
                frames.add(Frame.of(i, Brackets.nameOf(images, i), pictures.get(i)));
                continue;
            }
            Raster guide = images.size() == 1
                    ? null
                    : guides.computeIfAbsent(mostComplete(images, cover, i), other -> {
                        Raster holes = masks.get(other);
                        return holes == null ? pictures.get(other) : holeFilling.fill(pictures.get(other), holes, null);
                    });
            frames.add(Frame.of(i, Brackets.nameOf(images, i), holeFilling.fill(pictures.get(i), mask, guide))
                    .withMask(mask));
        }
        return frames;
    }

    static List<Frame> unfilled(List<Image> images, List<Raster> pictures) {
        return IntStream.range(0, images.size())
                .mapToObj(i -> {
                    Frame frame = Frame.of(i, Brackets.nameOf(images, i), pictures.get(i));
                    return images.get(i)
                            .mask()
                            .filter(mask -> !isOpaque(mask))
                            .map(mask -> frame.withMask(opacity(mask)))
                            .orElse(frame);
                })
                .toList();
    }

    private static boolean isOpaque(Image mask) {
        byte[] row = new byte[mask.width()];
        byte[] white = new byte[mask.width()];
        Arrays.fill(white, (byte) 255);
        return IntStream.range(0, mask.height()).allMatch(y -> {
            mask.readRow(0, y, row);
            return Arrays.equals(row, white);
        });
    }

    /** Returns the greatest opacity at each pixel, or null if some frame has no mask. */
    static @Nullable Image union(List<Image> images, Engine engine) {
        List<Image> masks =
                images.stream().flatMap(image -> image.mask().stream()).toList();
        if (masks.size() < images.size()) {
            return null;
        }

        List<Raster> rasters = masks.stream().map(Masks::opacity).toList();
        Raster union = Raster.compute(1, 0, rasters, rows -> {
            Arrays.fill(rows.out(0), 0);
            rasters.forEach(mask -> RowMath.max(rows.out(0), rows.in(mask, 0), rows.out(0)));
        });
        return engine.render(
                union, Collections.max(masks.stream().map(Image::sampleType).toList()));
    }

    static Raster opacity(Image mask) {
        Raster raster = Raster.of(mask);
        return mask.sampleType() != SampleType.FLOAT32
                ? raster
                : Raster.compute(1, 0, List.of(raster), rows -> {
                    float[] in = rows.in(raster, 0);
                    float[] out = rows.out(0);
                    for (int x = 0; x < out.length; x++) {
                        out[x] = in[x] > 0 ? Math.min(in[x], 1) : 0;
                    }
                });
    }

    private static int mostComplete(List<Image> images, double[] cover, int except) {
        double most = IntStream.range(0, cover.length)
                .filter(i -> i != except)
                .mapToDouble(i -> cover[i])
                .max()
                .orElseThrow();
        int[] tied = IntStream.range(0, cover.length)
                .filter(i -> i != except && cover[i] == most)
                .toArray();
        return tied.length == 1
                ? tied[0]
                : tied[
                        Brackets.bestExposed(
                                Arrays.stream(tied).mapToObj(images::get).toList())];
    }
}
