package dev.exposurefusion.core;

/** Which edges of a picture are neighbours. */
public enum Wrap {
    /** None: an ordinary picture. */
    NONE,
    /** The left and the right, as in a panorama of 360 degrees. */
    CIRCLE,
    /** Those, and each pole is one point with one tone, as in an equirectangular sphere. */
    SPHERE
}
