package dev.exposurefusion.api.plugin;

/** A base for a method that gives its name, description and recipe to the constructor. */
public abstract class NamedMethod implements FusionMethod {
    private final String name;
    private final String description;
    private final Recipe recipe;

    /** Takes the name that users type, one line that says what the method does, and its parts. */
    protected NamedMethod(String name, String description, Recipe recipe) {
        this.name = name;
        this.description = description;
        this.recipe = recipe;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public Recipe recipe() {
        return recipe;
    }
}
