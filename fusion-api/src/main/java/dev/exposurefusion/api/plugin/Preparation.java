package dev.exposurefusion.api.plugin;

/** What a part may ask to have done to a bracket before it is fused. The user's own settings overrule it. */
public enum Preparation {
    /** Alignment also follows parallax and the bending of a lens. */
    LOCAL_ALIGNMENT,
    /** Things that moved are shown once. */
    DEGHOSTING
}
