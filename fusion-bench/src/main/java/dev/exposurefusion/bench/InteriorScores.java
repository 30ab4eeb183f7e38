package dev.exposurefusion.bench;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.Execution;
import dev.exposurefusion.core.filter.Filters;
import dev.exposurefusion.fixtures.Pictures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An interior's result beside the best exposed frame of each place. The view is what the middle frame blows out and a
 * darker one holds; the room is what the brighter frames hold.
 *
 * @param saturation the share of its saturation that the view keeps
 * @param view how much lighter the view is, from 0 to 1
 * @param room how much lighter the room is
 */
record InteriorScores(double saturation, double view, double room) {
    static final List<String> SCENES = List.of("House", "BelgiumHouse", "Office", "Studio", "Room", "Window");

    static InteriorScores of(List<Image> bracket, Image result) {
        List<Image> frames = bracket.stream()
                .sorted(Comparator.comparingDouble(Pictures::meanLuma))
                .toList();
        List<Image> soft = frames.stream().map(InteriorScores::soft).toList();
        int width = result.width();
        int[] best = new int[width * result.height()];
        Arrays.setAll(
                best,
                i -> IntStream.range(0, soft.size())
                        .boxed()
                        .min(Comparator.comparingDouble(k -> Math.abs(grey(soft.get(k), i) - 0.5)))
                        .orElseThrow());
        Image picked = soft(Pictures.draw(
                width,
                result.height(),
                3,
                (c, x, y) -> frames.get(best[y * width + x]).sample(c, x, y)));
        Image fused = soft(result);
        int middle = frames.size() / 2;
        IntToDoubleFunction held = i -> grey(soft.get(best[i]), i);
        IntToDoubleFunction lift = i -> grey(fused, i) - held.applyAsDouble(i);
        int[] view = IntStream.range(0, best.length)
                .filter(i -> grey(soft.get(middle), i) > 0.85 && Math.abs(held.applyAsDouble(i) - 0.5) < 0.25)
                .toArray();
        int[] room = IntStream.range(0, best.length)
                .filter(i -> best[i] >= middle && Math.abs(held.applyAsDouble(i) - 0.5) < 0.3)
                .toArray();
        return new InteriorScores(
                mean(view, i -> saturation(fused, i)) / mean(view, i -> saturation(picked, i)),
                mean(view, lift),
                mean(room, lift));
    }

    private static double mean(int[] pixels, IntToDoubleFunction value) {
        return Arrays.stream(pixels).mapToDouble(value).average().orElseThrow();
    }

    private static DoubleSummaryStatistics channels(Image image, int pixel) {
        return IntStream.range(0, 3)
                .mapToDouble(c -> image.sample(c, pixel % image.width(), pixel / image.width()))
                .summaryStatistics();
    }

    private static double grey(Image image, int pixel) {
        return channels(image, pixel).getAverage();
    }

    private static double saturation(Image image, int pixel) {
        DoubleSummaryStatistics channels = channels(image, pixel);
        return (channels.getMax() - channels.getMin()) / (channels.getMax() + 0.02);
    }

    private static Image soft(Image image) {
        return Execution.standard().newEngine().render(Filters.gaussian(Raster.of(image), 2), SampleType.FLOAT32);
    }
}
