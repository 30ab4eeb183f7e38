/** One picture in: tone mapping, and the methods sef and brighten. */
module dev.exposurefusion.singleimage {
    requires transitive dev.exposurefusion.core;
    requires static org.jspecify;

    exports dev.exposurefusion.singleimage;

    provides dev.exposurefusion.api.plugin.Remapper with
            dev.exposurefusion.singleimage.internal.SimulatedBracket;
}
