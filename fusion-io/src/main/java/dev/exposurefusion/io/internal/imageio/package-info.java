/** The formats whose pixels an ImageIO reader decodes, once their headers have been checked here. */
@NullMarked
package dev.exposurefusion.io.internal.imageio;

import org.jspecify.annotations.NullMarked;
