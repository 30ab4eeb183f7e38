package dev.exposurefusion.cli;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;

/** Loads a class from the plugins' jars before the program's own, so that a plugin gets the version of a library that it brings. */
final class PluginClassLoader extends URLClassLoader {
    /** The plugins and the program must agree on these: the platform, this library, and the logging. */
    private static final List<String> SHARED = List.of("java.", "dev.exposurefusion.", "org.slf4j.");

    PluginClassLoader(List<URL> jars) {
        super(jars.toArray(new URL[0]), PluginClassLoader.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        String file = name.replace('.', '/') + ".class";
        if (SHARED.stream().anyMatch(name::startsWith)
                || findResource(file) == null
                || getPlatformClassLoader().getResource(file) != null) {
            return super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded == null ? findClass(name) : loaded;
        }
    }
}
