package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.ConfigurationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a method, in the order that they run: remappers, metrics, a blender over a pyramid, finishers. Each is
 * given by name or as an object. Immutable: every method returns a changed copy.
 *
 * <p>A parameter goes by its own name, or by {@code part.name} where two parts use the same one. Each metric adds its
 * exponent, under the metric's name or as {@code metric.exponent}. A recipe that does not name the
 * finisher {@code stretch} ends with it, switched off.
 */
public final class Recipe {
    private static final Recipe EMPTY = new Recipe(List.of(), Map.of(), null, 1e-12f);

    private final List<Step> steps;
    private final Map<String, Object> defaults;
    private final @Nullable List<String> offered;
    private final float weightFloor;

    private Recipe(List<Step> steps, Map<String, Object> defaults, @Nullable List<String> offered, float weightFloor) {
        this.steps = steps;
        this.defaults = defaults;
        this.offered = offered;
        this.weightFloor = weightFloor;
    }

    /** Returns the recipe to start from: no metrics, and the blender {@code pyramid} over {@code burt-adelson}. */
    public static Recipe empty() {
        return EMPTY;
    }

    /** Adds a remapper by name. */
    public Recipe remapper(String name) {
        return add(new Step(Remapper.class, name, null, 1));
    }

    /** Adds a remapper. */
    public Recipe remapper(Remapper remapper) {
        return add(new Step(Remapper.class, remapper.name(), remapper, 1));
    }

    /** Adds a metric by name. */
    public Recipe metric(String name) {
        return metric(name, 1);
    }

    /** Adds a metric by name, raised to an exponent. */
    public Recipe metric(String name, double exponent) {
        return add(new Step(WeightMetric.class, name, null, exponent));
    }

    /** Adds a metric. */
    public Recipe metric(WeightMetric metric) {
        return metric(metric, 1);
    }

    /** Adds a metric, raised to an exponent. */
    public Recipe metric(WeightMetric metric, double exponent) {
        return add(new Step(WeightMetric.class, metric.name(), metric, exponent));
    }

    /** Chooses the blender by name. */
    public Recipe blender(String name) {
        return add(new Step(Blender.class, name, null, 1));
    }

    /** Chooses the blender. */
    public Recipe blender(Blender blender) {
        return add(new Step(Blender.class, blender.name(), blender, 1));
    }

    /** Chooses the pyramid by name. */
    public Recipe pyramid(String name) {
        return add(new Step(Pyramid.class, name, null, 1));
    }

    /** Chooses the pyramid. */
    public Recipe pyramid(Pyramid pyramid) {
        return add(new Step(Pyramid.class, pyramid.name(), pyramid, 1));
    }

    /** Adds a finisher by name. */
    public Recipe finisher(String name) {
        return add(new Step(Finisher.class, name, null, 1));
    }

    /** Adds a finisher. */
    public Recipe finisher(Finisher finisher) {
        return add(new Step(Finisher.class, finisher.name(), finisher, 1));
    }

    /** Gives a part's parameter another default in this recipe. */
    public Recipe withDefault(String parameter, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(defaults);
        changed.put(parameter, value);
        return new Recipe(steps, Collections.unmodifiableMap(changed), offered, weightFloor);
    }

    /** Lets users set only these parameters and those of {@code stretch}. Without this call they may set all. */
    public Recipe offering(String... parameters) {
        return new Recipe(steps, defaults, List.of(parameters), weightFloor);
    }

    /** Sets what is added to every weight, so that frames are averaged where all weigh nothing; 1e-12 at first. */
    public Recipe withWeightFloor(double floor) {
        if (!(floor >= 1e-30 && floor <= 1)) {
            throw new ConfigurationException("a weight floor must be 1e-30 to 1, not " + floor);
        }
        return new Recipe(steps, defaults, offered, (float) floor);
    }

    /** Returns the parts in the order that they were given. Of several blenders or pyramids, the last counts. */
    public List<Step> steps() {
        return steps;
    }

    /** Returns the defaults set by {@link #withDefault}. */
    public Map<String, Object> defaults() {
        return defaults;
    }

    /** Returns the parameters named by {@link #offering}, if it was called. */
    public Optional<List<String>> offered() {
        return Optional.ofNullable(offered);
    }

    /** Returns the floor set by {@link #withWeightFloor}. */
    public float weightFloor() {
        return weightFloor;
    }

    private Recipe add(Step step) {
        List<Step> longer = new ArrayList<>(steps);
        longer.add(step);
        return new Recipe(List.copyOf(longer), defaults, offered, weightFloor);
    }

    /**
     * One part of a recipe.
     *
     * @param kind the interface that it implements
     * @param name its name
     * @param part the part itself, or null if it is to be found by name
     * @param exponent a metric's exponent; 1 for other kinds
     */
    public record Step(
            Class<? extends Part> kind,
            String name,
            @Nullable Part part,
            double exponent) {}
}
