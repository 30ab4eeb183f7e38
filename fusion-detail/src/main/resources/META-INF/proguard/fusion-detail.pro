# Plugins are found through ServiceLoader, by the names of their classes.
-keep class dev.exposurefusion.detail.** implements dev.exposurefusion.api.plugin.Plugin { public <init>(); }
