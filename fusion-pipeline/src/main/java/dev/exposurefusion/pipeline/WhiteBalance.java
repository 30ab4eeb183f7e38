package dev.exposurefusion.pipeline;

import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.plugin.Raster;

/** Finds the {@code temperature} and {@code tint} that make an area grey. It only tries values, so it suits any method that has them. */
final class WhiteBalance {
    private static final String TEMPERATURE = "temperature";
    private static final String TINT = "tint";
    private static final double PROBE = 0.2;
    private static final int ROUNDS = 3;

    /** Beyond these tones, a colour is noise or is clipped. */
    private static final double DARKEST = 0.03;

    private static final double LIGHTEST = 0.98;

    private WhiteBalance() {}

    /** Red's excess over blue, and theirs over green, in logarithms. */
    private record Cast(double warmth, double magenta) {}

    static Edit neutralising(Edit edit, Area area) {
        double temperature = 0;
        double tint = 0;
        Cast cast = cast(set(edit, 0, 0), area);
        Cast probed = cast(set(edit, PROBE, PROBE), area);
        double perTemperature = (probed.warmth - cast.warmth) / PROBE;
        double perTint = (probed.magenta - cast.magenta) / PROBE;
        for (int round = 0; round < ROUNDS; round++) {
            temperature = stepped(temperature, cast.warmth, perTemperature);
            tint = stepped(tint, cast.magenta, perTint);
            cast = cast(set(edit, temperature, tint), area);
        }
        return set(edit, temperature, tint);
    }

    private static double stepped(double value, double error, double slope) {
        return slope > 0 ? Math.round(100 * Math.max(-1, Math.min(1, value - error / slope))) / 100.0 : value;
    }

    private static Edit set(Edit edit, double temperature, double tint) {
        return edit.with(TEMPERATURE, temperature).with(TINT, tint);
    }

    private static Cast cast(Edit edit, Area area) {
        Image part = edit.region(area);
        double[] mean = edit.pipeline().options().execution.newEngine().mean(Raster.of(part));
        if (mean.length == 1) {
            return new Cast(0, 0);
        }
        if (Math.max(mean[0], Math.max(mean[1], mean[2])) < DARKEST
                || Math.min(mean[0], Math.min(mean[1], mean[2])) > LIGHTEST) {
            throw new ConfigurationException(
                    "that place is too dark or too bright to tell its colour; choose something grey");
        }
        double red = Math.log(mean[0] + DARKEST);
        double blue = Math.log(mean[2] + DARKEST);
        return new Cast(red - blue, (red + blue) / 2 - Math.log(mean[1] + DARKEST));
    }
}
