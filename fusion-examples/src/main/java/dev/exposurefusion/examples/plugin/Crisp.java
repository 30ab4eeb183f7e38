package dev.exposurefusion.examples.plugin;

import dev.exposurefusion.api.plugin.FusionMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** A method is a named recipe. Its parameters are those of its parts. */
public final class Crisp implements FusionMethod {
    @Override
    public String name() {
        return "crisp";
    }

    @Override
    public String description() {
        return "A sample plugin: takes what is sharp and well exposed.";
    }

    @Override
    public Recipe recipe() {
        return Recipe.empty().metric("sharpness").metric("exposure").blender("pyramid");
    }
}
