/** Alignment of hand-held brackets, and deghosting. */
@SuppressWarnings("module") // The module that it exports to is built after it.
module dev.exposurefusion.align {
    requires transitive dev.exposurefusion.core;
    requires ejml.core;
    requires ejml.ddense;
    requires org.slf4j;
    requires static org.jspecify;

    exports dev.exposurefusion.align;
    exports dev.exposurefusion.align.internal.shared to
            dev.exposurefusion.pipeline;
}
