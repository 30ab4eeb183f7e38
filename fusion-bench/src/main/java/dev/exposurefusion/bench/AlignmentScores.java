package dev.exposurefusion.bench;

import dev.exposurefusion.align.Aligner;
import dev.exposurefusion.align.Deghoster;
import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.fixtures.Pictures;
import dev.exposurefusion.metrics.MefSsim;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prints, as a Markdown table, what alignment and deghosting cost on still brackets, and what deghosting gains when a
 * moving object is pasted into them. Arguments: the data folder, then optionally a method in place of {@code mertens}.
 */
public final class AlignmentScores {
    private AlignmentScores() {}

    /** Runs on each scene of the folder {@code brackets}. */
    public static void main(String[] args) throws IOException {
        Fusion fusion = Fusion.method(args.length > 1 ? args[1] : "mertens");
        List<Path> scenes = Scenes.standard(Path.of(args[0]));
        Table.start(
                "scene",
                "frames moved",
                "MEF-SSIM",
                "change when aligned",
                "change when deghosted",
                "fall in ghost error, dB");
        double[] means = new double[5];
        for (Path scene : scenes) {
            List<Image> frames = Scenes.read(scene);
            List<Image> aligned = Aligner.standard().align(frames);
            double plain = MefSsim.score(frames, fusion.fuse(frames));
            double[] row = {
                aligned.stream().filter(frame -> !frames.contains(frame)).count(),
                plain,
                MefSsim.score(aligned, fusion.fuse(aligned)) - plain,
                MefSsim.score(frames, fusion.fuse(Deghoster.standard().deghost(frames))) - plain,
                gainOnPastedObject(frames, fusion)
            };
            print(scene.getFileName().toString(), row);
            Arrays.setAll(means, i -> means[i] + row[i] / scenes.size());
        }
        print("mean", means);
    }

    private static void print(String title, double[] row) {
        Table.row(
                title,
                Table.number(row[0], 0),
                Table.number(row[1], 4),
                Table.number(row[2], 4),
                Table.number(row[3], 4),
                Table.number(row[4], 1));
    }

    /** Moves a disc across the frames, and compares with a bracket in which it stays where the reference has it. */
    private static double gainOnPastedObject(List<Image> frames, Fusion fusion) {
        int reference = Brackets.bestExposed(frames);
        List<Image> moving = new ArrayList<>();
        List<Image> resting = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            moving.add(withDisc(frames.get(i), frames.get(reference), (i + 0.5) / frames.size()));
            resting.add(withDisc(frames.get(i), frames.get(reference), (reference + 0.5) / frames.size()));
        }
        Image truth = fusion.fuse(resting);
        Image before = fusion.fuse(moving);
        Image after = fusion.fuse(Deghoster.standard().reference(reference).deghost(moving));
        double errorBefore = 0;
        double errorAfter = 0;
        for (int y = 0; y < truth.height(); y++) {
            for (int x = 0; x < truth.width(); x++) {
                boolean ghost = false;
                for (int i = 0; i < frames.size(); i++) {
                    ghost |= i != reference && inDisc(truth, (i + 0.5) / frames.size(), x, y);
                }
                for (int c = 0; ghost && c < truth.channels(); c++) {
                    errorBefore += Math.pow(before.sample(c, x, y) - truth.sample(c, x, y), 2);
                    errorAfter += Math.pow(after.sample(c, x, y) - truth.sample(c, x, y), 2);
                }
            }
        }
        return 10 * Math.log10(errorBefore / errorAfter);
    }

    private static boolean inDisc(Image frame, double place, int x, int y) {
        return Math.hypot(x - centre(frame, place), y - 0.65 * frame.height()) < 0.07 * frame.width();
    }

    private static int centre(Image frame, double place) {
        return (int) ((0.1 + 0.8 * place) * frame.width());
    }

    /** The disc is orange and chequered in the reference, and takes each frame's exposure by the rank of its tones. */
    private static Image withDisc(Image frame, Image reference, double place) {
        double[] colour = {0.6, 0.4, 0.25};
        List<float[]> own = IntStream.range(0, frame.channels())
                .mapToObj(c -> sorted(frame, c))
                .toList();
        List<float[]> references = IntStream.range(0, frame.channels())
                .mapToObj(c -> sorted(reference, c))
                .toList();
        return Pictures.draw(frame.width(), frame.height(), frame.channels(), frame.sampleType(), (c, x, y) -> {
            if (!inDisc(frame, place, x, y)) {
                return frame.sample(c, x, y);
            }
            double pattern = 1 + 0.3 * Math.sin(0.9 * (x - centre(frame, place))) + 0.2 * Math.sin(0.5 * y);
            int rank = Math.abs(Arrays.binarySearch(references.get(c), (float) (colour[c] * pattern)) + 1);
            return own.get(c)[Math.min(rank, own.get(c).length - 1)];
        });
    }

    private static float[] sorted(Image frame, int channel) {
        float[] samples = new float[frame.width() * frame.height()];
        for (int y = 0; y < frame.height(); y++) {
            frame.readSamples(channel, 0, y, frame.width(), samples, y * frame.width());
        }
        Arrays.sort(samples);
        return samples;
    }
}
