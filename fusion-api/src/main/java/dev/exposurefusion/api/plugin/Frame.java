package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One exposure as the parts see it. Its {@link #picture()} is what it looks like, and is what metrics measure; its
 * {@link #samples()} are what is blended. They are the same unless a remapper has changed the colour space.
 *
 * <p>In a job all frames have one size and channel count, all samples are finite, and masked-out pixels have been
 * filled with plausible values, so a part may ignore masks, unless the blender {@linkplain Blender#heedsMasks() heeds them}. Immutable.
 */
public final class Frame {
    /** The {@link #space()} of a frame whose samples are its picture. */
    public static final String DISPLAY = "display";

    private final int source;
    private final String name;
    private final Raster picture;
    private final Raster luma;
    private final String space;
    private final Raster samples;
    private final @Nullable Raster mask;
    private final List<Raster> weightFactors;
    private final @Nullable Image original;

    private Frame(
            int source,
            String name,
            Raster picture,
            Raster luma,
            String space,
            Raster samples,
            @Nullable Raster mask,
            List<Raster> weightFactors,
            @Nullable Image original) {
        this.source = source;
        this.name = name;
        this.picture = picture;
        this.luma = luma;
        this.space = space;
        this.samples = samples;
        this.mask = mask;
        this.weightFactors = weightFactors;
        this.original = original;
    }

    /** Returns a frame for the input at index {@code source}. Remappers derive theirs with the {@code with} methods. */
    public static Frame of(int source, String name, Raster picture) {
        return new Frame(source, name, picture, picture.luma(), DISPLAY, picture, null, List.of(), null);
    }

    /** Returns the index of the input that this frame came from. */
    public int source() {
        return source;
    }

    /** Returns what messages call that input. */
    public String name() {
        return name;
    }

    /** Returns the frame as grey or RGB. */
    public Raster picture() {
        return picture;
    }

    /**
     * Returns the input as it was given, for a part that needs a few samples from anywhere. Unlike the picture it may
     * have holes, samples that are not finite, or other channels. There is none once a remapper has changed the picture.
     */
    public Optional<Image> original() {
        return Optional.ofNullable(original);
    }

    /** Returns the picture's luma, computed once for all who ask. */
    public Raster luma() {
        return luma;
    }

    /** Returns what is blended. */
    public Raster samples() {
        return samples;
    }

    /** Returns the name of the samples' colour space: {@link #DISPLAY}, or what a remapper chose. */
    public String space() {
        return space;
    }

    /** Returns the opacity, 0 to 1, by which the engine multiplies the frame's weight. */
    public Optional<Raster> mask() {
        return Optional.ofNullable(mask);
    }

    /** Returns what remappers want the metrics' weight multiplied by. */
    public List<Raster> weightFactors() {
        return weightFactors;
    }

    /**
     * Returns a frame that shows another grey or RGB picture, under the same mask and weight factors.
     *
     * @throws ConfigurationException if the colour space has already been changed
     */
    public Frame withPicture(Raster picture) {
        requireDisplay();
        return new Frame(source, name, sized(picture), picture.luma(), space, picture, mask, weightFactors, null);
    }

    /**
     * Returns a frame that looks the same but is blended in another colour space.
     *
     * @throws ConfigurationException if the colour space has already been changed
     */
    public Frame withSamples(String space, Raster samples) {
        requireDisplay();
        return new Frame(source, name, picture, luma, space, sized(samples), mask, weightFactors, original);
    }

    /** Returns a frame whose picture was made from this input, which has its size. */
    public Frame withOriginal(Image original) {
        sized(Raster.of(original));
        return new Frame(source, name, picture, luma, space, samples, mask, weightFactors, original);
    }

    /** Returns a frame with this one-channel mask. */
    public Frame withMask(Raster mask) {
        return new Frame(source, name, picture, luma, space, samples, sized(mask), weightFactors, original);
    }

    /** Returns a frame whose weight is also multiplied by this raster, such as the slope of a remapping. */
    public Frame withWeightFactor(Raster factor) {
        List<Raster> factors = new ArrayList<>(weightFactors);
        factors.add(sized(factor));
        return new Frame(source, name, picture, luma, space, samples, mask, List.copyOf(factors), original);
    }

    private Raster sized(Raster raster) {
        if (raster.width() != picture.width() || raster.height() != picture.height()) {
            throw new IllegalArgumentException("a frame of " + picture + " cannot take a raster of " + raster);
        }
        return raster;
    }

    private void requireDisplay() {
        if (!space.equals(DISPLAY)) {
            throw new ConfigurationException("the frames are already in the colour space '" + space
                    + "' and cannot be remapped again; a remapper that changes the colour space must come last");
        }
    }
}
