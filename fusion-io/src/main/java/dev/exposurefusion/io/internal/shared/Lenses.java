package dev.exposurefusion.io.internal.shared;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.core.internal.shared.LensModel;
import dev.exposurefusion.io.internal.lenses.LensDatabase;
import dev.exposurefusion.io.internal.metadata.Optics;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds what is known of the lens that took a picture. Thread-safe. */
public final class Lenses {
    /** Typical of phones, and of the wide end of a standard zoom. */
    private static final double USUAL_FOCAL_LENGTH = 28;

    private final LensDatabase database;

    /**
     * A lens at one setting.
     *
     * @param equivalentFocalLength in millimetres, for a frame of 36 x 24
     * @param wasCorrected whether the picture's distortion has been corrected before, so that the model is a perfect lens's
     */
    public record Lens(LensModel model, double equivalentFocalLength, boolean wasCorrected) {}

    /** Without a folder, the system's Lensfun database is used. */
    public Lenses(@Nullable Path folder) {
        database = new LensDatabase(folder);
    }

    /** Returns the lens without its faults, which needs no database. */
    public static Lens stated(Metadata metadata, int width, int height) {
        return stated(Optics.of(metadata, width, height));
    }

    /** Throws if the database is missing, or does not know the lens. */
    public Lens measured(Metadata metadata, int width, int height, String name) {
        Optics optics = Optics.of(metadata, width, height);
        if (optics.corrected().contains(Optics.Fault.DISTORTION)) {
            return stated(optics);
        }
        LensDatabase.Found found = database.find(optics, name);
        return new Lens(found.model(), optics.focalLength() * found.cropFactor(), false);
    }

    /** Returns the metadata for a picture whose lens faults have been corrected. */
    public static Metadata corrected(Metadata metadata) {
        return metadata.withXmp(Optics.marked(metadata.xmp().orElse(null), Set.of(Optics.Fault.values())));
    }

    private static Lens stated(Optics optics) {
        // A picture that another program has shrunk keeps the focal plane's resolution, which then gives nonsense.
        double stated = optics.equivalentFocalLength();
        boolean plausible = stated >= 8 && stated <= 3000 && !(stated > 9 * optics.focalLength());
        return new Lens(
                LensModel.PERFECT,
                plausible ? stated : USUAL_FOCAL_LENGTH,
                optics.corrected().contains(Optics.Fault.DISTORTION));
    }
}
