package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.FusionException.Reason;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.Extent;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.files.PixelLimit;
import dev.exposurefusion.io.internal.metadata.Position;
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
    public static Optional<Extent> canvas(List<Input> inputs, ReadOptions options) {
        List<Optional<String>> strays = inputs.stream()
                .map(input -> Position.offCanvas(input.header().tags().exif()))
                .toList();
        for (int i = 0; i < strays.size(); i++) {
            // Frames that all lie in one place are an ordinary bracket, wherever that is.
            if (strays.get(i).isPresent()
                    && (options.canvas().isPresent() || !strays.stream().allMatch(strays.get(i)::equals))) {
                throw new ImageFileException(
                        Reason.UNSUITABLE_FRAMES,
                        inputs.get(i).name(),
                        "its position, " + strays.get(i).get()
                                + ", lies outside the canvas, which starts at 0, 0; move all the layers onto it",
                        null);
            }
        }
        return canvasOf(
                inputs.stream()
                        .map(Input::header)
                        .map(header -> new Layer(
                                Position.of(header.tags().exif()), header.width(options), header.height(options)))
                        .toList(),
                options);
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
        // An ordinary bracket leaves here, since linking a record's hashCode slows a cold start.
        if (options.canvas().isEmpty() && layers.stream().allMatch(layer -> layer.position.isEmpty())) {
            return Optional.empty();
        }
        List<Extent> bounds = Stream.concat(layers.stream().map(Layer::bounds), options.canvas().stream())
                .distinct()
                .toList();
        if (bounds.size() < 2
                || layers.stream()
                                .filter(layer -> layer.position.isEmpty())
                                .distinct()
                                .count()
                        > 1) {
            return Optional.empty();
        }
        Extent canvas = bounds.stream().reduce(Extent::union).orElseThrow();
        long limit = Math.min(options.maxPixels(), Source.LARGEST_ARRAY);
        if ((long) canvas.width() * canvas.height() > limit) {
            throw new InvalidInputException(
                    Reason.TOO_LARGE,
                    "the canvas on which the layers lie: "
                            + PixelLimit.exceeded(canvas.width(), canvas.height(), limit));
        }
        return Optional.of(canvas);
    }
}
