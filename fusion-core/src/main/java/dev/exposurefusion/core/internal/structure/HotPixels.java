package dev.exposurefusion.core.internal.structure;

import static dev.exposurefusion.core.internal.structure.NoiseTuning.DEVIATIONS;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.DIM;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.DRIFT;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.DRIFTED;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.HALO;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.IN_PLACE;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.LEAST_CLARITY;
import static dev.exposurefusion.core.internal.structure.NoiseTuning.LEAST_HEIGHT;
import static dev.exposurefusion.core.internal.structure.StructureTuning.FAINTEST;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Engine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds hot pixels: bright peaks of one frame that are missing from the frame best able to show them. Stars and tiny lights
 * are in every frame that could show them, if perhaps a few pixels away, and so stay.
 */
final class HotPixels {
    private static final int ROWS_A_TASK = 128;

    private final List<Image> frames;
    private final List<NoiseModel> responses;

    private HotPixels(List<Image> frames, List<NoiseModel> responses) {
        this.frames = frames;
        this.responses = responses;
    }

    /** Returns for each frame the samples that replace its hot pixels. */
    static List<List<SampleCorrection>> find(List<Image> frames, List<NoiseModel> responses, Engine engine) {
        HotPixels finder = new HotPixels(frames, responses);
        int height = frames.get(0).height();
        int bands = (height + ROWS_A_TASK - 1) / ROWS_A_TASK;
        List<List<SampleCorrection>> found = Stream.<List<SampleCorrection>>generate(ArrayList::new)
                .limit((long) frames.size() * bands)
                .toList();
        engine.parallel(found.size(), task -> {
            int top = task % bands * ROWS_A_TASK;
            Peaks.find(
                    frames.get(task / bands),
                    top,
                    Math.min(top + ROWS_A_TASK, height),
                    (x, y) -> finder.examine(task / bands, x, y, found.get(task)));
        });
        return IntStream.range(0, frames.size())
                .mapToObj(k -> found.subList(k * bands, (k + 1) * bands).stream()
                        .flatMap(List::stream)
                        .toList())
                .toList();
    }

    private void examine(int index, int x, int y, List<SampleCorrection> patches) {
        Image frame = frames.get(index);
        int channel = 0;
        float height = 0;
        for (int c = 0; c < frame.channels(); c++) {
            float rise = Peaks.height(frame, c, x, y);
            channel = rise > height ? c : channel;
            height = Math.max(height, rise);
        }
        float level = ClampedSamples.at(frame, channel, x, y) - height;
        if (height < LEAST_HEIGHT + DEVIATIONS * deviation(index, level)
                || !ClampedSamples.covers(frame, x, y, HALO + 1)) {
            return;
        }
        Image cleanFrame = null;
        float clearest = LEAST_CLARITY;
        float expected = 0;
        for (int k = 0; k < frames.size(); k++) {
            if (k != index && ClampedSamples.covers(frames.get(k), x, y, HALO + 1)) {
                float background = SampleCorrection.mean(frames.get(k), channel, x, y, Peaks.CORE);
                // A camera's curve flattens towards white.
                float expectedHeight = Math.min(height * gain(index, level, k, background), (1 - background) / 2);
                float clarity = expectedHeight / (deviation(k, background) + FAINTEST);
                if (clarity > clearest) {
                    cleanFrame = frames.get(k);
                    clearest = clarity;
                    expected = expectedHeight;
                }
            }
        }
        if (cleanFrame != null && !shows(cleanFrame, channel, x, y, expected)) {
            for (int c = 0; c < 3; c++) {
                patches.addAll(SampleCorrection.over(frame, cleanFrame, c, x, y));
            }
        }
    }

    private static boolean shows(Image cleanFrame, int channel, int x, int y, float expected) {
        if (ClampedSamples.at(cleanFrame, channel, x, y) - SampleCorrection.mean(cleanFrame, channel, x, y, Peaks.CORE)
                > IN_PLACE * expected) {
            return true;
        }
        for (int j = -DRIFT; j <= DRIFT; j++) {
            for (int i = -DRIFT; i <= DRIFT; i++) {
                boolean near = Math.abs(i) + Math.abs(j) <= Peaks.CORE;
                if (Peaks.height(cleanFrame, channel, x + i, y + j) > (near ? IN_PLACE : DRIFTED) * expected) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns how much brighter than one frame another is. On black, the ratio of the whole frames stands in. */
    private float gain(int own, float ownLevel, int other, float itsLevel) {
        float overall =
                (responses.get(other).meanLevel() + 1e-4f) / (responses.get(own).meanLevel() + 1e-4f);
        return (itsLevel + DIM * overall) / (ownLevel + DIM);
    }

    private float deviation(int k, float level) {
        return (float) Math.sqrt(responses.get(k).variance(level));
    }
}
