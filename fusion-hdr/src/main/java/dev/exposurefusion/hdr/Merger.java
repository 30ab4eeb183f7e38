package dev.exposurefusion.hdr;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.LinearLight;
import dev.exposurefusion.hdr.internal.ExposureEstimate;
import dev.exposurefusion.hdr.internal.ResponseFit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Merges an aligned bracket into linear radiance. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * Image radiance = Merger.standard().stops(-2, 0, 2).merge(frames).toImage();
 * }</pre>
 */
public final class Merger {
    /** The widest bracket, in stops: from starlight to the sun. The weights of a wider one would not fit in a float. */
    private static final double WIDEST = 40;

    private static final double MID_TONE = 0.5;

    private final double @Nullable [] stops;
    private final boolean exact;
    private final @Nullable Integer reference;
    private final Execution execution;

    private Merger(double @Nullable [] stops, boolean exact, @Nullable Integer reference, Execution execution) {
        this.stops = stops;
        this.exact = exact;
        this.reference = reference;
        this.execution = execution;
    }

    /**
     * Returns a merger that takes each frame's {@code Metadata.exposure()} as its {@linkplain #nominalStops nominal stops}. If a
     * frame has none, the exposures are estimated, and the colour profile's curve stands in for the camera's response.
     */
    public static Merger standard() {
        return new Merger(null, false, null, Execution.standard());
    }

    /**
     * Returns a copy that has each frame's exposure in stops, where more is brighter, and recovers the camera's response.
     *
     * @throws ConfigurationException if one is not finite, or they span more than 40 stops
     */
    public Merger stops(double... stops) {
        if (!arePlausible(stops)) {
            throw new ConfigurationException("the exposures must be numbers within " + (int) WIDEST
                    + " stops of each other, not " + Arrays.toString(stops));
        }
        return new Merger(stops.clone(), true, reference, execution);
    }

    /**
     * Like {@link #stops}, for rounded exposures such as EXIF holds. They are refined from the pixels, or dropped if those
     * contradict them.
     */
    public Merger nominalStops(double... stops) {
        return new Merger(arePlausible(stops) ? stops.clone() : null, false, reference, execution);
    }

    /** Returns a copy that takes its metadata from the frame at this index, counted from 0, not from the best exposed. */
    public Merger reference(int index) {
        return new Merger(stops, exact, index, execution);
    }

    /** Returns a copy with these threads, this progress listener and this cancellation. */
    public Merger execution(Execution execution) {
        return new Merger(stops, exact, reference, Objects.requireNonNull(execution));
    }

    /**
     * Calibrates a bracket. The radiance itself is computed when it is asked for.
     *
     * @throws InvalidInputException if there are no frames or their sizes differ
     * @throws ConfigurationException if the number of exposures or the reference does not fit them
     */
    public Radiance merge(List<Image> frames) {
        Brackets.requireSameSize(frames);
        if (stops != null && stops.length != frames.size()) {
            throw new ConfigurationException(stops.length + " exposures were given for " + frames.size()
                    + " frames; give one for each, in their order");
        }
        int index = reference == null ? Brackets.bestExposed(frames) : reference;
        if (index < 0 || index >= frames.size()) {
            throw new ConfigurationException(
                    "the reference must be an index from 0 to " + (frames.size() - 1) + ", not " + index);
        }
        Execution silent = execution.onProgress(share -> {});
        Optional<DoubleUnaryOperator> exactly = frames.get(index).metadata().response();
        boolean known =
                exactly.isPresent() || LinearLight.isLinear(frames.get(index).metadata());
        List<Image> encoded =
                frames.stream().map(frame -> LinearLight.encode(frame, silent)).toList();
        DoubleUnaryOperator profile =
                exactly.orElseGet(() -> LinearLight.curve(encoded.get(index).metadata()));
        ExposureEstimate exposures = new ExposureEstimate(encoded, profile, silent);
        double[] given = stops != null ? stops : recordedStops(frames);
        boolean contradicted = given != null && !exposures.agreeWith(given);
        double[] stated = exact || !contradicted ? given : null;
        if (known || stated == null || !ExposureEstimate.spansEnough(stated)) {
            boolean guessed = !known && stated == null && frames.size() > 1;
            double[] used = exact && stated != null ? stated : exposures.measured(stated);
            return new Radiance(encoded, index, profile, used, guessed, exact && contradicted, execution);
        }
        ResponseFit fit = new ResponseFit(exposures, stated, exact);
        double scale = profile.applyAsDouble(MID_TONE) / fit.light(MID_TONE);
        DoubleUnaryOperator response = sample -> scale * fit.light(sample);
        return new Radiance(encoded, index, response, exact ? stated : fit.stops(), false, contradicted, execution);
    }

    /** Returns the exposures in the frames' metadata, or null unless every frame has a plausible one. */
    private static double @Nullable [] recordedStops(List<Image> frames) {
        double[] stops = frames.stream()
                .mapToDouble(frame -> frame.metadata().exposure().orElse(Double.NaN))
                .toArray();
        return arePlausible(stops) ? stops : null;
    }

    private static boolean arePlausible(double[] stops) {
        DoubleSummaryStatistics all = Arrays.stream(stops).summaryStatistics();
        return Arrays.stream(stops).allMatch(Double::isFinite) && all.getMax() - all.getMin() <= WIDEST;
    }
}
