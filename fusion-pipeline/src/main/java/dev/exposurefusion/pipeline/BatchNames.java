package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.ImageFormat;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a batch names its results, and so knows them again: {@code IMG_0001.JPG} gives {@code IMG_0001-fused.jpg}. */
final class BatchNames {
    private static final String MARK = "-fused";

    private final @Nullable ImageFormat format;
    private final SampleType depth;
    private final Set<String> taken = new HashSet<>();

    /** {@code format} is that of all results, or null for that of each bracket's first frame. */
    BatchNames(@Nullable ImageFormat format, SampleType depth) {

        this.format = format;
        this.depth = depth;
    }

    /** Tells whether a file of this name is a result, and so never a frame, even if its metadata was stripped. */
    static boolean isResult(String fileName) {
        return stem(fileName).endsWith(MARK);
    }

    /** Returns a result's name from its first frame's, after the folder, which is empty or ends in a slash. Names differ in more than case. */
    String next(String folder, String firstFrame) {
        String ending = MARK + "." + formatFor(firstFrame).extensions().get(0);
        String name = folder + stem(firstFrame) + ending;
        for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
            name = folder + stem(firstFrame) + "-" + copy + ending;
        }
        return name;
    }

    private ImageFormat formatFor(String frame) {
        if (format != null) {
            return format;
        }
        String extension = frame.substring(frame.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        for (ImageFormat own : ImageFormat.values()) {
            // Who shoots HEIC wants a small file, and who shoots RAW all its depth.
            ImageFormat nearest = own.needsConverter() && own != ImageFormat.RAW ? ImageFormat.JPEG : own;
            if (own.extensions().contains(extension) && nearest.writableDepths().contains(depth)) {
                return nearest;
            }
        }
        return ImageFormat.TIFF;
    }

    private static String stem(String fileName) {
        int dot = fileName.lastIndexOf('.');
        return dot > 0 ? fileName.substring(0, dot) : fileName;
    }
}
