/** What alignment and deghosting share: small pictures, and the relation between exposures. */
@NullMarked
package dev.exposurefusion.align.internal;

import org.jspecify.annotations.NullMarked;
