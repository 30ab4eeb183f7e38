package dev.exposurefusion.io.internal;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.io.ReadOptions;

final class ProfileMatching {
    static void match(Image[] frames, ReadOptions options) {}
}
