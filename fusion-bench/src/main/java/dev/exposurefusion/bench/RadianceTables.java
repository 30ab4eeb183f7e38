package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.fixtures.Camera;
import dev.exposurefusion.hdr.Merger;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.photo.Photo;

/** Prints the tables of docs/hdr.md: merging beside OpenCV's, and the cost of a gain map. The argument is the data folder. */
public final class RadianceTables {
    private static final List<double[]> BRACKETS =
            List.of(new double[] {-2, 0, 2}, new double[] {-6, -3, 0, 3}, new double[] {-8, -6, -4, -2, 0, 2, 4});

    private RadianceTables() {}

    /** Runs the benchmarks. */
    public static void main(String[] args) throws IOException {
        Path data = Path.of(args[0]);
        errors(data.resolve("hdr"));
        speed(data.resolve("camera/night-18mp"));
    }

    private static void errors(Path folder) {
        Table.start("mean error in stops, over the radiance maps", "ours", "OpenCV", "the worst map's ratio");
        List<Image> scenes =
                ImageFiles.list(folder).stream().map(ImageFiles::read).toList();
        for (double[] stops : BRACKETS) {
            double ours = 0;
            double theirs = 0;
            double worst = 0;
            for (Image scene : scenes) {
                List<Image> frames = Camera.photograph(scene, stops);
                double own = Camera.error(
                        Merger.standard().stops(stops).merge(frames).toImage(), scene, frames);
                try (OpenCvFrames peer = new OpenCvFrames(frames)) {
                    double other =
                            Camera.error(OpenCvFrames.toImage(debevec(peer, stops), SampleType.FLOAT32), scene, frames);
                    ours += own / scenes.size();
                    theirs += other / scenes.size();
                    worst = Math.max(worst, own / other);
                }
            }
            Table.row(
                    stops.length + " frames, " + (int) (stops[1] - stops[0]) + " stops apart",
                    Table.number(ours, 3),
                    Table.number(theirs, 3),
                    Table.number(worst, 2));
        }
    }

    private static void speed(Path bracket) {
        List<Image> frames = Scenes.read(bracket);
        double[] stops = frames.stream()
                .mapToDouble(
                        frame -> ImageDescription.exposure(frame.metadata()).orElseThrow())
                .toArray();
        try (OpenCvFrames peer = new OpenCvFrames(frames)) {
            List<Double> times = new InterleavedTimer()
                    .add(
                            "ours",
                            () -> Merger.standard()
                                    .nominalStops(stops)
                                    .merge(frames)
                                    .toImage())
                    .add("OpenCV", () -> debevec(peer, stops).release())
                    .seconds();
            Table.start("seconds", "ours", "OpenCV", "its time over ours");
            Table.row(
                    "calibrating and merging 3 × 18 MP",
                    Table.number(times.get(0), 2),
                    Table.number(times.get(1), 2),
                    Table.number(times.get(1) / times.get(0), 1));
        }
    }

    private static Mat debevec(OpenCvFrames frames, double[] stops) {
        Mat times = new Mat(stops.length, 1, CvType.CV_32F);
        times.put(0, 0, Arrays.stream(stops).map(own -> Math.pow(2, own)).toArray());
        Mat response = new Mat();
        Photo.createCalibrateDebevec().process(frames.mats(), response, times);
        Mat radiance = new Mat();
        Photo.createMergeDebevec().process(frames.mats(), radiance, times, response);
        return radiance;
    }
}
