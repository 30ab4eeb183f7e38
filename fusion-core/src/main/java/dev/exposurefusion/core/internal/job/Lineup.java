package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Plugins;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Puts a recipe's parts in the order that they run, and fills the places that it leaves empty. */
final class Lineup {
    private Lineup() {}

    static List<Stage> find(List<Recipe.Step> steps, Stage.Origin origin, Plugins plugins) {
        List<Stage> stages = new ArrayList<>();
        for (Recipe.Step step : steps) {
            Part part = step.part();
            stages.add(Stage.of(
                    step.kind(),
                    part == null ? plugins.find(step.kind(), step.name()) : part,
                    origin,
                    step.exponent()));
        }
        return stages;
    }

    /** Of several blenders or pyramids, the last counts. */
    static List<Stage> arrange(List<Stage> given, StandardParts standard) {
        List<Stage> stages = new ArrayList<>(ofKind(given, Remapper.class));
        stages.addAll(ofKind(given, WeightMetric.class));
        Stage blender = last(given, Blender.class).orElseGet(() -> Stage.implied(Blender.class, standard.blender()));
        stages.add(blender);
        Optional<Stage> pyramid = last(given, Pyramid.class);
        if (usesPyramid(blender)) {
            stages.add(pyramid.orElseGet(() -> Stage.implied(Pyramid.class, standard.pyramid())));
        } else if (pyramid.isPresent()) {
            throw new ConfigurationException("the blender '" + blender.part().name()
                    + "' uses no pyramid, so it cannot take '"
                    + pyramid.get().part().name()
                    + "'; leave the pyramid out or choose the blender '"
                    + standard.blender().name() + "'");
        }
        stages.addAll(ofKind(given, Finisher.class));
        if (stages.stream().noneMatch(stage -> isClosing(stage, standard))) {
            stages.add(Stage.implied(Finisher.class, standard.closing()));
        }
        return List.copyOf(stages);
    }

    /** Adds parts to a method's. One with the name of a part that is there takes its place. */
    static List<Stage> extend(List<Stage> present, List<Stage> added, StandardParts standard) {
        List<Stage> stages = new ArrayList<>(present);
        // A closing finisher that the recipe did not name stays last.
        Stage closing = stages.get(stages.size() - 1);
        boolean implied = closing.part().equals(standard.closing());
        if (implied) {
            stages.remove(stages.size() - 1);
        }
        if (last(added, Blender.class).filter(blender -> !usesPyramid(blender)).isPresent()) {
            stages.removeIf(stage -> stage.kind() == Pyramid.class);
        }
        for (Stage stage : added) {
            OptionalInt namesake = IntStream.range(0, stages.size())
                    .filter(i -> stages.get(i).isNamedAs(stage))
                    .findFirst();
            if (namesake.isPresent()) {
                stages.set(namesake.getAsInt(), stage.keepingValuesOf(stages.get(namesake.getAsInt())));
            } else {
                stages.add(stage);
            }
        }
        if (implied && stages.stream().noneMatch(stage -> isClosing(stage, standard))) {
            stages.add(closing);
        }
        return arrange(stages, standard);
    }

    static boolean isClosing(Stage stage, StandardParts standard) {
        return standard.closing().getClass().isInstance(stage.part());
    }

    static List<Stage> ofKind(List<Stage> stages, Class<? extends Part> kind) {
        return stages.stream().filter(stage -> stage.kind() == kind).toList();
    }

    private static Optional<Stage> last(List<Stage> stages, Class<? extends Part> kind) {
        return ofKind(stages, kind).stream().reduce((earlier, later) -> later);
    }

    private static boolean usesPyramid(Stage blender) {
        return blender.call(((Blender) blender.part())::usesPyramid);
    }
}
