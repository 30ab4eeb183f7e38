package dev.exposurefusion.pipeline;

import dev.exposurefusion.api.FusionException;
import dev.exposurefusion.io.ImageDescription;
import dev.exposurefusion.io.ImageSource;
import java.util.Optional;

/** A result in a batch's output folder, and what it was made from. */
record EarlierResult(ImageSource file, Fingerprint fingerprint) {
    /** Returns nothing if the file is no result, or does not tell what it was made from. */
    static Optional<EarlierResult> in(ImageSource file) {
        try {
            return file.seal()
                    .flatMap(Fingerprint::parse)
                    .or(() -> fromMetadata(file.describe()))
                    .map(made -> new EarlierResult(file, made));
        } catch (FusionException unreadable) {
            return Optional.empty();
        }
    }

    /** Returns the settings that it carries, unless it was stripped. */
    Optional<Settings> settings() {
        return file.describe().metadata().settings().map(Settings::parse);
    }

    /** A result has no seal if it is older than seals, or if another program has saved it. */
    private static Optional<Fingerprint> fromMetadata(ImageDescription picture) {
        Optional<Settings> carried = picture.metadata().settings().map(Settings::parse);
        boolean namesShot = picture.isResult()
                && picture.captureTime().isPresent()
                && !picture.camera().isEmpty();
        return carried.flatMap(settings -> settings.get(Setting.FRAMES))
                .or(() -> namesShot ? Optional.of(FrameIdentity.ofShot(picture)) : Optional.empty())
                .map(frames -> new Fingerprint(
                        frames, carried.map(Settings::fingerprint).orElse(""), ""));
    }
}
