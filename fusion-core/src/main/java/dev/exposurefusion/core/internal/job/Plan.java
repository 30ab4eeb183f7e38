package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.InputKind;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Preparation;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.core.Composition;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.core.internal.job.ParameterNames.Address;
import dev.exposurefusion.core.internal.job.Stage.Origin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A recipe with its parts found and its parameters named and set. Immutable. */
public final class Plan {
    private final String name;
    private final Base base;
    private final List<Stage> stages;
    private final ParameterNames names;

    /**
     * What a plan started from.
     *
     * @param method its name, or null if it was composed of parts alone
     * @param stages that method's, which go on saying how the frames are to be prepared
     */
    private record Base(@Nullable String method, Recipe recipe, StandardParts standard, List<Stage> stages) {}

    private Plan(String name, Base base, List<Stage> stages, ParameterNames names) {
        this.name = name;
        this.base = base;
        this.stages = stages;
        this.names = names;
    }

    public static Plan of(FusionMethod method, Plugins plugins, StandardParts standard) {
        return of(method.name(), Blame.call(FusionMethod.class, method, method::recipe), plugins, standard);
    }

    public static Plan composed(Recipe recipe, Plugins plugins, StandardParts standard) {
        return of(null, recipe, plugins, standard);
    }

    private static Plan of(@Nullable String method, Recipe recipe, Plugins plugins, StandardParts standard) {
        Origin origin = method == null ? Origin.ADDED : Origin.IMPLIED;
        List<Stage> stages = Lineup.arrange(Lineup.find(recipe.steps(), origin, plugins), standard);
        Plan open = new Plan(
                method == null ? "custom" : method,
                new Base(method, recipe, standard, stages),
                stages,
                ParameterNames.shortest(stages, ParameterNames.addresses(stages, stage -> true)));
        for (Map.Entry<String, Object> preset : recipe.defaults().entrySet()) {
            open = open.changed(
                    preset.getKey(),
                    value -> value.with(preset.getKey(), preset.getValue()).asPreset());
        }
        if (recipe.offered().isEmpty()) {
            return open;
        }
        Set<Address> chosen = new LinkedHashSet<>();
        for (String parameter : recipe.offered().get()) {
            chosen.add(open.names.find(parameter, stages, open.name));
        }
        chosen.addAll(ParameterNames.addresses(stages, stage -> Lineup.isClosing(stage, standard)));
        return new Plan(open.name, open.base, open.stages, ParameterNames.shortest(stages, chosen));
    }

    public String name() {
        return name;
    }

    public List<Parameter<?>> parameters() {
        return offered(Value::present);
    }

    public List<Parameter<?>> defaults() {
        return offered(Value::initial);
    }

    private List<Parameter<?>> offered(Function<Value, Parameter<?>> which) {
        List<Parameter<?>> parameters = new ArrayList<>();
        names.offered()
                .forEach((shown, address) ->
                        parameters.add(which.apply(address.value(stages)).withName(shown)));
        return List.copyOf(parameters);
    }

    public boolean isSet(String parameter) {
        return names.find(parameter, stages, name).value(stages).given();
    }

    public Plan reset(String parameter) {
        return changed(parameter, value -> new Value(value.initial(), value.initial(), value.preset(), false));
    }

    public Plan with(String parameter, Object value) {
        return changed(parameter, present -> present.with(parameter, value));
    }

    public <T> Plan with(Parameter<T> parameter, T value) {
        return with(names.nameOf(parameter, stages, name), value);
    }

    public Plan precededBy(Remapper remapper) {
        List<Stage> longer = new ArrayList<>(stages);
        longer.add(0, Stage.of(Remapper.class, remapper, Origin.PRECEDING, 1));
        return restaged(name, List.copyOf(longer));
    }

    public Plan extendedBy(List<Recipe.Step> steps, Plugins plugins) {
        StringJoiner longName = new StringJoiner("+").add(name);
        steps.forEach(step -> longName.add(step.name()));
        return restaged(
                longName.toString(), Lineup.extend(stages, Lineup.find(steps, Origin.ADDED, plugins), standard()));
    }

    public Composition composition() {
        Map<String, Object> given = new LinkedHashMap<>();
        names.offered().forEach((shown, address) -> {
            if (address.value(stages).given()) {
                given.put(shown, address.value(stages).get());
            }
        });
        // Without a method, the blender's name says that the parts are all there is.
        Predicate<Stage> stated =
                stage -> stage.origin() == Origin.ADDED || (base.method == null && stage.kind() == Blender.class);
        return new Composition(
                base.method,
                stages.stream()
                        .filter(stage -> stage.origin() == Origin.PRECEDING)
                        .map(stage -> stage.part().name())
                        .toList(),
                stages.stream().filter(stated).map(Stage::step).toList(),
                given);
    }

    /** A remapper cannot work on another kind of input, so those that are there now always count. */
    public InputKind inputKind() {
        return Stream.concat(stages(Remapper.class).stream(), declaring().stream())
                .map(stage -> stage.call(stage.part()::inputKind))
                .filter(kind -> kind != InputKind.BRACKET)
                .findFirst()
                .orElse(InputKind.BRACKET);
    }

    public Set<Preparation> wantedPreparation() {
        return Set.copyOf(declaring().stream()
                .flatMap(stage -> stage.call(stage.part()::wantedPreparation).stream())
                .toList());
    }

    /** A remapper may measure anything of the full frames. */
    public long leastPixels() {
        Stage blender = stages(Blender.class).get(0);
        return stages(Remapper.class).isEmpty()
                ? blender.call(((Blender) blender.part())::leastPixels)
                : Long.MAX_VALUE;
    }

    /** Returns a value that is equal for plans whose stages before this one, or all for null, do the same. */
    @SuppressWarnings("ReferenceEquality") // Two stages of a plan may be equal.
    List<Object> before(@Nullable Stage end) {
        return stages.stream()
                .takeWhile(stage -> stage != end)
                .<Object>map(stage ->
                        List.of(stage.part(), stage.settings(stage.values().keySet())))
                .toList();
    }

    public boolean takesRadiance() {
        return stages.stream().anyMatch(stage -> stage.call(stage.part()::inputKind) == InputKind.RADIANCE);
    }

    public String describe(Map<String, Object> values) {
        StringJoiner text = new StringJoiner(" ").add(name);
        values.forEach((parameter, value) -> text.add(parameter + "=" + Parameter.format(value)));
        return text.toString();
    }

    @Override
    public String toString() {
        Map<String, Object> values = new LinkedHashMap<>();
        parameters().forEach(parameter -> values.put(parameter.name(), parameter.defaultValue()));
        return describe(values);
    }

    boolean takesMergedLayers() {
        Stage blender = stages(Blender.class).get(0);
        return blender.call(((Blender) blender.part())::takesMergedLayers);
    }

    boolean fillsHoles() {
        Stage blender = stages(Blender.class).get(0);
        return !blender.call(((Blender) blender.part())::heedsMasks);
    }

    ParameterNames names() {
        return names;
    }

    Recipe recipe() {
        return base.recipe;
    }

    StandardParts standard() {
        return base.standard;
    }

    List<Stage> stages() {
        return stages;
    }

    List<Stage> stages(Class<? extends Part> kind) {
        return Lineup.ofKind(stages, kind);
    }

    private List<Stage> declaring() {
        return base.method == null ? stages : base.stages;
    }

    private Plan changed(String parameter, UnaryOperator<Value> change) {
        Address address = names.find(parameter, stages, name);
        List<Stage> copy = new ArrayList<>(stages);
        copy.set(address.stage(), stages.get(address.stage()).with(address.key(), change.apply(address.value(stages))));
        return new Plan(name, base, List.copyOf(copy), names);
    }

    private Plan restaged(String newName, List<Stage> changed) {
        return new Plan(newName, base, changed, names.restaged(stages, changed));
    }
}
