package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import java.util.ArrayList;
import java.util.List;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;

/** A bracket in OpenCV's own memory. */
final class OpenCvFrames implements AutoCloseable {
    static {
        nu.pattern.OpenCV.loadLocally();
    }

    private final List<Mat> mats;

    OpenCvFrames(List<Image> images) {
        mats = images.stream().map(OpenCvFrames::toMat).toList();
    }

    List<Mat> mats() {
        return mats;
    }

    /** Copies and releases a result of floats. */
    static Image toImage(Mat result, SampleType type) {
        List<Mat> planes = new ArrayList<>();
        Core.split(result, planes);
        Image.Builder image = Image.builder(result.cols(), result.rows(), 3, type);
        float[] row = new float[result.cols()];
        for (int c = 0; c < 3; c++) {
            for (int y = 0; y < result.rows(); y++) {
                planes.get(2 - c).get(y, 0, row);
                image.setRow(c, y, row);
            }
        }
        planes.forEach(Mat::release);
        result.release();
        return image.build();
    }

    @Override
    public void close() {
        mats.forEach(Mat::release);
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
