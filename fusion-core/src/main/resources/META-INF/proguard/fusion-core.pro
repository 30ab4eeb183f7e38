# Plugins are found through ServiceLoader, by the names of their classes.
-keep class dev.exposurefusion.core.** implements dev.exposurefusion.api.plugin.Plugin { public <init>(); }
-keep interface * extends dev.exposurefusion.api.plugin.Plugin

# These are used only where they exist.
-dontwarn jdk.incubator.vector.**
-dontwarn org.jspecify.annotations.**
-dontwarn java.lang.Module

# A parameter finds an enum's constants by reflection.
-keepclassmembers enum dev.exposurefusion.** { public static **[] values(); }
