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

/** The parameters of a plan's parts that users may set, by the names that they use. Immutable. */
record ParameterNames(Map<String, Address> offered) {
    /** A parameter, by the index of its part and that part's own name for it. */
    record Address(int index, String key) {
        ParameterValue value(List<ConfiguredPart> parts) {
            return parts.get(index).value(key);
        }

        String shortName(List<ConfiguredPart> parts) {
            return value(parts).present().name();
        }

        String fullName(List<ConfiguredPart> parts) {
            return parts.get(index).part().name() + "." + key;
        }
    }

    static List<Address> addresses(List<ConfiguredPart> parts, Predicate<ConfiguredPart> wanted) {
        List<Address> addresses = new ArrayList<>();
        for (int index = 0; index < parts.size(); index++) {
            if (wanted.test(parts.get(index))) {
                for (String key : parts.get(index).values().keySet()) {
                    addresses.add(new Address(index, key));
                }
            }
        }
        return addresses;
    }

    static ParameterNames shortest(List<ConfiguredPart> parts, Collection<Address> addresses) {
        List<String> shortNames =
                addresses.stream().map(address -> address.shortName(parts)).toList();
        Map<String, Address> names = new LinkedHashMap<>();
        for (Address address : addresses) {
            String shortName = address.shortName(parts);
            String shown = Collections.frequency(shortNames, shortName) == 1 ? shortName : address.fullName(parts);
            if (names.put(shown, address) != null) {
                throw new ConfigurationException("two parts are called '"
                        + parts.get(address.index).part().name() + "' and both have '" + shown + "'; use each once");
            }
        }
        return new ParameterNames(names);
    }

    /** Parts that stay keep the names of their parameters. New parts offer all of theirs, as {@code part.name} if the short name is taken. */
    ParameterNames withParts(List<ConfiguredPart> parts, List<ConfiguredPart> changed) {
        IdentityHashMap<ConfiguredPart, Integer> places = new IdentityHashMap<>();
        for (int i = 0; i < changed.size(); i++) {
            places.put(changed.get(i), i);
        }
        Map<String, Address> kept = new LinkedHashMap<>();
        offered.forEach((shown, address) -> {
            Integer place = places.get(parts.get(address.index));
            if (place != null) {
                kept.put(shown, new Address(place, address.key));
            }
        });
        parts.forEach(places::remove);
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
    String nameOf(Parameter<?> parameter, List<ConfiguredPart> parts, String method) {
        for (Map.Entry<String, Address> entry : offered.entrySet()) {
            Parameter<?> declared = entry.getValue().value(parts).present();
            boolean named =
                    entry.getKey().equals(parameter.name()) || declared.name().equals(parameter.name());
            if (named && declared.help().equals(parameter.help())) {
                return entry.getKey();
            }
        }
        throw new ConfigurationException("method '" + method + "' has no parameter '" + parameter.name()
                + "' with this meaning: " + parameter.help());
    }

    Address find(String parameter, List<ConfiguredPart> parts, String method) {
        Address known = offered.get(parameter);
        if (known != null) {
            return known;
        }
        List<String> candidates = new ArrayList<>();
        for (Address address : offered.values()) {
            if (address.fullName(parts).equals(parameter)) {
                return address;
            }
            if (address.shortName(parts).equals(parameter)) {
                candidates.add(address.fullName(parts));
            }
        }
        throw new ConfigurationException(
                candidates.isEmpty()
                        ? "method '" + method + "' has no parameter '" + parameter + "'; it has "
                                + String.join(", ", offered.keySet())
                        : "several parts have a parameter '" + parameter + "'; say " + String.join(" or ", candidates));
    }
}
