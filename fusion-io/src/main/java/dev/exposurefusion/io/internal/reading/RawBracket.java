package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.converters.RawDecoder;
import dev.exposurefusion.io.internal.metadata.CameraSettings;
import dev.exposurefusion.io.internal.raw.SensorLevels;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Gives the RAW frames of a bracket one white balance, one gain, and one level at which the sensor clips. */
final class RawBracket {
    /** From dark to bright. Unknown exposures come last. */
    private final List<InputFile> raw;

    private final RawDecoder.Shared settings;

    private RawBracket(List<InputFile> raw, InputFile reference, ReadOptions options) {
        this.raw = raw;
        settings = reference.guarded(() -> decoder(reference).settings(quiet(options)));
        raw.forEach(input -> decoder(input).share(settings));
    }

    /** Shares the settings of the reference frame, or else of the middle exposure. Returns nothing if no frame is RAW. */
    static Optional<RawBracket> of(List<InputFile> inputs, ReadOptions options) {
        List<InputFile> raw = inputs.stream()
                .filter(input -> input.header().format() == ImageFormat.RAW)
                .sorted(Comparator.comparingDouble(RawBracket::stops))
                .toList();
        InputFile named =
                options.reference().isPresent() ? inputs.get(options.reference().getAsInt()) : null;
        return raw.isEmpty()
                ? Optional.empty()
                : Optional.of(new RawBracket(
                        raw, named != null && raw.contains(named) ? named : raw.get((raw.size() - 1) / 2), options));
    }

    /** Decodes a frame, if it is RAW, as far as that does not depend on the clip level. The decoder keeps the result. */
    void preload(InputFile input, ReadOptions options, int reduction) {
        if (raw.contains(input)) {
            sensor(input, options, reduction);
        }
    }

    /** The brightest frame clips if any does. Where that is unknown, all are looked at if {@code preloaded}. */
    void shareClipLevel(ReadOptions options, int reduction, boolean preloaded) {
        InputFile last = raw.get(raw.size() - 1);
        double level = (preloaded && Double.isNaN(stops(last)) ? raw : List.of(last))
                .stream()
                        .mapToDouble(input -> SensorLevels.clipLevel(sensor(input, quiet(options), reduction)))
                        .min()
                        .orElseThrow();
        raw.forEach(
                input -> decoder(input).share(new RawDecoder.Shared(settings.balance(), settings.baseline(), level)));
    }

    private static Image sensor(InputFile input, ReadOptions options, int reduction) {
        return input.guarded(() -> decoder(input).sensor(options, decoder(input).ownReduction(reduction)));
    }

    private static ReadOptions quiet(ReadOptions options) {
        return options.withExecution(options.execution().step(0, 0));
    }

    private static double stops(InputFile input) {
        return CameraSettings.of(input.header().tags().exif()).level();
    }

    private static RawDecoder decoder(InputFile input) {
        return (RawDecoder) input.decoder();
    }
}
