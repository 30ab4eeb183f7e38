/** Alignment of hand-held brackets, and deghosting. */
module dev.exposurefusion.align {
    requires transitive dev.exposurefusion.core;
    requires ejml.core;
    requires ejml.ddense;
    requires org.slf4j;
    requires static org.jspecify;

    exports dev.exposurefusion.align;
}
