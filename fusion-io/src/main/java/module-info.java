/** Reads and writes pictures with their colour profiles and camera data, and finds the brackets in a folder. */
module dev.exposurefusion.io {
    requires transitive dev.exposurefusion.core;
    requires transitive java.desktop;
    requires com.twelvemonkeys.imageio.webp;
    requires static org.jspecify;

    exports dev.exposurefusion.io;
}
