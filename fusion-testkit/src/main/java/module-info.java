/** Generators of brackets, and contract tests to inherit, for the authors of plugins. */
module dev.exposurefusion.testkit {
    requires transitive dev.exposurefusion.core;
    requires transitive net.jqwik.api;
    requires org.junit.jupiter.api;
    requires static org.jspecify;

    exports dev.exposurefusion.testkit;
    // jqwik calls the inherited properties by reflection.
    opens dev.exposurefusion.testkit;
}
