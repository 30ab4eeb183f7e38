package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.Mismatch;
import dev.exposurefusion.core.filter.Planes;
import dev.exposurefusion.core.filter.RowMath;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Lets layers that lie apart share a frame, so that a blender's memory depends on how many overlap and not on how many there are. */
final class MergedLayers {
    /** Up to this many layers are not merged. More are spread over at least this many frames, so the layers of one frame lie far apart. */
    private static final int FEWEST = 12;

    /** Layers overlap more in some places than on average. */
    private static final double UNEVENNESS = 2.5;

    private MergedLayers() {}

    static int expected(int frames, double cover) {
        return Math.min(frames, Math.max(FEWEST, (int) Math.ceil(UNEVENNESS * cover)));
    }

    static List<InputLayer> of(List<InputLayer> layers) {
        if (layers.size() <= FEWEST) {
            return layers;
        }
        List<List<Placed>> groups = new ArrayList<>();
        for (InputLayer layer : layers) {
            Placed placed = Placed.of(layer);
            Optional<List<Placed>> free = groups.stream()
                    .filter(group -> groups.size() >= FEWEST && group.stream().noneMatch(placed::touches))
                    .min(Comparator.comparingInt(List::size));
            free.ifPresentOrElse(group -> group.add(placed), () -> groups.add(new ArrayList<>(List.of(placed))));
        }
        return groups.stream()
                .map(group -> merged(group.stream().map(Placed::layer).toList()))
                .toList();
    }

    private static InputLayer merged(List<InputLayer> group) {
        InputLayer first = group.get(0);
        if (group.size() == 1) {
            return first;
        }
        List<Raster> masks = group.stream()
                .map(layer -> Objects.requireNonNull(layer.mask()))
                .toList();
        List<Raster> present = masks.stream()
                .map(mask -> Planes.over(mask, Planes.linear(mask, 1, Float.MIN_NORMAL)))
                .toList();
        return new InputLayer(
                first.source(),
                first.name(),
                first.image(),
                false,
                Planes.fold(Planes.times(group.stream().map(InputLayer::picture).toList(), present), RowMath::add),
                Planes.fold(masks, RowMath::add));
    }

    /** A layer with the box round all that it covers, edges included. */
    private record Placed(InputLayer layer, int left, int top, int right, int bottom) {
        static Placed of(InputLayer layer) {
            Image mask = layer.image().mask().orElse(null);
            int width = layer.image().width();
            int height = layer.image().height();
            if (mask == null) {
                return new Placed(layer, 0, 0, width, height);
            }
            int left = width;
            int top = height;
            int right = 0;
            int bottom = 0;
            float[] row = new float[width];
            float[] clear = new float[width];
            for (int y = 0; y < height; y++) {
                mask.readRow(0, y, row);
                int start = Mismatch.of(row, 0, clear, 0, width);
                if (start >= 0) {
                    int end = width;
                    while (end > right && row[end - 1] == 0) {
                        end--;
                    }
                    left = Math.min(left, start);
                    right = end;
                    top = Math.min(top, y);
                    bottom = y + 1;
                }
            }
            return new Placed(layer, left, top, right, bottom);
        }

        boolean touches(Placed other) {
            return layer.mask() == null
                    || other.layer.mask() == null
                    || (left <= other.right && other.left <= right && top <= other.bottom && other.top <= bottom);
        }
    }
}
