package dev.exposurefusion.cli.demo;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Engine;
import dev.exposurefusion.cli.demo.Daylight.Spot;
import dev.exposurefusion.core.Execution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** Photographs the room three times, as a camera on a tripod would. The same width gives the same pictures. */
public final class DemoBracket {
    /** Two and a half stops apart: for the view, for the sunlit floor, and for the shadows. */
    private static final double[] EXPOSURES = {0.65, 3.7, 21};

    private static final Vector EYE = new Vector(-0.02, 1.4, -0.6);

    /** Half the picture's width at a distance of 1. */
    private static final double HALF_VIEW = 0.47;

    /** The lens is shifted down, and not tilted, so that uprights stay upright. */
    private static final double SHIFT = -0.075;

    private final int width;
    private final int height;
    private final double gridStep;
    private final Daylight daylight = new Daylight();
    private final SoftLight softLight;
    private final DoubleConsumer progress;
    private double done;

    private DemoBracket(int width, DoubleConsumer progress) {
        this.width = width;
        this.height = width * 2 / 3;
        this.gridStep = Math.max(3, width / 400.0);
        this.softLight = new SoftLight(gridSize(width), gridSize(height));
        this.progress = progress;
    }

    /** Returns three 8-bit frames of this width and two thirds of it in height, darkest first. */
    public static List<Image> render(int width, Execution execution) {
        return new DemoBracket(width, execution.progressListener()).render(execution.newEngine());
    }

    private List<Image> render(Engine engine) {
        engine.parallel(gridSize(height), this::sampleSoftLight);
        softLight.smooth(engine);
        List<Image.Builder> frames = Stream.generate(() -> Image.builder(width, height, 3, SampleType.UINT8))
                .limit(EXPOSURES.length)
                .toList();
        engine.parallel(height, y -> expose(y, frames));
        return frames.stream().map(Image.Builder::build).toList();
    }

    private void sampleSoftLight(int row) {
        SplittableRandom random = new SplittableRandom(~row);
        for (int column = 0; column < gridSize(width); column++) {
            softLight.sample(
                    column, row, daylight.trace(EYE, view(column * gridStep, row * gridStep)), daylight, random);
        }
        advance(0.5 / gridSize(height));
    }

    private void expose(int y, List<Image.Builder> frames) {
        SplittableRandom random = new SplittableRandom(y);
        for (int x = 0; x < width; x++) {
            // Four samples on a turned grid, which smooths edges that are nearly upright or level.
            Vector radiance = radiance(x + 0.125, y + 0.625, random)
                    .plus(radiance(x + 0.375, y + 0.125, random))
                    .plus(radiance(x + 0.625, y + 0.875, random))
                    .plus(radiance(x + 0.875, y + 0.375, random));
            for (int i = 0; i < EXPOSURES.length; i++) {
                Vector exposure = radiance.times(EXPOSURES[i] / 4);
                frames.get(i)
                        .setSample(0, x, y, response(exposure.x()))
                        .setSample(1, x, y, response(exposure.y()))
                        .setSample(2, x, y, response(exposure.z()));
            }
        }
        advance(0.5 / height);
    }

    private Vector radiance(double x, double y, SplittableRandom random) {
        Vector direction = view(x, y);
        Spot spot = daylight.trace(EYE, direction);
        if (spot == null) {
            return Landscape.radiance(direction);
        }
        Vector soft = softLight.around(spot, x / gridStep, y / gridStep, 1);
        Vector light = daylight.softenedSun(spot).plus(soft == null ? daylight.soft(spot, 24, random) : soft);
        return spot.paint().at(spot.point()).times(light);
    }

    private Vector view(double x, double y) {
        double scale = 2 * HALF_VIEW / width;
        return new Vector((x - width / 2.0) * scale + 1e-9, (height / 2.0 - y) * scale + SHIFT, 1);
    }

    private int gridSize(int pixels) {
        return (int) (pixels / gridStep) + 2;
    }

    private synchronized void advance(double share) {
        done += share;
        progress.accept(Math.min(1, done));
    }

    /** A camera's curve: a gamma of about 2, with some added contrast, clipped at an exposure of 1. */
    private static float response(double exposure) {
        double v = Math.sqrt(Math.min(1, exposure));
        return (float) (0.65 * v + 0.35 * v * v * (3 - 2 * v));
    }
}
