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
import dev.exposurefusion.core.internal.job.ConfiguredPart.Origin;
import dev.exposurefusion.core.internal.job.ParameterNames.Address;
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
public final class MethodPlan {
    private final String name;
    private final Base base;
    private final List<ConfiguredPart> parts;
    private final ParameterNames names;

    /**
     * What a plan started from.
     *
     * @param method its name, or null if it was composed of parts alone
     * @param parts that method's parts, which still decide how the frames are prepared after others are added
     */
    private record Base(@Nullable String method, Recipe recipe, StandardParts standard, List<ConfiguredPart> parts) {}

    private MethodPlan(String name, Base base, List<ConfiguredPart> parts, ParameterNames names) {
        this.name = name;
        this.base = base;
        this.parts = parts;
        this.names = names;
    }

    public static MethodPlan of(FusionMethod method, Plugins plugins, StandardParts standard) {
        return of(method.name(), PluginCalls.call(FusionMethod.class, method, method::recipe), plugins, standard);
    }

    public static MethodPlan composed(Recipe recipe, Plugins plugins, StandardParts standard) {
        return of(null, recipe, plugins, standard);
    }

    private static MethodPlan of(@Nullable String method, Recipe recipe, Plugins plugins, StandardParts standard) {
        Origin origin = method == null ? Origin.ADDED : Origin.IMPLIED;
        List<ConfiguredPart> parts = PartOrder.arrange(PartOrder.find(recipe.steps(), origin, plugins), standard);
        MethodPlan open = new MethodPlan(
                method == null ? "custom" : method,
                new Base(method, recipe, standard, parts),
                parts,
                ParameterNames.shortest(parts, ParameterNames.addresses(parts, configured -> true)));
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
            chosen.add(open.names.find(parameter, parts, open.name));
        }
        chosen.addAll(ParameterNames.addresses(parts, configured -> PartOrder.isClosing(configured, standard)));
        return new MethodPlan(open.name, open.base, open.parts, ParameterNames.shortest(parts, chosen));
    }

    public String name() {
        return name;
    }

    public List<Parameter<?>> parameters() {
        return offered(ParameterValue::present);
    }

    public List<Parameter<?>> defaults() {
        return offered(ParameterValue::initial);
    }

    private List<Parameter<?>> offered(Function<ParameterValue, Parameter<?>> which) {
        List<Parameter<?>> parameters = new ArrayList<>();
        names.offered()
                .forEach((shown, address) ->
                        parameters.add(which.apply(address.value(parts)).withName(shown)));
        return List.copyOf(parameters);
    }

    public boolean isSet(String parameter) {
        return names.find(parameter, parts, name).value(parts).given();
    }

    public MethodPlan reset(String parameter) {
        return changed(parameter, ParameterValue::reset);
    }

    public MethodPlan with(String parameter, Object value) {
        return changed(parameter, present -> present.with(parameter, value));
    }

    public MethodPlan with(Parameter<?> parameter, Object value) {
        return with(names.nameOf(parameter, parts, name), value);
    }

    public MethodPlan precededBy(Remapper remapper) {
        List<ConfiguredPart> longer = new ArrayList<>(parts);
        longer.add(0, ConfiguredPart.of(Remapper.class, remapper, Origin.PRECEDING, 1));
        return withParts(name, List.copyOf(longer));
    }

    public MethodPlan extendedBy(List<Recipe.Step> steps, Plugins plugins) {
        StringJoiner longName = new StringJoiner("+").add(name);
        steps.forEach(step -> longName.add(step.name()));
        return withParts(
                longName.toString(), PartOrder.extend(parts, PartOrder.find(steps, Origin.ADDED, plugins), standard()));
    }

    public Composition composition() {
        Map<String, Object> given = new LinkedHashMap<>();
        names.offered().forEach((shown, address) -> {
            if (address.value(parts).given()) {
                given.put(shown, address.value(parts).stated());
            }
        });
        // Without a method, the blender is always listed, which tells saved settings not to start from the default
        // method.
        Predicate<ConfiguredPart> stated = configured ->
                configured.origin() == Origin.ADDED || (base.method == null && configured.kind() == Blender.class);
        return new Composition(
                base.method,
                parts.stream()
                        .filter(configured -> configured.origin() == Origin.PRECEDING)
                        .map(configured -> configured.part().name())
                        .toList(),
                parts.stream().filter(stated).map(ConfiguredPart::step).toList(),
                given);
    }

    /** An added remapper always counts, even in a named method, since it cannot work on another kind of input. */
    public InputKind inputKind() {
        return Stream.concat(parts(Remapper.class).stream(), declaring().stream())
                .map(configured -> configured.call(configured.part()::inputKind))
                .filter(kind -> kind != InputKind.BRACKET)
                .findFirst()
                .orElse(InputKind.BRACKET);
    }

    public Set<Preparation> wantedPreparation() {
        return Set.copyOf(declaring().stream()
                .flatMap(configured -> configured.call(configured.part()::wantedPreparation).stream())
                .toList());
    }

    /** Frames stay whole for a remapper, whose result may depend on their size. */
    public long leastPixels() {

        return parts(Remapper.class).isEmpty() ? askBlender(Blender::leastPixels) : Long.MAX_VALUE;
    }

    /** Returns a cache key for the parts before this one and their parameters; for null, for all the parts. */
    @SuppressWarnings("ReferenceEquality") // Two parts of a plan may be equal.
    List<Object> before(@Nullable ConfiguredPart end) {
        return parts.stream()
                .takeWhile(configured -> configured != end)
                .<Object>map(configured -> List.of(
                        configured.part(),
                        configured.settings(configured.values().keySet())))
                .toList();
    }

    public boolean takesRadiance() {
        return parts.stream()
                .anyMatch(configured -> configured.call(configured.part()::inputKind) == InputKind.RADIANCE);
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

    ConfiguredPart blender() {
        return parts(Blender.class).get(0);
    }

    boolean takesMergedLayers() {
        return askBlender(Blender::takesMergedLayers);
    }

    boolean fillsHoles() {
        return !askBlender(Blender::heedsMasks);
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

    List<ConfiguredPart> parts() {
        return parts;
    }

    List<ConfiguredPart> parts(Class<? extends Part> kind) {
        return PartOrder.ofKind(parts, kind);
    }

    private <T> T askBlender(Function<Blender, T> need) {
        return blender().call(() -> need.apply((Blender) blender().part()));
    }

    private List<ConfiguredPart> declaring() {
        return base.method == null ? parts : base.parts;
    }

    private MethodPlan changed(String parameter, UnaryOperator<ParameterValue> change) {
        Address address = names.find(parameter, parts, name);
        List<ConfiguredPart> copy = new ArrayList<>(parts);
        copy.set(address.index(), parts.get(address.index()).with(address.key(), change.apply(address.value(parts))));
        return new MethodPlan(name, base, List.copyOf(copy), names);
    }

    private MethodPlan withParts(String newName, List<ConfiguredPart> changed) {
        return new MethodPlan(newName, base, changed, names.withParts(parts, changed));
    }
}
