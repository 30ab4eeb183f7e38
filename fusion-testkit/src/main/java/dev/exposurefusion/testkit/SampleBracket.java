package dev.exposurefusion.testkit;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A few numbers from which a bracket is drawn. A failing property prints them, and they draw the same bracket again.
 *
 * @param width in pixels
 * @param height in pixels
 * @param count the number of frames, from dark to bright
 * @param content what the frames show
 * @param channels 1 for grey or 3 for RGB
 * @param sampleType how the samples are stored
 * @param masked whether the frames have masks, with clear, opaque and partly opaque pixels
 * @param seed chooses the colours, the noise and the masks
 */
public record SampleBracket(
        int width,
        int height,
        int count,
        Content content,
        int channels,
        SampleType sampleType,
        boolean masked,
        int seed) {

    /** Returns the frames. */
    public List<Image> frames() {
        return IntStream.range(0, count).mapToObj(this::frame).toList();
    }

    /** Returns the middle frame. */
    public Image picture() {
        return frame(count / 2);
    }

    /** Returns a copy with another number of frames. */
    SampleBracket withCount(int count) {
        return new SampleBracket(width, height, count, content, channels, sampleType, masked, seed);
    }

    /** Returns a copy with or without masks. */
    SampleBracket withMasks(boolean masked) {
        return new SampleBracket(width, height, count, content, channels, sampleType, masked, seed);
    }

    private Image frame(int index) {
        double exposure = Math.pow(2, count == 1 ? 0 : 2.0 * index / (count - 1) - 1);
        Image.Builder frame = Image.builder(width, height, channels, sampleType);
        // Every frame draws the same numbers, and so shows the same scene.
        SplittableRandom scene = new SplittableRandom(seed);
        for (int c = 0; c < channels; c++) {
            double tint = scene.nextDouble(0.2, 0.5);
            for (int y = 0; y < height; y++) {
                for (int x = 0; x < width; x++) {
                    frame.setSample(c, x, y, (float) sample(x, y, tint * exposure, scene.nextDouble()));
                }
            }
        }
        return frame.build().withMask(masked ? mask(index) : null);
    }

    private double sample(int x, int y, double level, double noise) {
        return switch (content) {
            case FLAT -> level;
            case BLACK -> 0;
            case WHITE -> 1;
            case RAMP -> level * (x + y + 1) / (width + height - 1);
            case NOISE -> level * noise;
            case CLIPPED -> Math.min(Math.max(level * (12 * (x + 0.5) / width - 3 + noise), 0), 1);
            case OUT_OF_RANGE -> level * (8 * noise - 1);
        };
    }

    private Image mask(int index) {
        SplittableRandom random = new SplittableRandom(31L * seed + index);
        int left = random.nextInt(width);
        int top = random.nextInt(height);
        Image.Builder mask = Image.builder(width, height, 1, SampleType.UINT8);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                mask.setSample(0, x, y, x < left || y < top ? 1 : x == left && index % 2 == 0 ? 0.5f : 0);
            }
        }
        return mask.build();
    }

    /** What a bracket shows, simplest first. */
    public enum Content {
        /** One colour a frame. */
        FLAT,
        /** 0 throughout. */
        BLACK,
        /** 1 throughout. */
        WHITE,
        /** A smooth diagonal gradient. */
        RAMP,
        /** Texture everywhere. */
        NOISE,
        /** Texture between a region clipped to black and one clipped to white. */
        CLIPPED,
        /** Texture that goes below 0 and above 1, which only floats keep. */
        OUT_OF_RANGE
    }
}
