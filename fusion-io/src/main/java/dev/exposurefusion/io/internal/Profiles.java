package dev.exposurefusion.io.internal;

final class Profiles {
    static int channels(byte[] p) {
        return 3;
    }
}
