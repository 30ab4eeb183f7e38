package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.core.Fusion;
import dev.exposurefusion.core.filter.Ranks;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The tones that all brackets of a matched batch share.
 *
 * @param given the pipeline as the user set it up
 * @param method its method, with each value that it would choose for a bracket fixed
 * @param place which exposure is the reference, in thousandths from the darkest frame to the brightest; or {@link #OWN_REFERENCE}
 */
record Series(Pipeline given, Fusion method, int place) {
    /** So many brackets are metered, evenly spread. Their median ignores an odd one. */
    private static final int SAMPLES = 7;

    /** A look meters far fewer pixels than this. */
    private static final int METERED_SIDE = 1024;

    private static final int BRIGHTEST = 1000;
    private static final int OWN_REFERENCE = 9999;
    private static final String LOOK = "look";
    private static final String NO_LOOK = "neutral";
    private static final String STEADY = "steady";

    /**
     * Returns the tones of the series that these brackets already have results in, or else meters them.
     *
     * @throws InvalidInputException if the target would then hold results of the same method and parameters, but with other tones
     */
    static Series of(Pipeline given, List<BatchJob> jobs, Path target) {
        String asked = hash(given.method());
        Optional<EarlierResult> kept = keptResults(jobs, target)
                .filter(result -> result.fingerprint().series().startsWith(asked))
                .findFirst();
        if (kept.isEmpty()) {
            return metered(given, jobs);
        }
        String id = kept.get().fingerprint().series();
        Series series = jobs.stream()
                .flatMap(job -> job.earlier().stream())
                .filter(result -> result.fingerprint().series().equals(id))
                .findFirst()
                .flatMap(EarlierResult::settings)
                .map(used -> new Series(
                        given,
                        MethodSettings.withParameters(given.method(), used),
                        Integer.parseInt(id.substring(id.indexOf('-') + 1))))
                .orElseGet(() -> metered(given, jobs));
        if (!series.id().equals(id)) {
            throw new InvalidInputException(
                            kept.get().file()
                                    + " belongs to a series whose tones these brackets would not get; make the whole series again, or write another series to another folder")
                    .advising(
                            "Run the batch on all of its brackets, with --force.",
                            "Run the batch on all of its brackets, with Batch.force.");
        }
        return series;
    }

    Pipeline pipelineFor(BatchJob job) {
        List<ImageSource> frames = job.frames();
        FrameIdentity identity = new FrameIdentity(Inputs.of(frames));
        Pipeline matched = given.method(method).sealedAs(preset -> {
            Fingerprint asked = given.fingerprint(identity, preset);
            return new Fingerprint(asked.frames(), asked.settings(), id());
        });
        boolean referenceGiven =
                given.options().forFrames(identity, note -> {}).settings().has(Setting.REFERENCE);
        return referenceGiven || place == OWN_REFERENCE || frames.size() == 1
                ? matched
                : matched.reference(
                        darkestFirst(frames).get(Math.round((float) place * (frames.size() - 1) / BRIGHTEST)));
    }

    /** It starts with the method that was asked for. Settings such as the size or the quality do not make another series. */
    private String id() {
        return hash(given.method()) + hash(method) + "-" + place;
    }

    private static String hash(Fusion method) {
        return MethodSettings.of(method).fingerprint().substring(0, 10);
    }

    /** Returns the matched results that lie beside this batch's, and that it will not replace. */
    private static Stream<EarlierResult> keptResults(List<BatchJob> jobs, Path target) {
        Set<Path> replaced = jobs.stream()
                .filter(BatchJob::replacesFile)
                .map(job -> target.resolve(job.resultName()))
                .collect(Collectors.toSet());
        return jobs.stream()
                .map(job -> Objects.requireNonNullElse(
                        target.resolve(job.resultName()).getParent(), target))
                .distinct()
                .filter(Files::isDirectory)
                .flatMap(folder -> ImageFiles.list(folder).stream())
                .filter(file -> ResultNames.isResult(String.valueOf(file.getFileName())) && !replaced.contains(file))
                .flatMap(file -> EarlierResult.in(ImageSource.of(file)).stream())
                .filter(result -> result.fingerprint().series().matches("[0-9a-f]+-[0-9]{1,4}"));
    }

    /** Brackets that are done already count too, so an interrupted batch goes on with the same tones. */
    private static Series metered(Pipeline given, List<BatchJob> jobs) {
        boolean steadies = given.method().parameters().stream()
                .anyMatch(parameter -> parameter.name().equals(STEADY) && parameter.defaultValue() instanceof Boolean);
        Pipeline pipeline = steadies && !given.method().isSet(STEADY) ? given.with(STEADY, true) : given;
        Pipeline metering = pipeline.without(setting -> setting.topic() == Setting.Topic.GEOMETRY)
                .size(METERED_SIDE)
                .hdr(false)
                .onProgress(share -> {});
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
                // The other samples decide.
            }
        }
        boolean ownReference = places.isEmpty() || given.options().stacks();
        return new Series(
                given,
                reports.isEmpty() ? pipeline.method() : fixed(pipeline.method(), reports),
                ownReference ? OWN_REFERENCE : (int) Math.ceil(median(places) * BRIGHTEST));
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
        return IntStream.of(Ranks.order(
                        frames.size(), i -> frames.get(i).describe().exposure().orElse(0)))
                .boxed()
                .toList();
    }

    private static double median(List<Double> values) {
        return values.stream().sorted().toList().get((values.size() - 1) / 2);
    }
}
