package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.plugin.NamedMethod;
import dev.exposurefusion.api.plugin.Recipe;

/** The default for one picture: {@code structure}, with its looks and controls, on a bracket made from that picture. */
public final class Enhance extends NamedMethod {
    public Enhance() {
        super(
                "enhance",
                "For one dark or backlit picture: opens the shadows, keeps black, and smooths the noise that this would show.",
                Recipe.empty()
                        .remapper("denoised-bracket")
                        .blender("structure")
                        // The blender cannot measure the noise of frames that were made from one picture.
                        .offering(
                                "brightness",
                                "detail",
                                "saturation",
                                "highlights",
                                "shadows",
                                "denoised-bracket.denoise",
                                "look",
                                "blacks",
                                "whites",
                                "temperature",
                                "tint",
                                "neutralise"));
    }
}
