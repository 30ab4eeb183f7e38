package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.WriteOptions;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The last stage, which brings a picture to the size and colours that were asked for, labels it and encodes it.
 *
 * @param size the longer side, if it is limited
 * @param wraps whether the left and right edges meet
 */
record WriteStage(
        Optional<Integer> size, boolean wraps, boolean srgb, SampleType depth, WriteOptions options, Output output) {
    /** The share of the progress that comes before the encoding. */
    private static final double CONVERTED = 0.3;

    static WriteStage of(SettingsInUse settings, WriteOptions given, boolean wraps, SampleType depth, Output output) {
        boolean picture = output.product() == Output.Product.PICTURE;
        WriteOptions options =
                given.withStrip(settings.isOn(Setting.STRIP)).withStripPrivate(settings.isOn(Setting.PRIVATE));
        if (output.format() == ImageFormat.JPEG || (output.format() == null && picture)) {
            options = options.withQuality(settings.get(Setting.QUALITY).orElseThrow())
                    .withSubsampling(settings.isOn(Setting.SUBSAMPLE));
        }
        return new WriteStage(
                settings.get(Setting.SIZE), wraps, picture && settings.isOn(Setting.SRGB), depth, options, output);
    }

    /** {@code rendered} is the memory of a picture whose longer side is {@code side}. */
    long bytes(long rendered, double side) {
        double scale = Math.min(1, size.orElse(Integer.MAX_VALUE) / side);
        long delivered = (long) (rendered * scale * scale);
        long resizing = size.isPresent() ? rendered + delivered : 0;
        return Math.max(resizing, srgb ? 2 * delivered : output.format() == null ? 0 : delivered * 3 / 2);
    }

    /** It asks for the picture itself, so that the full size is freed once it has been shrunk. */
    Picture run(
            Supplier<Picture> render,
            Settings settings,
            Fingerprint made,
            OptionalDouble headroom,
            Execution execution,
            Consumer<String> steps) {
        Picture picture = resized(render.get(), execution, steps);
        Image image = ImageFiles.withDepth(picture.image(), depth, execution.step(0, CONVERTED / 2));
        image = srgb ? ImageFiles.toSrgb(image, execution.step(CONVERTED / 2, CONVERTED)) : image;
        image = ImageFiles.withAllowedMetadata(
                image.withMetadata(image.metadata().withSettings(settings.toString())), options);
        picture = picture.withImages(image, picture.gainMap());
        if (output.format() != null) {
            steps.accept("writing");
            WriteOptions file =
                    options.withSeal(options.seal().orElse(made.label())).withExecution(execution.step(CONVERTED, 1));
            output.writer()
                    .accept(
                            image,
                            picture.gainMap() == null
                                    ? file
                                    : file.withGainMap(picture.gainMap(), headroom.orElseThrow()));
        }
        return picture;
    }

    /** {@code full} is the picture's area at the frames' full size, however small they were read. */
    Image resized(Image picture, Area full, Execution execution) {
        int side = size.orElse(Integer.MAX_VALUE);
        int width = Resampling.fitted(full.width(), full.height(), side);
        int height = Resampling.fitted(full.height(), full.width(), side);
        if (width == full.width() && height == full.height()) {
            return picture;
        }
        Image resized = Resampling.resized(picture, width, height, wraps, execution.newEngine());
        return resized.withMetadata(Placement.resized(resized, full.width(), full.height()));
    }

    private Picture resized(Picture picture, Execution execution, Consumer<String> steps) {
        if (size.isEmpty()) {
            return picture;
        }
        steps.accept("resizing");
        Image image = resized(picture.image(), picture.geometry().area(), execution);
        Image map = picture.gainMap();
        if (map != null && image.width() < picture.image().width()) {
            long side = (long) Math.max(map.width(), map.height())
                    * image.width()
                    / picture.image().width();
            map = Resizing.toFit(map, (int) Math.max(1, side), execution.step(0, 0));
        }
        return picture.withImages(image, map);
    }
}
