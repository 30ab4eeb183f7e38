/** Files in, picture out, in one call. It brings every method. */
module dev.exposurefusion.pipeline {
    requires transitive dev.exposurefusion.align;
    requires transitive dev.exposurefusion.core;
    requires transitive dev.exposurefusion.hdr;
    requires transitive dev.exposurefusion.io;
    requires transitive dev.exposurefusion.metrics;
    requires transitive dev.exposurefusion.singleimage;
    requires dev.exposurefusion.detail;
    requires com.google.gson;
    requires org.yaml.snakeyaml;
    requires static org.jspecify;

    exports dev.exposurefusion.pipeline;
}
