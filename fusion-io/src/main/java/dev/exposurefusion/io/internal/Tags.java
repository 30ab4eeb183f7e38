package dev.exposurefusion.io.internal;

import dev.exposurefusion.api.Metadata;
import java.util.Optional;

public final class Tags {
    public Tags exif() {
        return this;
    }

    public Shot shot() {
        return new Shot("", null, 0, Double.NaN, Double.NaN, -1, Double.NaN);
    }

    public Optional<String> processing() {
        return Optional.empty();
    }

    Metadata toMetadata(int channels) {
        return Metadata.none();
    }
}
