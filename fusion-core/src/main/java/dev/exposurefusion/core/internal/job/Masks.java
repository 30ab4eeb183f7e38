package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Planes;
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
    static List<Frame> filled(List<InputLayer> layers, HoleFilling holeFilling, Engine engine) {
        double[] cover = layers.stream()
                .map(InputLayer::mask)
                .mapToDouble(mask -> mask == null ? 1 : engine.mean(mask)[0])
                .toArray();
        List<Image> images = layers.stream().map(InputLayer::image).toList();
        Map<Integer, Raster> guides = new HashMap<>();
        List<Frame> frames = new ArrayList<>();
        for (int i = 0; i < layers.size(); i++) {
            InputLayer layer = layers.get(i);
            if (layer.mask() == null || cover[i] == 1) {
                frames.add(layer.frame(layer.picture(), false));
                continue;
            }
            Raster guide = layers.size() == 1
                    ? null
                    : guides.computeIfAbsent(mostComplete(images, cover, i), index -> {
                        InputLayer other = layers.get(index);
                        return other.mask() == null || cover[index] == 1
                                ? other.picture()
                                : holeFilling.fill(other.picture(), other.mask(), null);
                    });
            frames.add(layer.frame(holeFilling.fill(layer.picture(), layer.mask(), guide), true));
        }
        return frames;
    }

    static List<Frame> unfilled(List<InputLayer> layers) {
        return layers.stream()
                .map(layer -> layer.frame(
                        layer.picture(),
                        layer.image().mask().filter(mask -> !isOpaque(mask)).isPresent()))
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

        Raster union = Planes.fold(masks.stream().map(Masks::opacity).toList(), RowMath::max);
        return engine.render(
                union, Collections.max(masks.stream().map(Image::sampleType).toList()));
    }

    static Raster opacity(Image mask) {
        Raster raster = Raster.of(mask);
        return mask.sampleType() != SampleType.FLOAT32
                ? raster
                : Planes.map(raster, (in, out) -> {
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
