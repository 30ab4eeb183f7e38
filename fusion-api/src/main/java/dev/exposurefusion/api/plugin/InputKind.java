package dev.exposurefusion.api.plugin;

/** What a method must be given. */
public enum InputKind {
    /** Differently exposed pictures of one scene. */
    BRACKET,
    /** Pictures in the order of their focus, each of which is aligned with its neighbour. */
    FOCUS_STACK,
    /** A single photograph. */
    ONE_PICTURE,
    /** A single picture of linear radiance. */
    RADIANCE
}
