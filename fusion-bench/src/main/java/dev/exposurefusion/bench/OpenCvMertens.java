package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.photo.MergeMertens;
import org.opencv.photo.Photo;

/** OpenCV's MergeMertens, with all three weights 1, on frames that are already in its own memory. */
final class OpenCvMertens implements AutoCloseable {
    static {
        nu.pattern.OpenCV.loadLocally();
    }

    private final List<Mat> frames;
    private final MergeMertens merge = Photo.createMergeMertens(1, 1, 1);

    OpenCvMertens(List<Image> images) {
        frames = images.stream().map(OpenCvMertens::toMat).toList();
    }

    static Image fuse(List<Image> frames) {
        try (OpenCvMertens openCv = new OpenCvMertens(frames)) {
            return openCv.result();
        }
    }

    /** Fuses and drops the result, so that no conversion is timed. */
    void run() {
        merged().release();
    }

    private Image result() {
        Mat fused = merged();
        List<Mat> planes = new ArrayList<>();
        Core.split(fused, planes);
        Image.Builder image = Image.builder(fused.cols(), fused.rows(), 3, SampleType.UINT8);
        float[] row = new float[fused.cols()];
        for (int c = 0; c < 3; c++) {
            for (int y = 0; y < fused.rows(); y++) {
                planes.get(2 - c).get(y, 0, row);
                image.setRow(c, y, row);
            }
        }
        planes.forEach(Mat::release);
        fused.release();
        return image.build();
    }

    @Override
    public void close() {
        frames.forEach(Mat::release);
    }

    private Mat merged() {
        Mat fused = new Mat();
        merge.process(frames, fused);
        return fused;
    }

    /** Blue first, as OpenCV's own reader delivers it. */
    private static Mat toMat(Image image) {
        List<Mat> planes = new ArrayList<>();
        byte[] row = new byte[image.width()];
        for (int c = 2; c >= 0; c--) {
            Mat plane = new Mat(image.height(), image.width(), CvType.CV_8UC1);
            for (int y = 0; y < image.height(); y++) {
                image.readRow(Math.min(c, image.channels() - 1), y, row);
                plane.put(y, 0, row);
            }
            planes.add(plane);
        }
        Mat merged = new Mat();
        Core.merge(planes, merged);
        planes.forEach(Mat::release);
        return merged;
    }
}
