package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Context;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Raster;
import java.util.List;

/** A plan's pyramid as its blender sees it: it gets its own parameters, and its own name on its faults. */
final class StagedPyramid implements Pyramid {
    private final Stage stage;
    private final Pyramid pyramid;
    private final Context own;
    private final Audit audit;

    StagedPyramid(Stage stage, Contexts contexts, Audit audit) {
        this.stage = stage;
        this.pyramid = (Pyramid) stage.part();
        this.own = contexts.of(stage);
        this.audit = audit;
    }

    @Override
    public String name() {
        return pyramid.name();
    }

    @Override
    public int depth(int width, int height, Context context) {
        int depth = stage.call(() -> pyramid.depth(width, height, own));
        if (depth < 1) {
            throw new PluginException(stage + " returned a depth of " + depth);
        }
        return depth;
    }

    @Override
    public Raster reduce(Raster level) {
        Raster reduced = stage.call(() -> pyramid.reduce(level));
        audit.derived(stage, reduced, level);
        return reduced;
    }

    @Override
    public Raster expand(Raster level, int width, int height) {
        Raster expanded = stage.call(() -> pyramid.expand(level, width, height));
        audit.derived(stage, expanded, level);
        return expanded;
    }

    @Override
    public List<Raster> levels(Raster raster, int depth) {
        List<Raster> levels = stage.call(() -> pyramid.levels(raster, depth));
        levels.forEach(level -> audit.derived(stage, level, raster));
        return levels;
    }

    @Override
    public List<List<Raster>> weightLevels(List<Frame> frames, List<Raster> weights, int depth, Context context) {
        List<List<Raster>> levels = stage.call(() -> pyramid.weightLevels(frames, weights, depth, own));
        if (levels.size() != frames.size() || levels.stream().anyMatch(frame -> frame.size() != depth)) {
            throw new PluginException(
                    stage + " must return " + depth + " levels of weights for each of " + frames.size() + " frames");
        }
        for (int i = 0; i < levels.size(); i++) {
            for (Raster level : levels.get(i)) {
                audit.derived(stage, level, weights.get(i));
            }
        }
        return levels;
    }
}
