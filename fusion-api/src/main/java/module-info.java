/** Images, parameters, exceptions and the interfaces that plugins implement. */
module dev.exposurefusion.api {
    requires static org.jspecify;

    exports dev.exposurefusion.api;
    exports dev.exposurefusion.api.plugin;
}
