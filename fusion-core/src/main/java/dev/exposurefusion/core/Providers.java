package dev.exposurefusion.core;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.core.internal.job.PluginCalls;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.slf4j.LoggerFactory;

/** The plugins of one kind that one class loader offers, and those that would not load. */
final class Providers {
    /** A ServiceLoader that cannot read a service file fails at the same place for ever. */
    private static final int MOST_FAILURES = 100;

    private final String kind;
    private final Map<String, List<Plugin>> byName = new TreeMap<>();
    private final Set<String> failures = new LinkedHashSet<>();

    private Providers(Class<? extends Plugin> kind) {
        this.kind = PluginCalls.kindName(kind);
    }

    static Providers load(Class<? extends Plugin> kind, ClassLoader loader) {
        Providers providers = new Providers(kind);
        Iterator<? extends Plugin> candidates =
                ServiceLoader.load(kind, new NamingLoader(loader)).iterator();
        int failed = 0;
        while (failed < MOST_FAILURES) {
            try {
                if (!candidates.hasNext()) {
                    break;
                }
                providers.add(candidates.next());
            } catch (ServiceConfigurationError | LinkageError broken) {
                providers.fail(broken.getMessage() + (broken.getCause() == null ? "" : ": " + broken.getCause()));
                failed++;
            }
        }
        return providers;
    }

    List<Plugin> plugins() {
        return byName.values().stream().flatMap(List::stream).toList();
    }

    Plugin named(String name) {
        List<Plugin> matches = byName.get(name);
        if (matches == null) {
            throw new ConfigurationException(
                            "unknown " + kind + " '" + name + "'; found: " + String.join(", ", byName.keySet())
                                    + (failures.isEmpty() ? "" : ". " + String.join("; ", failures)))
                    .advising("Load others with --plugins.", "Others need their jar on the class path.");
        }
        if (matches.size() > 1) {
            String advice = "Remove one of their jars.";
            throw new PluginException(clash(name, matches)).advising(advice, advice);
        }
        return matches.get(0);
    }

    List<String> problems() {
        List<String> problems = new ArrayList<>(failures);
        byName.forEach((name, matches) -> {
            if (matches.size() > 1) {
                problems.add(clash(name, matches));
            }
        });
        return problems;
    }

    private void add(Plugin plugin) {
        try {
            String name = plugin.name();
            if (name.isEmpty() || !name.chars().allMatch(c -> Character.isLetterOrDigit(c) || c == '-' || c == '_')) {
                throw new IllegalArgumentException("its name '" + name + "' is not letters, digits and hyphens");
            }
            byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(plugin);
        } catch (RuntimeException | LinkageError broken) {
            fail(plugin.getClass().getName() + ": " + broken);
        }
    }

    private void fail(String cause) {
        String line = "a " + kind + " failed to load: " + cause;
        if (failures.add(line)) {
            LoggerFactory.getLogger("dev.exposurefusion.core.Plugins").warn("{}", line);
        }
    }

    private String clash(String name, List<Plugin> matches) {
        return "the " + kind + " name '" + name + "' is used by "
                + matches.stream().map(plugin -> plugin.getClass().getName()).collect(Collectors.joining(" and "));
    }

    /** Adds the plugin's name to a linkage error, which by itself names only the class that the plugin lacks. */
    private static final class NamingLoader extends ClassLoader {
        NamingLoader(ClassLoader parent) {
            super(parent);
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            try {
                return super.loadClass(name, resolve);
            } catch (LinkageError broken) {
                throw new ServiceConfigurationError(name, broken);
            }
        }
    }
}
