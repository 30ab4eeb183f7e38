package dev.exposurefusion.core;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.PluginException;
import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Plugin;
import dev.exposurefusion.api.plugin.Pyramid;
import dev.exposurefusion.api.plugin.Remapper;
import dev.exposurefusion.api.plugin.WeightMetric;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The methods and parts that {@link ServiceLoader} finds, by name. A plugin that cannot be loaded is logged, listed in
 * {@link #failures()} and left out. Safe to share between threads.
 */
public final class Plugins {
    private static final List<Class<? extends Plugin>> KINDS = List.of(
            FusionMethod.class, Remapper.class, WeightMetric.class, Blender.class, Pyramid.class, Finisher.class);
    private static final Plugins BESIDE_THIS_LIBRARY = new Plugins(Plugins.class.getClassLoader());

    private final ClassLoader loader;
    private final Map<Class<? extends Plugin>, Providers> found = new ConcurrentHashMap<>();

    private Plugins(ClassLoader loader) {
        this.loader = loader;
    }

    /** Returns the plugins on the class path and module path, as this thread's context class loader sees them. */
    public static Plugins standard() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        boolean seesMore = context != null && !context.equals(BESIDE_THIS_LIBRARY.loader) && seesThisLibrary(context);
        return seesMore ? new Plugins(context) : BESIDE_THIS_LIBRARY;
    }

    /** Returns the plugins that a class loader sees. Its parents must include this library's. */
    public static Plugins from(ClassLoader loader) {
        return new Plugins(loader);
    }

    /** Returns all plugins of one kind, such as {@code WeightMetric.class}, in order of name. */
    public <P extends Plugin> List<P> all(Class<P> kind) {
        return providers(kind).plugins().stream().map(kind::cast).toList();
    }

    /**
     * Returns the plugin of one kind that has this name.
     *
     * @throws ConfigurationException listing what there is, if there is none
     * @throws PluginException naming both, if there are two
     */
    public <P extends Plugin> P find(Class<P> kind, String name) {
        return kind.cast(providers(kind).named(name));
    }

    /** Returns a line for each plugin that could not be loaded, and for each name that two plugins share. */
    public List<String> failures() {
        return KINDS.stream()
                .flatMap(kind -> providers(kind).problems().stream())
                .toList();
    }

    private Providers providers(Class<? extends Plugin> kind) {
        if (!KINDS.contains(kind)) {
            throw new IllegalArgumentException(kind.getName() + " is not one of " + KINDS);
        }
        // Not computeIfAbsent: a plugin's constructor may itself look for plugins.
        Providers providers = found.get(kind);
        if (providers == null) {
            providers = Providers.load(kind, loader);
            found.putIfAbsent(kind, providers);
        }
        return providers;
    }

    private static boolean seesThisLibrary(ClassLoader loader) {
        try {
            return Class.forName(Plugins.class.getName(), false, loader) == Plugins.class;
        } catch (ClassNotFoundException unrelated) {
            return false;
        }
    }
}
