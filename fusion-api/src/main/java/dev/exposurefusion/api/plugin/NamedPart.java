package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Parameter;
import java.util.List;

/** A base for a part that gives its name, description and parameters to the constructor, in place of overriding three methods. */
public abstract class NamedPart implements Part {
    private final String name;
    private final String description;
    private final List<Parameter<?>> parameters;

    /** Takes the name that users type, one line that says what the part does, and the parameters that it reads. */
    protected NamedPart(String name, String description, Parameter<?>... parameters) {
        this.name = name;
        this.description = description;
        this.parameters = List.of(parameters);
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
    public List<Parameter<?>> parameters() {
        return parameters;
    }
}
