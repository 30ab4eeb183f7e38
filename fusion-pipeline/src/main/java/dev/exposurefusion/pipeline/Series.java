package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.io.ImageSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One tone for all of a batch's brackets: the values that the method chooses for a typical one, and its reference's place. */
final class Series {
    /** So many brackets are metered, evenly spread. Their median passes over an odd one. */
    private static final int SAMPLES = 7;

    /** A look meters far fewer pixels than this. */
    private static final int METERED_SIDE = 1024;

    private static final String LOOK = "look";
    private static final String NO_LOOK = "neutral";
    private static final String STEADY = "steady";

    private final Pipeline matched;

    /** From 0 for a bracket's darkest frame to 1 for its brightest; empty if the reference is not ours to choose. */
    private final OptionalDouble place;

    /** Brackets that are done already count too, so a second run matches the first. */
    Series(Pipeline given, List<BatchJob> jobs) {
        boolean steadies = given.method().parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(STEADY) && parameter.defaultValue() instanceof Boolean);
        Pipeline pipeline = steadies && !given.method().isSet(STEADY) ? given.with(STEADY, true) : given;
        Pipeline metering = pipeline.size(METERED_SIDE).hdr(false).onProgress(share -> {});
        List<Report> reports = new ArrayList<>();
        List<Double> places = new ArrayList<>();
        int samples = Math.min(SAMPLES, jobs.size());
        for (int i = 0; i < samples; i++) {
            List<ImageSource> frames =
                    jobs.get((int) ((i + 0.5) * jobs.size() / samples)).frames();
            try {
                Report report = metering.fuse(Inputs.of(frames)).report();
                reports.add(report);
                if (frames.size() > 1) {
                    places.add(darkestFirst(frames).indexOf(report.reference()) / (frames.size() - 1.0));
                }
            } catch (FusionException reportedWhenRun) {
                // The others speak for it.
            }
        }
        boolean settled = places.isEmpty()
                || pipeline.setup().stacks()
                || pipeline.setup().readOptions().reference().isPresent();
        this.place = settled ? OptionalDouble.empty() : OptionalDouble.of(median(places));
        this.matched = reports.isEmpty() ? pipeline : pipeline.method(fixed(pipeline.method(), reports));
    }

    Pipeline pipelineFor(BatchJob job) {
        List<ImageSource> frames = job.frames();
        return place.isEmpty() || frames.size() == 1
                ? matched
                : matched.reference(
                        darkestFirst(frames).get((int) Math.round(place.getAsDouble() * (frames.size() - 1))));
    }

    private static Fusion fixed(Fusion method, List<Report> reports) {
        Fusion fixed = method;
        for (Parameter<?> parameter : method.parameters()) {
            List<Object> values = reports.stream()
                    .flatMap(report -> Stream.ofNullable(report.parameters().get(parameter.name())))
                    .toList();
            if (parameter.name().equals(LOOK) && parameter.choices().contains(NO_LOOK)) {
                fixed = fixed.with(LOOK, NO_LOOK);
            } else if (values.stream().allMatch(Double.class::isInstance)
                    && !values.stream().allMatch(parameter.defaultValue()::equals)) {
                fixed = fixed.with(
                        parameter.name(),
                        median(values.stream().map(Double.class::cast).toList()));
            }
        }
        return fixed;
    }

    /** Frames that state no exposure stay in their order. */
    private static List<Integer> darkestFirst(List<ImageSource> frames) {
        double[] stops = frames.stream()
                .mapToDouble(frame -> frame.describe().exposure().orElse(0))
                .toArray();
        return IntStream.range(0, stops.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> stops[i]))
                .toList();
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get((values.size() - 1) / 2);
    }
}
