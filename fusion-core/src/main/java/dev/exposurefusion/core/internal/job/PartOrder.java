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

/** Puts a recipe's parts in the order that they run, and adds the default parts that it lacks. */
final class PartOrder {
    private PartOrder() {}

    static List<ConfiguredPart> find(List<Recipe.Step> steps, ConfiguredPart.Origin origin, Plugins plugins) {
        List<ConfiguredPart> parts = new ArrayList<>();
        for (Recipe.Step step : steps) {
            Part part = step.part();
            parts.add(ConfiguredPart.of(
                    step.kind(),
                    part == null ? plugins.find(step.kind(), step.name()) : part,
                    origin,
                    step.exponent()));
        }
        return parts;
    }

    /** Of several blenders or pyramids, the last counts. */
    static List<ConfiguredPart> arrange(List<ConfiguredPart> given, StandardParts standard) {
        List<ConfiguredPart> parts = new ArrayList<>(ofKind(given, Remapper.class));
        parts.addAll(ofKind(given, WeightMetric.class));
        ConfiguredPart blender =
                last(given, Blender.class).orElseGet(() -> ConfiguredPart.implied(Blender.class, standard.blender()));
        parts.add(blender);
        Optional<ConfiguredPart> pyramid = last(given, Pyramid.class);
        if (usesPyramid(blender)) {
            parts.add(pyramid.orElseGet(() -> ConfiguredPart.implied(Pyramid.class, standard.pyramid())));
        } else if (pyramid.isPresent()) {
            throw new ConfigurationException("the blender '" + blender.part().name()
                    + "' uses no pyramid, so it cannot take '"
                    + pyramid.get().part().name()
                    + "'; leave the pyramid out or choose the blender '"
                    + standard.blender().name() + "'");
        }
        parts.addAll(ofKind(given, Finisher.class));
        if (parts.stream().noneMatch(configured -> isClosing(configured, standard))) {
            parts.add(ConfiguredPart.implied(Finisher.class, standard.closing()));
        }
        return List.copyOf(parts);
    }

    /** Adds parts to a method's. One with the name of a part that is there takes its place. */
    static List<ConfiguredPart> extend(
            List<ConfiguredPart> present, List<ConfiguredPart> added, StandardParts standard) {
        List<ConfiguredPart> parts = new ArrayList<>(present);
        // A closing finisher that the recipe did not name stays last.
        ConfiguredPart closing = parts.get(parts.size() - 1);
        boolean implied = closing.part().equals(standard.closing());
        if (implied) {
            parts.remove(parts.size() - 1);
        }
        if (last(added, Blender.class).filter(blender -> !usesPyramid(blender)).isPresent()) {
            parts.removeIf(configured -> configured.kind() == Pyramid.class);
        }
        for (ConfiguredPart configured : added) {
            OptionalInt namesake = IntStream.range(0, parts.size())
                    .filter(i -> parts.get(i).isNamedAs(configured))
                    .findFirst();
            if (namesake.isPresent()) {
                parts.set(namesake.getAsInt(), configured.keepingValuesOf(parts.get(namesake.getAsInt())));
            } else {
                parts.add(configured);
            }
        }
        if (implied && parts.stream().noneMatch(configured -> isClosing(configured, standard))) {
            parts.add(closing);
        }
        return arrange(parts, standard);
    }

    static boolean isClosing(ConfiguredPart configured, StandardParts standard) {
        return standard.closing().getClass().isInstance(configured.part());
    }

    static List<ConfiguredPart> ofKind(List<ConfiguredPart> parts, Class<? extends Part> kind) {
        return parts.stream().filter(configured -> configured.kind() == kind).toList();
    }

    private static Optional<ConfiguredPart> last(List<ConfiguredPart> parts, Class<? extends Part> kind) {
        return ofKind(parts, kind).stream().reduce((earlier, later) -> later);
    }

    private static boolean usesPyramid(ConfiguredPart blender) {
        return blender.call(((Blender) blender.part())::usesPyramid);
    }
}
