package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.Resizing;
import dev.exposurefusion.core.internal.shared.Resampling;
import dev.exposurefusion.core.internal.shared.Step;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.Placement;
import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.pipeline.internal.shared.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;

/** The steps that bring a finished picture to the size and colours that were asked for, and write it. */
final class Delivery {
    private final Consulted choices;
    private final Source source;
    private final Work work;
    private final int reduction;
    private final boolean wraps;

    /** {@code reduction} is what the frames' sides were divided by as they were read. */
    Delivery(Consulted choices, Source source, Work work, int reduction, boolean wraps) {
        this.choices = choices;
        this.source = source;
        this.work = work;
        this.reduction = reduction;
        this.wraps = wraps;
    }

    static OptionalInt size(Consulted choices) {
        return choices.get(Setting.SIZE).stream().mapToInt(Integer::parseInt).findAny();
    }

    /** {@code bytes} is the memory of the picture as it was made, or of the frames if they are the product. */
    List<Step> steps(Goal goal, WriteOptions writing, long bytes, boolean gainMap) {
        List<Step> steps = new ArrayList<>();
        OptionalInt size = size(choices);
        double shrinking = Math.min(
                1, (double) reduction * size.orElse(Integer.MAX_VALUE) / Math.max(source.width(), source.height()));
        long delivered = (long) (bytes * shrinking * shrinking);
        if (goal.product() == Goal.Product.FRAMES) {
            size.ifPresent(side -> steps.add(new Step(
                    "resizing",
                    bytes + delivered,
                    0.5,
                    execution -> work.frames.replaceAll(frame -> resized(frame, side, execution)))));
            return steps;
        }
        steps.add(new Step("", 0, 0, execution -> work.finish()));
        size.ifPresent(
                side -> steps.add(new Step("resizing", bytes + delivered, 0.3, execution -> resize(side, execution))));
        if (goal.product() == Goal.Product.PICTURE && choices.isOn(Setting.SRGB)) {
            steps.add(new Step(
                    "", 2 * delivered, 0.3, execution -> work.picture = ImageFiles.toSrgb(work.picture(), execution)));
        }
        boolean lossy =
                goal.format() == ImageFormat.JPEG || (goal.format() == null && goal.product() == Goal.Product.PICTURE);
        WriteOptions options = lossy
                ? writing.withQuality((int) choices.number(Setting.QUALITY))
                        .withSubsampling(choices.isOn(Setting.SUBSAMPLE))
                : writing;
        if (goal.format() != null) {
            steps.add(new Step(
                    "writing",
                    delivered * 3 / 2,
                    1,
                    execution -> goal.writer()
                            .accept(
                                    work.picture(),
                                    (gainMap
                                                    ? options.withGainMap(
                                                            Objects.requireNonNull(work.gainMap),
                                                            choices.number(Setting.HEADROOM))
                                                    : options)
                                            .withExecution(execution))));
        }
        return steps;
    }

    private void resize(int side, Execution execution) {
        Image made = work.picture();
        work.picture = resized(made, side, execution);
        if (work.gainMap != null && work.picture.width() < made.width()) {
            int mapSide = Math.max(work.gainMap.width(), work.gainMap.height());
            work.gainMap = Resizing.toFit(
                    work.gainMap, Math.max(1, (int) ((long) mapSide * work.picture.width() / made.width())), execution);
        }
    }

    private Image resized(Image picture, int side, Execution execution) {
        Area full = work.geometry().area();
        int width = Resampling.fitted(full.width(), full.height(), side);
        int height = Resampling.fitted(full.height(), full.width(), side);
        if (width == full.width() && height == full.height()) {
            return picture;
        }
        Image resized = Resampling.resized(picture, width, height, wraps, execution.newEngine());
        return resized.withMetadata(Placement.resized(resized, full.width(), full.height()));
    }
}
