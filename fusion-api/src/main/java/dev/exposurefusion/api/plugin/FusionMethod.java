package dev.exposurefusion.api.plugin;

/** A named recipe, such as {@code mertens}. Its parameters are those that its parts declare. */
public interface FusionMethod extends Plugin {
    /** Returns the parts, and the defaults that this method gives their parameters. */
    Recipe recipe();
}
