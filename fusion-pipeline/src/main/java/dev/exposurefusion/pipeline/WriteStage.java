package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.align.internal.shared.Correction;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.core.internal.shared.Sharpening;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.WriteOptions;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The last stage, which brings a picture to the crop, size and colours of one output, sharpens it, labels it and encodes it.
 *
 * @param size the longer side, if it is limited
 * @param wraps whether the left and right edges meet
 */
record WriteStage(
        Crop crop,
        Optional<Integer> size,
        boolean wraps,
        double sharpening,
        boolean srgb,
        SampleType depth,
        boolean gainMap,
        Optional<Long> maxBytes,
        WriteOptions options,
        Output output) {
    /** The share of the progress that comes before the encoding. */
    private static final double CONVERTED = 0.3;

    static WriteStage of(SettingsInUse settings, WriteOptions given, SampleType deepest, boolean wraps, Output output) {
        boolean picture = output.product() == Output.Product.PICTURE;
        boolean mayBeJpeg = output.format() == ImageFormat.JPEG || (output.format() == null && picture);
        WriteOptions options =
                given.withStrip(settings.isOn(Setting.STRIP)).withStripPrivate(settings.isOn(Setting.PRIVATE));
        if (mayBeJpeg) {
            options = options.withQuality(settings.get(Setting.QUALITY).orElseThrow())
                    .withSubsampling(settings.isOn(Setting.SUBSAMPLE));
        }
        SampleType depth = SampleType.FLOAT32;
        if (output.product() != Output.Product.RADIANCE) {
            depth = settings.get(Setting.DEPTH).orElse(deepest);
            depth = output.format() == null ? depth : given.depthFor(output.format(), depth);
        }
        return new WriteStage(
                Crop.of(settings),
                settings.get(Setting.SIZE),
                wraps,
                picture ? settings.get(Setting.SHARPEN).orElseThrow() : 0,
                picture && settings.isOn(Setting.SRGB),
                depth,
                picture && output.format() != null && settings.isOn(Setting.HDR),
                mayBeJpeg ? settings.get(Setting.MAX_BYTES) : Optional.empty(),
                options,
                output);
    }

    /** {@code rendered} is the memory of a picture whose longer side is {@code side}. */
    long bytes(long rendered, double side) {
        double scale = Math.min(1, size.orElse(Integer.MAX_VALUE) / side);
        long delivered = (long) (rendered * scale * scale);
        long resizing = size.isPresent() ? rendered + delivered : 0;
        return Math.max(
                resizing, srgb || sharpening > 0 ? 2 * delivered : output.format() == null ? 0 : delivered * 3 / 2);
    }

    /** It asks for the picture itself, so that the full size is freed once it has been shrunk. */
    Picture run(
            Supplier<Picture> render,
            Settings settings,
            Fingerprint made,
            OptionalDouble headroom,
            Execution execution,
            Consumer<String> steps) {
        Picture picture = resized(cropped(render.get(), execution), execution, steps);
        picture = picture.withImages(finished(picture.image(), execution), picture.gainMap());
        Image image = ImageFiles.withAllowedMetadata(
                picture.image().withMetadata(picture.image().metadata().withSettings(settings.toString())), options);
        picture = picture.withImages(image, picture.gainMap());
        if (output.format() != null) {
            steps.accept("writing");
            WriteOptions file =
                    options.withSeal(options.seal().orElse(made.label())).withExecution(execution.step(CONVERTED, 1));
            file = picture.gainMap() == null ? file : file.withGainMap(picture.gainMap(), headroom.orElseThrow());
            output.writer()
                    .accept(image, maxBytes.isEmpty() ? file : FileSizeLimit.fitted(image, file, maxBytes.get()));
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
        Image image = resized(picture.image(), picture.framing().shown(), execution);
        Image map = picture.gainMap();
        if (map != null && image.width() < picture.image().width()) {
            long side = (long) Math.max(map.width(), map.height())
                    * image.width()
                    / picture.image().width();
            map = Resizing.toFit(map, (int) Math.max(1, side), execution.step(0, 0));
        }
        return picture.withImages(image, map);
    }

    /** The picture was rendered for all outputs, so it may show more than this one, and have a gain map for another. */
    private Picture cropped(Picture rendered, Execution execution) {
        Picture picture = gainMap ? rendered : rendered.withImages(rendered.image(), null);
        Picture.Framing framing = picture.framing();
        Area own = crop.within(framing.whole());
        return own.equals(framing.shown())
                ? picture
                : GeometryStage.corrected(
                                picture,
                                Correction.none(framing.whole()),
                                framing.shown(),
                                own,
                                1,
                                execution.step(0, 0))
                        .withFraming(new Picture.Framing(framing.whole(), own, framing.upright()), List.of());
    }

    private Image finished(Image picture, Execution execution) {
        // Eight bits of linear light would band in the shadows.
        Image image = depth == SampleType.UINT8 && picture.sampleType() != depth
                ? LinearLight.encode(picture, execution.step(0, 0))
                : picture;
        image = ImageFiles.withDepth(image, depth, execution.step(0, CONVERTED / 2));
        image = srgb ? ImageFiles.toSrgb(image, execution.step(CONVERTED / 2, CONVERTED)) : image;
        return sharpening > 0 ? Sharpening.apply(image, sharpening, execution.newEngine()) : image;
    }
}
