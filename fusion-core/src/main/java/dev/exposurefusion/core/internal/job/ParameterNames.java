package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The parameters of a plan's stages that users may set, by the names that they use. Immutable. */
record ParameterNames(Map<String, Address> offered) {
    /** A parameter, by the index of its stage and its part's own name for it. */
    record Address(int stage, String key) {
        Value value(List<Stage> stages) {
            return stages.get(stage).value(key);
        }

        String shortName(List<Stage> stages) {
            return value(stages).present().name();
        }

        String fullName(List<Stage> stages) {
            return stages.get(stage).part().name() + "." + key;
        }
    }

    static List<Address> addresses(List<Stage> stages, Predicate<Stage> wanted) {
        List<Address> addresses = new ArrayList<>();
        for (int stage = 0; stage < stages.size(); stage++) {
            if (wanted.test(stages.get(stage))) {
                for (String key : stages.get(stage).values().keySet()) {
                    addresses.add(new Address(stage, key));
                }
            }
        }
        return addresses;
    }

    static ParameterNames shortest(List<Stage> stages, Collection<Address> addresses) {
        List<String> shortNames =
                addresses.stream().map(address -> address.shortName(stages)).toList();
        Map<String, Address> names = new LinkedHashMap<>();
        for (Address address : addresses) {
            String shortName = address.shortName(stages);
            String shown = Collections.frequency(shortNames, shortName) == 1 ? shortName : address.fullName(stages);
            if (names.put(shown, address) != null) {
                throw new ConfigurationException("two parts are called '"
                        + stages.get(address.stage).part().name() + "' and both have '" + shown + "'; use each once");
            }
        }
        return new ParameterNames(names);
    }

    /** Stages that stay keep the names of their parameters. New ones offer all of theirs, in full where one is taken. */
    ParameterNames restaged(List<Stage> stages, List<Stage> changed) {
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
            String shortName = address.shortName(changed);
            boolean taken = kept.containsKey(shortName) || names.containsKey(shortName);
            names.put(taken ? address.fullName(changed) : shortName, address);
        }
        names.putAll(kept);
        return new ParameterNames(names);
    }

    /** Returns the name under which a parameter is offered. Parts use one name for different things, so its help must match too. */
    String nameOf(Parameter<?> parameter, List<Stage> stages, String method) {
        for (Map.Entry<String, Address> entry : offered.entrySet()) {
            Parameter<?> declared = entry.getValue().value(stages).present();
            boolean named =
                    entry.getKey().equals(parameter.name()) || declared.name().equals(parameter.name());
            if (named && declared.help().equals(parameter.help())) {
                return entry.getKey();
            }
        }
        throw new ConfigurationException("method '" + method + "' has no parameter '" + parameter.name()
                + "' with this meaning: " + parameter.help());
    }

    Address find(String parameter, List<Stage> stages, String method) {
        Address known = offered.get(parameter);
        if (known != null) {
            return known;
        }
        List<String> candidates = new ArrayList<>();
        for (Address address : offered.values()) {
            if (address.fullName(stages).equals(parameter)) {
                return address;
            }
            if (address.shortName(stages).equals(parameter)) {
                candidates.add(address.fullName(stages));
            }
        }
        throw new ConfigurationException(
                candidates.isEmpty()
                        ? "method '" + method + "' has no parameter '" + parameter + "'; it has "
                                + String.join(", ", offered.keySet())
                        : "several parts have a parameter '" + parameter + "'; say " + String.join(" or ", candidates));
    }
}
