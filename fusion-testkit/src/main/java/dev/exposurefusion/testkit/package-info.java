/** Tests for plugins. Extend the contract for your kind of plugin, such as {@link dev.exposurefusion.testkit.WeightMetricContract}, and return the plugin; draw on {@link dev.exposurefusion.testkit.SampleBrackets} for properties of your own. */
@NullMarked
package dev.exposurefusion.testkit;

import org.jspecify.annotations.NullMarked;
