package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.io.ImageFiles;
import dev.exposurefusion.io.ImageFormat;
import dev.exposurefusion.io.WriteOptions;
import java.io.OutputStream;

/** Finds the highest JPEG quality at which a file is no longer than a limit. */
final class FileSizeLimit {
    private FileSizeLimit() {}

    /** The options' own quality is the highest that is tried. Metadata and the gain map count too. */
    static WriteOptions fitted(Image picture, WriteOptions options, long limit) {
        int fits = 0;
        int tooHigh = options.quality() + 1;
        long length = 0;
        for (int quality = options.quality(); quality > fits; quality = (fits + tooHigh) / 2) {
            length = length(picture, options.withQuality(quality));
            if (length <= limit) {
                fits = quality;
            } else {
                tooHigh = quality;
            }
        }
        if (fits == 0) {
            throw new InvalidInputException(
                            "no JPEG quality fits the picture into " + limit + " bytes; the lowest takes " + length)
                    .advising(
                            "Give a smaller --size, or more --max-bytes.",
                            "Give a smaller Pipeline.size, or more Pipeline.maxBytes.");
        }
        return options.withQuality(fits);
    }

    private static long length(Image picture, WriteOptions options) {
        long[] length = {0};
        OutputStream counter = new OutputStream() {
            @Override
            public void write(int value) {
                length[0]++;
            }

            @Override
            public void write(byte[] bytes, int offset, int count) {
                length[0] += count;
            }
        };
        ImageFiles.write(
                picture,
                counter,
                ImageFormat.JPEG,
                options.withExecution(options.execution().step(0, 0)));
        return length[0];
    }
}
