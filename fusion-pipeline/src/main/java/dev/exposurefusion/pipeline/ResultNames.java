package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFileException;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.ImageSource;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Names a batch's results: {@code IMG_0001.JPG} gives {@code IMG_0001-fused.jpg}. If a file that must be kept has that name, the
 * result becomes {@code IMG_0001-2-fused.jpg}, and so on.
 */
final class ResultNames {
    private static final String MARK = "-fused";
    private static final Pattern UNCOMPRESSED = Pattern.compile("(?is).*[.](tiff?|bmp|pfm)");

    /** The search for earlier results goes on past this many missing numbers, because the user may have deleted some. */
    private static final int LONGEST_GAP = 3;

    private final Function<String, Optional<ImageSource>> existing;
    private final boolean overwrite;

    /** In lower case, because names must differ also where the file system ignores case. */
    private final Set<String> taken = new HashSet<>();

    /** {@code existing} finds the file of a name, unless there is none or it is empty. */
    ResultNames(Function<String, Optional<ImageSource>> existing, boolean overwrite) {
        this.existing = existing;
        this.overwrite = overwrite;
    }

    /** Tells whether a file of this name is a result, and so never a frame, whatever its metadata says. */
    static boolean isResult(String fileName) {
        return stem(fileName).endsWith(MARK);
    }

    /** Returns the format of the first frame if it can hold this depth, or the nearest that can. */
    static ImageFormat formatFor(ImageSource firstFrame, SampleType depth) {
        String frame = firstFrame.fileName();
        String extension = frame.substring(frame.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        for (ImageFormat own : ImageFormat.values()) {
            // Users of HEIC want a small file, and users of RAW all its depth.
            ImageFormat nearest = own.needsConverter() && own != ImageFormat.RAW ? ImageFormat.JPEG : own;
            if (own.extensions().contains(extension) && nearest.writableDepths().contains(depth)) {
                return nearest;
            }
        }
        return ImageFormat.TIFF;
    }

    /**
     * Plans one output of a bracket. It takes the name of its up-to-date result, or else of one that it may replace, or else the first free name.
     *
     * @param folder empty, or ending in a slash
     * @param isUpToDate is asked about each earlier result of these frames
     */
    BatchJob plan(
            List<ImageSource> frames,
            FrameIdentity identity,
            String preset,
            String folder,
            ImageFormat format,
            Predicate<Fingerprint> isUpToDate) {
        List<EarlierResult> own = new ArrayList<>();
        List<BatchJob> reused = new ArrayList<>();
        List<BatchJob> unused = new ArrayList<>();
        for (int copy = 1, free = 0; free <= LONGEST_GAP; copy++) {
            String name = folder + stem(frames.get(0).fileName()) + (copy == 1 ? "" : "-" + copy) + MARK + "."
                    + format.extensions().get(0);
            if (taken.contains(name.toLowerCase(Locale.ROOT))) {
                continue;
            }
            Optional<ImageSource> file = existing.apply(name);
            Optional<EarlierResult> earlier = file.flatMap(EarlierResult::in);
            boolean sameFrames = earlier.isPresent() && isOf(identity, earlier.get());
            boolean done = sameFrames
                    && isUpToDate.test(earlier.get().fingerprint())
                    && !mayBeRetouchedSince(frames, file.get());
            BatchJob job = new BatchJob(
                    frames, List.of(new BatchJob.Result(preset, name, file.isPresent() && !done, done)), own);
            free = file.isEmpty() ? free + 1 : 0;
            if (sameFrames) {
                own.add(earlier.get());
            }
            // Another bracket's result is always kept. Only --overwrite replaces a retouched or unknown file.
            if (sameFrames && (done || overwrite || file.get().isUnchangedOutput())) {
                reused.add(job);
            } else if (file.isEmpty() || (overwrite && earlier.isEmpty())) {
                unused.add(job);
            }
        }
        BatchJob chosen = reused.stream()
                .filter(job -> job.status() == BatchJob.Status.SKIPPED)
                .findFirst()
                .orElse((reused.isEmpty() ? unused : reused).get(0));
        taken.add(chosen.resultName().toLowerCase(Locale.ROOT));
        return chosen;
    }

    /** A fingerprint samples the file, so it can miss a retouch that leaves an uncompressed frame's length as it was. */
    private static boolean mayBeRetouchedSince(List<ImageSource> frames, ImageSource result) {
        return frames.stream()
                .anyMatch(frame ->
                        UNCOMPRESSED.matcher(frame.fileName()).matches() && modified(frame) > modified(result));
    }

    private static long modified(ImageSource file) {
        return file.path().map(path -> path.toFile().lastModified()).orElse(0L);
    }

    private static boolean isOf(FrameIdentity frames, EarlierResult result) {
        try {
            return frames.matches(result.fingerprint().frames());
        } catch (ImageFileException reportedWhenRun) {
            return false;
        }
    }

    private static String stem(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return dot > 0 ? fileName.substring(0, dot) : fileName;
    }
}
