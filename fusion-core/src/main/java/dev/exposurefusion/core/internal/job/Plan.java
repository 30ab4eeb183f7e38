package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import dev.exposurefusion.core.Plugins;
import dev.exposurefusion.core.internal.blend.BurtAdelsonPyramid;
import dev.exposurefusion.core.internal.blend.PyramidBlender;
import dev.exposurefusion.core.internal.tone.Stretch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** A recipe with its parts found and its parameters named and set. Immutable. */
public final class Plan {
    private final String name;
    private final Recipe recipe;
    private final List<Stage> stages;
    /** What users may set, by the name that they use. */
    private final Map<String, Address> offered;

    private Plan(String name, Recipe recipe, List<Stage> stages, Map<String, Address> offered) {
        this.name = name;
        this.recipe = recipe;
        this.stages = stages;
        this.offered = offered;
    }

    public static Plan of(String name, Recipe recipe, Plugins plugins) {
        List<Stage> stages = stages(recipe, plugins);
        Plan open = new Plan(name, recipe, stages, shortestNames(stages, addresses(stages, 0)));
        for (Map.Entry<String, Object> preset : recipe.defaults().entrySet()) {
            open = open.with(preset.getKey(), preset.getValue());
        }
        if (recipe.offered().isEmpty()) {
            return open;
        }
        Set<Address> chosen = new LinkedHashSet<>();
        for (String parameter : recipe.offered().get()) {
            chosen.add(open.find(parameter));
        }
        chosen.addAll(addresses(stages, stages.size() - 1));
        return new Plan(name, recipe, open.stages, shortestNames(stages, List.copyOf(chosen)));
    }

    public String name() {
        return name;
    }

    public List<Parameter<?>> parameters() {
        List<Parameter<?>> parameters = new ArrayList<>();
        offered.forEach(
                (shown, address) -> parameters.add(address.parameter(stages).withName(shown)));
        return List.copyOf(parameters);
    }

    public Plan with(String parameter, Object value) {
        Address address = find(parameter);
        Parameter<?> present = address.parameter(stages);
        Parameter<?> changed = present.withName(parameter).withDefault(value).withName(present.name());
        List<Stage> copy = new ArrayList<>(stages);
        copy.set(address.stage, stages.get(address.stage).with(address.key, changed));
        return new Plan(name, recipe, List.copyOf(copy), offered);
    }

    public Plan precededBy(Remapper remapper) {
        List<Stage> longer = new ArrayList<>(stages);
        longer.add(0, Stage.of(Remapper.class, remapper, 1));
        Map<String, Address> names = new LinkedHashMap<>();
        for (String key : longer.get(0).parameters().keySet()) {
            Address address = new Address(0, key);
            names.put(offered.containsKey(key) ? address.fullName(longer) : key, address);
        }
        offered.forEach((shown, address) -> names.put(shown, new Address(address.stage + 1, address.key)));
        return new Plan(name, recipe, List.copyOf(longer), names);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ").add(name);
        parameters().forEach(parameter -> text.add(parameter.toString()));
        return text.toString();
    }

    Recipe recipe() {
        return recipe;
    }

    List<Stage> stages(Class<? extends Part> kind) {
        return stages.stream().filter(stage -> stage.kind() == kind).toList();
    }

    private Address find(String parameter) {
        Address known = offered.get(parameter);
        if (known != null) {
            return known;
        }
        List<String> candidates = new ArrayList<>();
        for (Address address : offered.values()) {
            if (address.fullName(stages).equals(parameter)) {
                return address;
            }
            if (address.parameter(stages).name().equals(parameter)) {
                candidates.add(address.fullName(stages));
            }
        }
        throw new ConfigurationException(
                candidates.isEmpty()
                        ? "method '" + name + "' has no parameter '" + parameter + "'; it has "
                                + String.join(", ", offered.keySet())
                        : "several parts have a parameter '" + parameter + "'; say " + String.join(" or ", candidates));
    }

    /** Returns the stages in the order that they run, ending with the stretch. */
    private static List<Stage> stages(Recipe recipe, Plugins plugins) {
        List<Stage> stages = new ArrayList<>(given(recipe, Remapper.class, plugins));
        stages.addAll(given(recipe, WeightMetric.class, plugins));
        List<Stage> blenders = given(recipe, Blender.class, plugins);
        Stage blender = blenders.isEmpty()
                ? Stage.of(Blender.class, new PyramidBlender(), 1)
                : blenders.get(blenders.size() - 1);
        stages.add(blender);
        List<Stage> pyramids = given(recipe, Pyramid.class, plugins);
        if (((Blender) blender.part()).usesPyramid()) {
            stages.add(
                    pyramids.isEmpty()
                            ? Stage.of(Pyramid.class, new BurtAdelsonPyramid(), 1)
                            : pyramids.get(pyramids.size() - 1));
        } else if (!pyramids.isEmpty()) {
            throw new ConfigurationException("the blender '" + blender.part().name()
                    + "' uses no pyramid, so it cannot take '"
                    + pyramids.get(0).part().name() + "'; leave the pyramid out or choose the blender 'pyramid'");
        }
        stages.addAll(given(recipe, Finisher.class, plugins));
        stages.add(Stage.of(Finisher.class, new Stretch(), 1));
        return List.copyOf(stages);
    }

    private static List<Stage> given(Recipe recipe, Class<? extends Part> kind, Plugins plugins) {
        List<Stage> stages = new ArrayList<>();
        for (Recipe.Step step : recipe.steps()) {
            if (step.kind() == kind) {
                Part part = step.part();
                stages.add(Stage.of(kind, part == null ? plugins.find(kind, step.name()) : part, step.exponent()));
            }
        }
        return stages;
    }

    private static List<Address> addresses(List<Stage> stages, int firstStage) {
        List<Address> addresses = new ArrayList<>();
        for (int stage = firstStage; stage < stages.size(); stage++) {
            for (String key : stages.get(stage).parameters().keySet()) {
                addresses.add(new Address(stage, key));
            }
        }
        return addresses;
    }

    private static Map<String, Address> shortestNames(List<Stage> stages, List<Address> addresses) {
        List<String> shortNames = addresses.stream()
                .map(address -> address.parameter(stages).name())
                .toList();
        Map<String, Address> names = new LinkedHashMap<>();
        for (Address address : addresses) {
            String shortName = address.parameter(stages).name();
            String shown = Collections.frequency(shortNames, shortName) == 1 ? shortName : address.fullName(stages);
            if (names.put(shown, address) != null) {
                throw new ConfigurationException("two parts are called '"
                        + stages.get(address.stage).part().name() + "' and both have '" + shown + "'; use each once");
            }
        }
        return names;
    }

    private record Address(int stage, String key) {
        Parameter<?> parameter(List<Stage> stages) {
            return stages.get(stage).parameter(key);
        }

        String fullName(List<Stage> stages) {
            return stages.get(stage).part().name() + "." + key;
        }
    }
}
