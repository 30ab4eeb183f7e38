package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.io.internal.files.Seal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Settings for writing. Immutable. */
public final class WriteOptions {
    private static final WriteOptions DEFAULTS = new WriteOptions(new Values());

    private final Values values;

    private WriteOptions(Values values) {
        this.values = values;
    }

    /** Returns the defaults: the image's depth as far as the format holds it, quality 95, metadata, every processor. */
    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** Returns a copy that writes samples of this type. */
    public WriteOptions withDepth(SampleType depth) {
        return changed(copy -> copy.depth = Objects.requireNonNull(depth));
    }

    /** Returns a copy with this JPEG quality, from 1 to 100. Other formats ignore it. */
    public WriteOptions withQuality(int quality) {
        if (quality < 1 || quality > 100) {
            throw new ConfigurationException("quality must be from 1 to 100, not " + quality);
        }
        return changed(copy -> copy.quality = quality);
    }

    /** Returns a copy that stores a JPEG's colour at half the width and height (4:2:0), for a smaller file. Other formats ignore it. */
    public WriteOptions withSubsampling(boolean subsamples) {
        return changed(copy -> copy.subsamples = subsamples);
    }

    /** Returns a copy that, if {@code strip} is true, leaves out all metadata but the colour profile. */
    public WriteOptions withStrip(boolean strip) {
        return changed(copy -> copy.strip = strip);
    }

    /**
     * Returns a copy that, if {@code strip} is true, leaves out the GPS position, serial numbers and the camera owner's name, and keeps
     * the other metadata.
     */
    public WriteOptions withStripPrivate(boolean strip) {
        return changed(copy -> copy.stripPrivate = strip);
    }

    /**
     * Returns a copy that ends the file with a seal: a checksum and this label, of up to 64 small letters, digits and hyphens.
     * {@link ImageSource#isUnchangedOutput()} then recognises the file. Any label but the empty one also marks it as a result.
     */
    public WriteOptions withSeal(String label) {
        if (!label.matches(Seal.LABEL)) {
            throw new ConfigurationException(
                    "a seal's label may have up to 64 small letters, digits and hyphens, not '" + label + "'");
        }
        return changed(copy -> copy.seal = label);
    }

    /** Returns a copy that stores a TIFF's samples this way. Other formats ignore it. */
    public WriteOptions withCompression(TiffCompression compression) {
        return changed(copy -> copy.compression = Objects.requireNonNull(compression));
    }

    /** Returns a copy that gives a PNG or TIFF an alpha channel even if the picture has no mask, as enblend wants it. */
    public WriteOptions withAlpha(boolean always) {
        return changed(copy -> copy.alpha = always);
    }

    /**
     * Returns a copy that adds a gain map to a JPEG, and refuses any other format. The picture's own pixels stay the same.
     *
     * @param map a grey picture of the same shape, at any size, in which black is no gain
     * @param headroom the gain where the map is white, in stops
     */
    public WriteOptions withGainMap(Image map, double headroom) {
        if (map.channels() != 1 || !(headroom > 0 && headroom < 100)) {
            throw new ConfigurationException(
                    "a gain map must be grey and its headroom above 0, not " + map + " and " + headroom);
        }
        return changed(copy -> {
            copy.gainMap = map;
            copy.headroom = headroom;
        });
    }

    /** Returns a copy that uses this execution for threads, progress and cancellation. The bytes do not depend on the threads. */
    public WriteOptions withExecution(Execution execution) {
        return changed(copy -> copy.execution = Objects.requireNonNull(execution));
    }

    /** Returns the sample type that was asked for, if any. */
    public Optional<SampleType> depth() {
        return Optional.ofNullable(values.depth);
    }

    /**
     * Returns the sample type in which samples of type {@code source} would be written to this format.
     *
     * @throws ConfigurationException if the format cannot be written, or cannot hold the depth that was asked for
     */
    public SampleType depthFor(ImageFormat format, SampleType source) {
        if (!format.isWritable()) {
            throw new ConfigurationException(format + " cannot be written; choose JPEG, PNG or TIFF");
        }
        if (values.gainMap != null && format != ImageFormat.JPEG) {
            throw new ConfigurationException("only a JPEG can hold a gain map, not a " + format);
        }
        List<SampleType> depths = format.writableDepths();
        SampleType depth = values.depth;
        if (depth == null) {
            return depths.contains(source) ? source : depths.get(depths.size() - 1);
        }
        if (!depths.contains(depth)) {
            throw new ConfigurationException(format + " cannot hold a depth of " + depth.bits() + " bits; write a "
                    + ImageFormat.endings(other -> other.writableDepths().contains(depth))
                    + " file or choose a lower depth");
        }
        return depth;
    }

    /** Returns the JPEG quality. */
    public int quality() {
        return values.quality;
    }

    /** Tells whether a JPEG's colour is stored at half the width and height. */
    public boolean subsamples() {
        return values.subsamples;
    }

    /** Tells whether all metadata but the colour profile is left out. */
    public boolean strip() {
        return values.strip;
    }

    /** Tells whether the GPS position, serial numbers and the camera owner's name are left out. */
    public boolean stripPrivate() {
        return values.stripPrivate;
    }

    /** Returns the label of the seal, if the file is to have one. */
    public Optional<String> seal() {
        return Optional.ofNullable(values.seal);
    }

    /** Returns how a TIFF's samples are stored. */
    public TiffCompression compression() {
        return values.compression;
    }

    /** Tells whether a picture without a mask gets an alpha channel too. */
    public boolean alpha() {
        return values.alpha;
    }

    /** Returns the gain map, if one is to be added. */
    public Optional<Image> gainMap() {
        return Optional.ofNullable(values.gainMap);
    }

    /** Returns the stops of gain that white in the gain map stands for; 0 without one. */
    public double headroom() {
        return values.headroom;
    }

    /** Returns the number of threads. */
    public int threads() {
        return execution().threads();
    }

    /** Returns how the work runs. */
    public Execution execution() {
        return Objects.requireNonNullElseGet(values.execution, Execution::standard);
    }

    private WriteOptions changed(Consumer<Values> change) {
        Values copy = values.copy();
        change.accept(copy);
        return new WriteOptions(copy);
    }

    /** Mutable only while {@link #changed} builds a copy. */
    private static final class Values implements Cloneable {
        @Nullable
        SampleType depth;

        int quality = 95;
        boolean subsamples;
        boolean strip;
        boolean stripPrivate;

        @Nullable
        String seal;

        TiffCompression compression = TiffCompression.DEFLATE;
        boolean alpha;

        @Nullable
        Image gainMap;

        double headroom;

        @Nullable
        Execution execution;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
