package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.pixels.DecodedImage;
import dev.exposurefusion.io.internal.pixels.Header;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Overrules an orientation tag that the pictures contradict. A camera that points straight up or down cannot tell how it
 * is held, and tags the frames of one bracket at random.
 */
final class Orientations {
    private static final int CELLS = 24;
    private static final int SAMPLES_A_CELL = 4;
    /** Frames of one scene have a far higher rank correlation than this. A tag is overruled only if that is better by the margin. */
    private static final double MIN_CORRELATION = 0.5;

    private static final double MARGIN = 0.05;

    private Orientations() {}

    static void reconcile(Image[] frames, List<Header> headers, ReadOptions options, Consumer<String> warnings) {
        List<Integer> tags = headers.stream().map(Header::orientation).toList();
        if (!options.upright()) {
            return;
        }
        int usual = options.reference().isPresent()
                ? tags.get(options.reference().getAsInt())
                : Collections.max(tags, Comparator.comparing(tag -> Collections.frequency(tags, tag)));
        if (Collections.frequency(tags, usual) == frames.length) {
            return;
        }
        Image reference = frames[tags.indexOf(usual)];
        List<Image> others = IntStream.range(0, frames.length)
                .filter(i -> tags.get(i) == usual)
                .mapToObj(i -> thumbnail(frames[i]))
                .toList();
        Execution execution = options.execution().step(1, 1);
        for (int i = 0; i < frames.length; i++) {
            int own = tags.get(i);
            boolean transposed = (own > 4) != (usual > 4);
            if (own == usual || !hasSize(frames[i], reference, transposed)) {
                continue;
            }
            Image thumbnail = thumbnail(frames[i]);
            double needed = hasSize(frames[i], reference, false) ? correlation(thumbnail, others) + MARGIN : 0;
            if (correlation(retagged(thumbnail, own, usual, execution), others) > Math.max(needed, MIN_CORRELATION)) {
                frames[i] = retagged(frames[i], own, usual, execution);
                warnings.accept(
                        Brackets.nameOf(List.of(frames), i)
                                + ": its orientation tag is contradicted by its content, so it was turned like the other frames");
            }
        }
    }

    /** Turns a picture back to the way that its rows were stored. */
    static Image asStored(Image upright, int orientation, Execution execution) {
        return retagged(upright, orientation, 1, execution.step(1, 1));
    }

    private static boolean hasSize(Image frame, Image reference, boolean transposed) {
        return frame.width() == (transposed ? reference.height() : reference.width())
                && frame.height() == (transposed ? reference.width() : reference.height());
    }

    private static Image retagged(Image upright, int own, int wanted, Execution execution) {
        // Only the two quarter turns are not their own inverses.
        int back = own == 6 ? 8 : own == 8 ? 6 : own;
        return turned(turned(upright, back, execution), wanted, execution).withMetadata(upright.metadata());
    }

    private static Image turned(Image stored, int orientation, Execution execution) {
        if (orientation == 1) {
            return stored;
        }
        Image mask = stored.mask().orElse(null);
        Header header =
                new Header(ImageFormat.OTHER, stored.width(), stored.height(), stored.channels(), stored.sampleType());
        float[] row = new float[stored.width()];
        return DecodedImage.fromRows(
                header.withAlpha(mask != null).withOrientation(orientation), execution, (y, writer) -> {
                    for (int c = 0; c < stored.channels(); c++) {
                        stored.readRow(c, y, row);
                        writer.set(c, row);
                    }
                    if (mask != null) {
                        mask.readRow(0, y, row);
                        writer.set(stored.channels(), row);
                    }
                });
    }

    /** A tiny square picture of ranks, from -0.5 to 0.5, which exposure hardly changes. */
    private static Image thumbnail(Image frame) {
        int side = CELLS * SAMPLES_A_CELL;
        float[] sums = new float[CELLS * CELLS];
        for (int j = 0; j < side; j++) {
            for (int i = 0; i < side; i++) {
                sums[j / SAMPLES_A_CELL * CELLS + i / SAMPLES_A_CELL] +=
                        frame.sample(frame.channels() / 2, (int) ((i + 0.5) * frame.width() / side), (int)
                                ((j + 0.5) * frame.height() / side));
            }
        }
        Image.Builder ranks = Image.builder(CELLS, CELLS, 1, SampleType.FLOAT32);
        for (int cell = 0; cell < sums.length; cell++) {
            int lead = 0;
            for (float other : sums) {
                lead += Integer.signum(Float.compare(sums[cell], other));
            }
            ranks.setSample(0, cell % CELLS, cell / CELLS, 0.5f * lead / sums.length);
        }
        return ranks.build();
    }

    private static double correlation(Image thumbnail, List<Image> others) {
        return others.stream()
                .mapToDouble(other -> product(thumbnail, other)
                        / Math.sqrt(product(thumbnail, thumbnail) * product(other, other) + 1e-9))
                .max()
                .orElseThrow();
    }

    private static double product(Image a, Image b) {
        return IntStream.range(0, CELLS * CELLS)
                .mapToDouble(i -> a.sample(0, i % CELLS, i / CELLS) * b.sample(0, i % CELLS, i / CELLS))
                .sum();
    }
}
