package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.List;
import org.opencv.core.Mat;
import org.opencv.photo.Photo;

/** OpenCV's MergeMertens, with all three weights 1. */
final class OpenCvMertens {
    private OpenCvMertens() {}

    static Image fuse(List<Image> frames) {
        try (OpenCvFrames peer = new OpenCvFrames(frames)) {
            return OpenCvFrames.toImage(merged(peer), SampleType.UINT8);
        }
    }

    static Mat merged(OpenCvFrames frames) {
        Mat fused = new Mat();
        Photo.createMergeMertens(1, 1, 1).process(frames.mats(), fused);
        return fused;
    }
}
