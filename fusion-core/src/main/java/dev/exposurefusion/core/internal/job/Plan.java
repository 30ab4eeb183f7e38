package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Part;
import dev.exposurefusion.api.plugin.Recipe;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.core.Plugins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;

/** A recipe with its parts found and its parameters named and set. Immutable. */
public final class Plan {
    private final String name;
    private final Recipe recipe;
    private final StandardParts standard;
    private final List<Stage> stages;
    /** What users may set, by the name that they use. */
    private final Map<String, Address> offered;

    private Plan(String name, Recipe recipe, StandardParts standard, List<Stage> stages, Map<String, Address> offered) {
        this.name = name;
        this.recipe = recipe;
        this.standard = standard;
        this.stages = stages;
        this.offered = offered;
    }

    public static Plan of(FusionMethod method, Plugins plugins, StandardParts standard) {
        Recipe recipe = Blame.call(FusionMethod.class, method, method::recipe);
        return of(method.name(), recipe, plugins, standard);
    }

    public static Plan of(String name, Recipe recipe, Plugins plugins, StandardParts standard) {
        List<Stage> stages = Lineup.arrange(Lineup.find(recipe.steps(), plugins), standard);
        Plan open = new Plan(name, recipe, standard, stages, shortestNames(stages, addresses(stages, stage -> true)));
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
        chosen.addAll(addresses(stages, stage -> Lineup.isClosing(stage, standard)));
        return new Plan(name, recipe, standard, open.stages, shortestNames(stages, List.copyOf(chosen)));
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
        return new Plan(name, recipe, standard, List.copyOf(copy), offered);
    }

    public Plan precededBy(Remapper remapper) {
        List<Stage> longer = new ArrayList<>(stages);
        longer.add(0, Stage.of(Remapper.class, remapper, 1));
        return restaged(name, List.copyOf(longer));
    }

    public Plan extendedBy(List<Recipe.Step> steps, Plugins plugins) {
        StringJoiner longName = new StringJoiner("+").add(name);
        steps.forEach(step -> longName.add(step.name()));
        return restaged(longName.toString(), Lineup.extend(stages, Lineup.find(steps, plugins), standard));
    }

    public boolean takesRadiance() {
        return stages(Remapper.class).stream().anyMatch(stage -> stage.call(((Remapper) stage.part())::takesRadiance));
    }

    public int workingBytesPerPixel() {
        return recipe.workingBytesPerPixel();
    }

    public boolean remaps() {
        return !stages(Remapper.class).isEmpty();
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

    StandardParts standard() {
        return standard;
    }

    List<Stage> stages(Class<? extends Part> kind) {
        return Lineup.ofKind(stages, kind);
    }

    /** Stages that stay keep the names of their parameters. New ones offer all of theirs, in full where one is taken. */
    private Plan restaged(String newName, List<Stage> changed) {
        IdentityHashMap<Stage, Integer> places = new IdentityHashMap<>();
        for (int i = 0; i < changed.size(); i++) {
            places.put(changed.get(i), i);
        }
        Map<String, Address> kept = new LinkedHashMap<>();
        offered.forEach((shown, address) -> {
            Integer place = places.get(stages.get(address.stage));
            if (place != null) {
                kept.put(shown, new Address(place, address.key));
            }
        });
        stages.forEach(places::remove);
        Map<String, Address> names = new LinkedHashMap<>();
        for (Address address : addresses(changed, places::containsKey)) {
            String shortName = address.parameter(changed).name();
            boolean taken = kept.containsKey(shortName) || names.containsKey(shortName);
            names.put(taken ? address.fullName(changed) : shortName, address);
        }
        names.putAll(kept);
        return new Plan(newName, recipe, standard, changed, names);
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

    private static List<Address> addresses(List<Stage> stages, Predicate<Stage> wanted) {
        List<Address> addresses = new ArrayList<>();
        for (int stage = 0; stage < stages.size(); stage++) {
            if (wanted.test(stages.get(stage))) {
                for (String key : stages.get(stage).parameters().keySet()) {
                    addresses.add(new Address(stage, key));
                }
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
