package dev.exposurefusion.core.internal.job;

import dev.exposurefusion.api.plugin.Blender;
import dev.exposurefusion.api.plugin.Finisher;
import dev.exposurefusion.api.plugin.Pyramid;

/**
 * The parts that a plan uses if its recipe names no others.
 *
 * @param blender blends, unless the recipe names another
 * @param pyramid serves a blender that uses one, and spreads the filling of holes
 * @param closing ends every recipe that has no finisher of its class, and is always offered to users
 */
public record StandardParts(Blender blender, Pyramid pyramid, Finisher closing) {}
