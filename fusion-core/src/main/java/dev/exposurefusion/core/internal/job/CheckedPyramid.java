package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import java.util.List;

/** Wraps a plan's pyramid for its blender. The pyramid gets its own parameters, and its faults are reported under its own name. */
final class CheckedPyramid implements Pyramid {
    private final ConfiguredPart configured;
    private final Pyramid pyramid;
    private final Context own;
    private final ContractChecks checks;

    private CheckedPyramid(ConfiguredPart configured, PartContexts contexts, ContractChecks checks) {
        this.configured = configured;
        this.pyramid = (Pyramid) configured.part();
        this.own = contexts.of(configured);
        this.checks = checks;
    }

    /** A blender that uses no pyramid is still given one: the standard. */
    static Pyramid of(MethodPlan plan, PartContexts contexts, ContractChecks checks) {
        List<ConfiguredPart> pyramids = plan.parts(Pyramid.class);
        return pyramids.isEmpty() ? plan.standard().pyramid() : new CheckedPyramid(pyramids.get(0), contexts, checks);
    }

    @Override
    public String name() {
        return pyramid.name();
    }

    @Override
    public int depth(int width, int height, Context context) {
        int depth = configured.call(() -> pyramid.depth(width, height, own));
        if (depth < 1) {
            throw new PluginException(configured + " returned a depth of " + depth);
        }
        return depth;
    }

    @Override
    public Raster reduce(Raster level) {
        Raster reduced = configured.call(() -> pyramid.reduce(level));
        checks.derived(configured, reduced, level);
        return reduced;
    }

    @Override
    public Raster expand(Raster level, int width, int height) {
        Raster expanded = configured.call(() -> pyramid.expand(level, width, height));
        checks.derived(configured, expanded, level);
        return expanded;
    }

    @Override
    public List<Raster> levels(Raster raster, int depth) {
        List<Raster> levels = configured.call(() -> pyramid.levels(raster, depth));
        levels.forEach(level -> checks.derived(configured, level, raster));
        return levels;
    }

    @Override
    public List<List<Raster>> weightLevels(List<Frame> frames, List<Raster> weights, int depth, Context context) {
        List<List<Raster>> levels = configured.call(() -> pyramid.weightLevels(frames, weights, depth, own));
        if (levels.size() != frames.size() || levels.stream().anyMatch(frame -> frame.size() != depth)) {
            throw new PluginException(configured + " must return " + depth + " levels of weights for each of "
                    + frames.size() + " frames");
        }
        for (int i = 0; i < levels.size(); i++) {
            for (Raster level : levels.get(i)) {
                checks.derived(configured, level, weights.get(i));
            }
        }
        return levels;
    }
}
