package dev.exposurefusion.testkit;

import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.api.plugin.Rows;
import dev.exposurefusion.core.filter.Filters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Rows that catch a kernel breaking the rules of {@link Rows}. */
final class CheckedRows implements Rows {
    /** A NaN that no arithmetic makes, so that a sample still holding it was never set. */
    private static final int UNSET = 0x7FC0BEEF;

    private final Raster raster;
    private final IdentityHashMap<Raster, float[][][]> computed;

    /** The rows handed out, and what they held. */
    private final IdentityHashMap<float[], float[]> lent = new IdentityHashMap<>();

    private final Map<Integer, float[]> scratch = new HashMap<>();
    private float[][] out = new float[0][];
    private final Map<Class<?>, Object> workspaces = new HashMap<>();
    private int row;

    CheckedRows(Raster raster, IdentityHashMap<Raster, float[][][]> computed) {
        this.raster = raster;
        this.computed = computed;
    }

    float[][] fill(int y) {
        row = y;
        out = new float[raster.channels()][];
        Arrays.setAll(out, c -> unset(raster.width()));
        lent.clear();
        scratch.clear();
        raster.kernel().fill(this);
        lent.forEach((given, original) -> {
            if (!Arrays.equals(given, original)) {
                throw fault("changed a row of its input");
            }
        });
        for (float[] channel : out) {
            for (float sample : channel) {
                if (Float.floatToRawIntBits(sample) == UNSET) {
                    throw fault("left a sample unwritten, or used one of Rows.out or Rows.scratch before writing it");
                }
            }
        }
        return out;
    }

    AssertionError fault(String what) {
        String owner = raster.kernel().getClass().getName().replaceFirst("\\$\\$Lambda.*", "");
        return new AssertionError("a kernel of " + owner + ", on row " + row + " of " + raster + ", " + what);
    }

    @Override
    public int y() {
        return row;
    }

    @Override
    public float[] out(int channel) {
        return out[channel];
    }

    @Override
    public float[] in(Raster input, int channel, int y) {
        int mirrored = Filters.mirror(y, input.height());
        int last = input.height() - 1;
        boolean declared = raster.inputs().stream()
                .anyMatch(window -> window.raster().equals(input)
                        && ((y >= window.firstRow().applyAsInt(row)
                                        && y <= window.lastRow().applyAsInt(row))
                                || (mirrored >= Math.min(window.firstRow().applyAsInt(row), last)
                                        && mirrored <= Math.max(window.lastRow().applyAsInt(row), 0))));
        if (!declared) {
            throw fault("read row " + y + " of a raster, beyond its stated margin");
        }
        float[] samples = Objects.requireNonNull(computed.get(input))[mirrored][channel];
        lent.computeIfAbsent(samples, float[]::clone);
        return samples;
    }

    /** Longer than asked for, as the engine's may be. */
    @Override
    public float[] scratch(int slot, int length) {
        return scratch.compute(slot, (key, held) -> held != null && held.length >= length ? held : unset(length + 1));
    }

    @Override
    public <T> T workspace(Class<T> type, Supplier<T> factory) {
        if (!workspaces.containsKey(type)) {
            workspaces.put(type, factory.get());
        }
        return type.cast(workspaces.get(type));
    }

    private static float[] unset(int length) {
        float[] samples = new float[length];
        Arrays.fill(samples, Float.intBitsToFloat(UNSET));
        return samples;
    }
}
