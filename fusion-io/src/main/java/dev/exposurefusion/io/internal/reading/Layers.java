package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.Extent;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.metadata.Position;
import dev.exposurefusion.io.internal.pixels.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts frames that state their positions on a common canvas. */
public final class Layers {
    private Layers() {}

    private record Layer(Optional<Position> position, int width, int height) {
        Extent bounds() {
            Position corner = position.orElse(Position.ORIGIN);
            // The headers of some RAW files give no size.

            return new Extent(corner.x(), corner.y(), Math.max(1, width), Math.max(1, height));
        }
    }

    /** Returns the canvas, unless the files are an ordinary bracket. */
    static Optional<Extent> canvas(List<InputFile> inputs, ReadOptions options) {
        List<Optional<String>> offCanvas = new ArrayList<>();
        List<Layer> layers = new ArrayList<>();
        for (InputFile input : inputs) {
            Header header = input.header();
            offCanvas.add(Position.offCanvas(header.tags().exif()));
            layers.add(new Layer(Position.of(header.tags().exif()), header.width(options), header.height(options)));
        }
        // Frames that all lie in one place are an ordinary bracket, wherever that is.
        boolean ordinary = options.canvas().isEmpty() && offCanvas.stream().allMatch(offCanvas.get(0)::equals);
        for (int i = 0; i < inputs.size(); i++) {
            if (!ordinary && offCanvas.get(i).isPresent()) {
                String problem = "its position, " + offCanvas.get(i).get()
                        + ", lies outside the canvas, which starts at 0, 0; move all the layers onto it";
                throw new ImageFileException(
                        Reason.UNSUITABLE_FRAMES, inputs.get(i).name(), problem, null);
            }
        }
        return canvasOf(layers, options);
    }

    public static List<Image> placed(List<Image> frames, ReadOptions options) {
        List<Layer> layers = frames.stream()
                .map(frame -> new Layer(Position.of(frame.metadata()), frame.width(), frame.height()))
                .toList();
        Extent canvas = canvasOf(layers, options).orElse(null);
        if (canvas == null) {
            return frames;
        }
        Position corner = new Position(canvas.x(), canvas.y());
        List<Image> placed = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            Extent own = layers.get(i).bounds();
            placed.add(frames.get(i)
                    .placedOn(canvas.width(), canvas.height(), own.x() - canvas.x(), own.y() - canvas.y())
                    .withMetadata(corner.putIn(frames.get(i).metadata())));
        }
        return List.copyOf(placed);
    }

    /** Some programs leave out a position of 0, 0. Frames without one lie there, if they are of one size. */
    private static Optional<Extent> canvasOf(List<Layer> layers, ReadOptions options) {
        // Return early for an ordinary bracket, because the first call of a record's hashCode is slow.
        if (options.canvas().isEmpty() && layers.stream().allMatch(layer -> layer.position.isEmpty())) {
            return Optional.empty();
        }
        List<Extent> bounds = Stream.concat(layers.stream().map(Layer::bounds), options.canvas().stream())
                .distinct()
                .toList();
        Stream<Layer> unpositioned = layers.stream().filter(layer -> layer.position.isEmpty());
        if (bounds.size() < 2 || unpositioned.distinct().count() > 1) {
            return Optional.empty();
        }
        Extent canvas = bounds.stream().reduce(Layers::union).orElseThrow();
        PixelLimit.require("the canvas on which the layers lie", canvas.width(), canvas.height(), options.maxPixels());
        return Optional.of(canvas);
    }

    private static Extent union(Extent a, Extent b) {
        int left = Math.min(a.x(), b.x());
        int top = Math.min(a.y(), b.y());
        int right = Math.max(a.x() + a.width(), b.x() + b.width());
        int bottom = Math.max(a.y() + a.height(), b.y() + b.height());
        return new Extent(left, top, right - left, bottom - top);
    }
}
