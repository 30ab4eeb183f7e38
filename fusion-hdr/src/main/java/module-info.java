/** A bracket's radiance, and the gain from a picture to it. */
module dev.exposurefusion.hdr {
    requires transitive dev.exposurefusion.core;
    requires ejml.core;
    requires ejml.ddense;
    requires static org.jspecify;

    exports dev.exposurefusion.hdr;
}
