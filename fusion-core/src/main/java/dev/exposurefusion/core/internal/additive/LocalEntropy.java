package dev.exposurefusion.core.internal.additive;

import static dev.exposurefusion.core.AdditiveParameters.ENTROPY_HIGH;
import static dev.exposurefusion.core.AdditiveParameters.ENTROPY_LOW;
import static dev.exposurefusion.core.AdditiveParameters.ENTROPY_WINDOW;

import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.NamedPart;
import dev.exposurefusion.api.plugin.Needs;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.filter.Planes;
import java.util.Arrays;
import java.util.List;

/** The entropy of the values in a window, over the most that so many different values can have; the least of the channels. */
public final class LocalEntropy extends NamedPart implements WeightMetric {

    private static final int WHITE = 65535;

    public LocalEntropy() {
        super(
                "local-entropy",
                "Favours windows whose values are evenly varied.",
                ENTROPY_WINDOW,
                ENTROPY_LOW,
                ENTROPY_HIGH);
    }

    @Override
    public Needs needs() {
        // Each frame holds its codes and its channels for the window's height, and a histogram.
        return Needs.STANDARD.withWorkingBytes(job -> job.rows(job.get(ENTROPY_WINDOW), 5.0 * job.frames())
                + (WHITE + 1L) * Short.BYTES * job.frames() * job.threads());
    }

    @Override
    public Raster measure(Frame frame, Context context) {
        Raster picture = frame.picture();
        int radius = context.get(ENTROPY_WINDOW) / 2;
        long low = Math.round(context.get(ENTROPY_LOW) * WHITE);
        long high = Math.round(context.get(ENTROPY_HIGH) * WHITE);
        Raster codes = Planes.map(picture, (in, out) -> {
            for (int x = 0; x < out.length; x++) {
                int code = (int) (in[x] * WHITE + 0.5f);
                out[x] = code <= low ? 0 : code >= high ? WHITE : code;
            }
        });
        return EnfuseRounding.withoutBorder(
                Raster.compute(1, radius, List.of(codes), rows -> {
                    WindowHistogram window = rows.workspace(WindowHistogram.class, () -> new WindowHistogram(radius));
                    Arrays.fill(rows.out(0), 1);
                    for (int c = 0; c < codes.channels(); c++) {
                        for (int j = -radius; j <= radius; j++) {
                            window.rows[j + radius] = rows.in(codes, c, rows.y() + j);
                        }
                        window.slide(rows.out(0));
                    }
                }),
                radius);
    }

    /** A histogram that slides along a row. */
    private static final class WindowHistogram {
        final float[][] rows;
        private final short[] counts = new short[WHITE + 1];
        private final double[] logs;

        /** The sum of count * log(count). */
        private double order;

        private int distinct;

        WindowHistogram(int radius) {
            rows = new float[2 * radius + 1][];
            logs = new double[rows.length * rows.length + 1];
            Arrays.setAll(logs, n -> n == 0 ? 0 : Math.log(n));
        }

        void slide(float[] least) {
            int side = rows.length;
            order = 0;
            for (int x = 0; x < least.length + side; x++) {
                if (x >= side) {
                    count(x - side, -1);
                }
                if (x < least.length) {
                    count(x, 1);
                }
                if (x >= side - 1 && x < least.length) {
                    double entropy = distinct < 2 ? 0 : (logs[side * side] - order / (side * side)) / logs[distinct];
                    least[x - side / 2] = Math.min(least[x - side / 2], (float) entropy);
                }
            }
        }

        private void count(int x, int change) {
            for (float[] row : rows) {
                int before = counts[(int) row[x]];
                int after = before + change;
                counts[(int) row[x]] = (short) after;
                order += after * logs[after] - before * logs[before];
                distinct += Integer.signum(after) - Integer.signum(before);
            }
        }
    }
}
