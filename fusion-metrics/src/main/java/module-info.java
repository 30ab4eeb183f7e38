/** Scores for fused pictures, and the methods perceptual and expoblend. */
module dev.exposurefusion.metrics {
    requires transitive dev.exposurefusion.core;
    requires org.slf4j;
    requires static org.jspecify;

    exports dev.exposurefusion.metrics;
}
