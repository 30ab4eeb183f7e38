/** Images, parameters, exceptions and the interfaces that plugins implement. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.exposurefusion.api {
    requires static org.jspecify;

    exports dev.exposurefusion.api;
    exports dev.exposurefusion.api.plugin;
    exports dev.exposurefusion.api.internal.shared to
            dev.exposurefusion.core,
            dev.exposurefusion.io,
            dev.exposurefusion.align,
            dev.exposurefusion.pipeline;
}
