package dev.exposurefusion.io;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Settings for writing. Immutable. */
public final class WriteOptions {
    private static final WriteOptions DEFAULTS = new WriteOptions(null, 95, false, null);

    private final @Nullable SampleType depth;
    private final int quality;
    private final boolean strip;
    private final @Nullable Execution execution;

    private WriteOptions(@Nullable SampleType depth, int quality, boolean strip, @Nullable Execution execution) {
        this.depth = depth;
        this.quality = quality;
        this.strip = strip;
        this.execution = execution;
    }

    /** Returns the defaults: the image's depth as far as the format holds it, quality 95, metadata, every processor. */
    public static WriteOptions defaults() {
        return DEFAULTS;
    }

    /** Returns a copy that writes samples of this type. */
    public WriteOptions withDepth(SampleType depth) {
        return new WriteOptions(Objects.requireNonNull(depth), quality, strip, execution);
    }

    /** Returns a copy with this JPEG quality, from 1 to 100. Other formats ignore it. */
    public WriteOptions withQuality(int quality) {
        if (quality < 1 || quality > 100) {
            throw new ConfigurationException("quality must be from 1 to 100, not " + quality);
        }
        return new WriteOptions(depth, quality, strip, execution);
    }

    /** Returns a copy that, if {@code strip} is true, leaves out all metadata but the colour profile. */
    public WriteOptions withStrip(boolean strip) {
        return new WriteOptions(depth, quality, strip, execution);
    }

    /** Returns a copy that encodes on this many threads, the caller's included. The bytes are the same for any number. */
    public WriteOptions withThreads(int threads) {
        ReadOptions.requirePositive("threads", threads);
        return withExecution(execution().threads(Math.min(threads, ReadOptions.MOST_THREADS)));
    }

    /** Returns a copy that runs on these threads, reports its progress there and is cancelled by it. */
    public WriteOptions withExecution(Execution execution) {
        return new WriteOptions(depth, quality, strip, Objects.requireNonNull(execution));
    }

    /** Returns the sample type that was asked for, if any. */
    public Optional<SampleType> depth() {
        return Optional.ofNullable(depth);
    }

    /**
     * Returns the sample type in which samples of type {@code source} would be written to this format.
     *
     * @throws ConfigurationException if the format cannot be written, or cannot hold the depth that was asked for
     */
    public SampleType depthFor(ImageFormat format, SampleType source) {
        List<SampleType> depths = format.writableDepths();
        if (depths.isEmpty()) {
            throw new ConfigurationException(format + " cannot be written; choose JPEG, PNG or TIFF");
        }
        if (depth == null) {
            return depths.contains(source) ? source : depths.get(depths.size() - 1);
        }
        if (!depths.contains(depth)) {
            throw new ConfigurationException(format + " cannot hold a depth of " + depth.bits() + " bits; write "
                    + (depth == SampleType.UINT16 ? "a .png or .tif" : "a .tif") + " file or choose a lower depth");
        }
        return depth;
    }

    /** Returns the JPEG quality. */
    public int quality() {
        return quality;
    }

    /** Tells whether all metadata but the colour profile is left out. */
    public boolean strip() {
        return strip;
    }

    /** Returns the number of threads. */
    public int threads() {
        return execution().threads();
    }

    /** Returns how the work runs. */
    public Execution execution() {
        return execution == null ? Execution.standard() : execution;
    }
}
