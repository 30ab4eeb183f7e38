package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.converters.RawDecoder;
import dev.exposurefusion.io.internal.metadata.CameraSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses the settings that all RAW frames of a bracket share: the white balance, and the level at which the sensor clips. */
final class RawBracket {
    private static final int LEVELS = 200;
    /** No sensor clips below this share of the level that its files state. */
    private static final double LOWEST_CLIP = 0.6;
    /** The smallest share of the pixels that counts as clipped. Fewer may be hot pixels. */
    private static final double AREA = 5e-5;

    private static final float PINK = 1.02f;

    private RawBracket() {}

    static void shareSettings(List<InputFile> inputs, ReadOptions options) {
        List<InputFile> raw = inputs.stream()
                .filter(input -> input.header().format() == ImageFormat.RAW)
                .sorted(Comparator.comparingDouble(RawBracket::stops))
                .toList();
        if (raw.isEmpty()) {
            return;
        }
        ReadOptions noProgress = options.withExecution(options.execution().step(0, 0));
        InputFile middle = raw.get((raw.size() - 1) / 2);
        InputFile named =
                options.reference().isPresent() ? inputs.get(options.reference().getAsInt()) : middle;
        InputFile reference = raw.contains(named) ? named : middle;
        List<String> shared =
                new ArrayList<>(reference.guarded(() -> decoder(reference).whiteBalance(noProgress)));
        raw.forEach(input -> decoder(input).share(List.copyOf(shared)));

        // The brightest frame clips if any does. Unknown exposures sort last.
        List<InputFile> candidates =
                Double.isNaN(stops(raw.get(raw.size() - 1))) ? raw : raw.subList(raw.size() - 1, raw.size());
        double clip = candidates.stream()
                .mapToDouble(
                        input -> clipLevel(input.guarded(() -> decoder(input).preview(noProgress))))
                .min()
                .orElseThrow();
        if (clip < 1) {
            shared.addAll(List.of("-aexpo", String.valueOf(1 / clip), "0"));
            raw.forEach(input -> decoder(input).share(shared));
        }
    }

    /**
     * Many sensors clip below the level that their files state. White balance then lifts red and blue above the clipped green, and
     * highlights turn pink. Returns the green level at which that happens, or 1 if it does not.
     */
    private static double clipLevel(Image preview) {
        if (preview.channels() == 1) {
            return 1;
        }
        long[] all = new long[LEVELS + 1];
        long[] pink = new long[LEVELS + 1];
        float[][] row = new float[3][preview.width()];
        for (int y = 0; y < preview.height(); y++) {
            for (int c = 0; c < 3; c++) {
                preview.readRow(c, y, row[c]);
            }
            for (int x = 0; x < preview.width(); x++) {
                int level = (int) (row[1][x] * LEVELS);
                all[level]++;
                pink[level] += Math.min(row[0][x], row[2][x]) > PINK * row[1][x] ? 1 : 0;
            }
        }
        double least = Math.max(2, AREA * preview.width() * preview.height());
        int top = LEVELS;
        while (top > 1 && all[top] < least) {
            top--;
        }
        boolean early = top < LEVELS && top >= LOWEST_CLIP * LEVELS && pink[top] + pink[top - 1] >= least;
        return early ? (top - 1.0) / LEVELS : 1;
    }

    private static double stops(InputFile input) {
        return CameraSettings.of(input.header().tags().exif()).level();
    }

    private static RawDecoder decoder(InputFile input) {
        return (RawDecoder) input.decoder();
    }
}
