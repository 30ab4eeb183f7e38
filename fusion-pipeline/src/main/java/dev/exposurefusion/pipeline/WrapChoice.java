package dev.exposurefusion.pipeline;

/** What the user says of a panorama's edges. {@code TRUE} leaves it to the picture whether it is a circle or a sphere. */
enum WrapChoice {
    FALSE,
    TRUE,
    CIRCLE,
    SPHERE
}
