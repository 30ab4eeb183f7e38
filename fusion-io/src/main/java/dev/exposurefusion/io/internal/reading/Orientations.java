package dev.exposurefusion.io.internal.reading;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.metadata.Tags;
import dev.exposurefusion.io.internal.pixels.Canvas;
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
    /** Correlations of ranks: frames of one scene reach far more than the least, and a tag stands unless it is clearly worse. */
    private static final double LEAST_LIKENESS = 0.5;

    private static final double MARGIN = 0.05;

    private Orientations() {}

    static void reconcile(Image[] frames, List<Input> inputs, ReadOptions options, Consumer<String> warnings) {
        List<Integer> tags =
                inputs.stream().map(input -> input.header().orientation()).toList();
        if (!options.upright()) {
            return;
        }
        int usual = options.reference().isPresent()
                ? tags.get(options.reference().getAsInt())
                : Collections.max(tags, Comparator.comparing(tag -> Collections.frequency(tags, tag)));
        if (Collections.frequency(tags, usual) == frames.length) {
            return;
        }
        Image model = frames[tags.indexOf(usual)];
        List<Image> others = IntStream.range(0, frames.length)
                .filter(i -> tags.get(i) == usual)
                .mapToObj(i -> glance(frames[i]))
                .toList();
        Execution execution = options.execution().step(1, 1);
        for (int i = 0; i < frames.length; i++) {
            int own = tags.get(i);
            boolean crosswise = (own > 4) != (usual > 4);
            if (own == usual || !hasSize(frames[i], model, crosswise)) {
                continue;
            }
            Image glance = glance(frames[i]);
            double needed = hasSize(frames[i], model, false) ? likeness(glance, others) + MARGIN : 0;
            if (likeness(retagged(glance, own, usual, execution), others) > Math.max(needed, LEAST_LIKENESS)) {
                frames[i] = retagged(frames[i], own, usual, execution);
                warnings.accept(
                        inputs.get(i).name()
                                + ": its orientation tag is contradicted by its content, so it was turned like the other frames");
            }
        }
    }

    /** Turns a picture back to the way that its rows were stored. */
    static Image asStored(Image upright, int orientation, Execution execution) {
        return retagged(upright, orientation, 1, execution.step(1, 1));
    }

    private static boolean hasSize(Image frame, Image model, boolean crosswise) {
        return frame.width() == (crosswise ? model.height() : model.width())
                && frame.height() == (crosswise ? model.width() : model.height());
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
        Header header = new Header(
                ImageFormat.OTHER,
                stored.width(),
                stored.height(),
                stored.channels(),
                stored.sampleType(),
                mask != null,
                orientation,
                new Tags());
        Canvas canvas = new Canvas(header, execution);
        Canvas.Pen pen = canvas.pen();
        float[] row = new float[stored.width()];
        for (int y = 0; y < stored.height(); y++) {
            for (int c = 0; c < stored.channels(); c++) {
                stored.readRow(c, y, row);
                pen.set(c, row);
            }
            if (mask != null) {
                mask.readRow(0, y, row);
                pen.set(stored.channels(), row);
            }
            pen.commit(y);
        }
        pen.flush();
        return canvas.finish();
    }

    /** A tiny square picture of ranks, from -0.5 to 0.5, which exposure hardly changes. */
    private static Image glance(Image frame) {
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

    private static double likeness(Image glance, List<Image> others) {
        return others.stream()
                .mapToDouble(other ->
                        product(glance, other) / Math.sqrt(product(glance, glance) * product(other, other) + 1e-9))
                .max()
                .orElseThrow();
    }

    private static double product(Image a, Image b) {
        return IntStream.range(0, CELLS * CELLS)
                .mapToDouble(i -> a.sample(0, i % CELLS, i / CELLS) * b.sample(0, i % CELLS, i / CELLS))
                .sum();
    }
}
