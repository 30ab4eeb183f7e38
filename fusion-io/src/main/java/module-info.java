/** Reads and writes pictures with their colour profiles and camera data, and finds the brackets in a folder. */
@SuppressWarnings("module") // The module that it exports to is built after it.
module dev.exposurefusion.io {
    requires transitive dev.exposurefusion.core;
    requires transitive java.desktop;
    requires aircompressor;
    requires com.drew.metadata;
    requires com.twelvemonkeys.imageio.webp;
    requires dec; // Brotli
    requires jdk.unsupported; // For aircompressor, which cannot say so itself.
    requires org.slf4j;
    requires static org.jspecify;

    exports dev.exposurefusion.io;
    exports dev.exposurefusion.io.internal.shared to
            dev.exposurefusion.pipeline;
}
