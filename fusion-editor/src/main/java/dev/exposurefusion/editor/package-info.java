/** The server of {@code fusion edit}, which turns its page's requests into calls on an edit. These classes are not API. */
@NullMarked
package dev.exposurefusion.editor;

import org.jspecify.annotations.NullMarked;
