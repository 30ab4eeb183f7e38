package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.converters.RawDecoder;
import dev.exposurefusion.io.internal.metadata.Shot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Settles what the RAW frames of a bracket must have in common: their white balance, and where the sensor clips. */
final class RawBracket {
    private static final int LEVELS = 200;
    /** No sensor clips below this share of the level that its files state. */
    private static final double LOWEST_CLIP = 0.6;
    /** A smaller share of the pixels may be hot ones. */
    private static final double AREA = 5e-5;

    private static final float PINK = 1.02f;

    private RawBracket() {}

    static void agree(List<Input> inputs, ReadOptions options) {
        List<Input> raw = inputs.stream()
                .filter(input -> input.header().format() == ImageFormat.RAW)
                .sorted(Comparator.comparingDouble(RawBracket::stops))
                .toList();
        if (raw.isEmpty()) {
            return;
        }
        ReadOptions silent = options.withExecution(options.execution().step(0, 0));
        Input middle = raw.get((raw.size() - 1) / 2);
        Input named =
                options.reference().isPresent() ? inputs.get(options.reference().getAsInt()) : middle;
        Input model = raw.contains(named) ? named : middle;
        List<String> shared = new ArrayList<>(model.guarded(() -> decoder(model).whiteBalance(silent)));
        raw.forEach(input -> decoder(input).share(List.copyOf(shared)));

        // The brightest frame clips if any does. Unknown exposures sort last.
        List<Input> suspects =
                Double.isNaN(stops(raw.get(raw.size() - 1))) ? raw : raw.subList(raw.size() - 1, raw.size());
        double clip = suspects.stream()
                .mapToDouble(
                        input -> clipLevel(input.guarded(() -> decoder(input).preview(silent))))
                .min()
                .orElseThrow();
        if (clip < 1) {
            shared.addAll(List.of("-aexpo", String.valueOf(1 / clip), "0"));
            raw.forEach(input -> decoder(input).share(shared));
        }
    }

    /**
     * Many sensors clip below the level that their files state. Green then stops short while the balance lifts red and
     * blue past it, which is pink. Returns the level at which the highest greens pile up in that way, or else 1.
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

    private static double stops(Input input) {
        return Shot.of(input.header().tags().exif()).level();
    }

    private static RawDecoder decoder(Input input) {
        return (RawDecoder) input.decoder();
    }
}
