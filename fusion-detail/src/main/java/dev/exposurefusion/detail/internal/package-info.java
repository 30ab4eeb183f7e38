/** Detail-enhanced multi-scale exposure fusion (Li et al. 2017). Equation numbers are that paper's. */
@NullMarked
package dev.exposurefusion.detail.internal;

import org.jspecify.annotations.NullMarked;
