/** Reads and writes pictures with their colour profiles and camera data, and finds the brackets in a folder. */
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
}
