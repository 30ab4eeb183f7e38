package dev.exposurefusion.io;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.folders.Capture;
import dev.exposurefusion.io.internal.metadata.CameraSettings;
import dev.exposurefusion.io.internal.metadata.Exif;
import dev.exposurefusion.io.internal.pixels.Header;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a file's headers say of its picture. The size of a RAW file may include margins that developing trims. Immutable. */
public final class ImageDescription {
    private final String name;
    private final Header header;
    private final CameraSettings shot;

    private final boolean sealedResult;

    ImageDescription(String name, Header header, boolean sealedResult) {
        this.sealedResult = sealedResult;
        this.name = name;
        this.header = header;
        this.shot = CameraSettings.of(header.tags().exif());
    }

    /** Returns the file's path, or the name that was given with the stream. */
    public String name() {
        return name;
    }

    /** Returns the format, as told by the content. */
    public ImageFormat format() {
        return header.format();
    }

    /** Returns the width of the upright picture. */
    public int width() {
        return header.uprightWidth();
    }

    /** Returns the height of the upright picture. */
    public int height() {
        return header.uprightHeight();
    }

    /** Returns 1 for grey and 3 for colour. */
    public int channels() {
        return header.channels();
    }

    /** Returns the sample type that the picture is read in. */
    public SampleType sampleType() {
        return header.sampleType();
    }

    /** Returns the camera's make, model and serial number, as far as the file gives them. */
    public String camera() {
        return (shot.camera().replace('/', ' ') + " " + shot.serial()).strip();
    }

    /** Returns when the picture was taken, by the camera's clock. */
    public Optional<LocalDateTime> captureTime() {
        return Optional.ofNullable(shot.time());
    }

    /**
     * Returns the exposure in stops, counting shutter, aperture and ISO: 0 is one second at f/1 and ISO 100, and more
     * is brighter. A setting that the file does not give counts as 0 stops; if it gives none the result is empty.
     */
    public OptionalDouble exposure() {
        return Double.isNaN(shot.stops()) ? OptionalDouble.empty() : OptionalDouble.of(shot.stops());
    }

    /** Does what {@link #exposure()} does, for a picture that is in memory. */
    public static OptionalDouble exposure(Metadata metadata) {
        return metadata.exif().stream()
                .mapToDouble(block -> CameraSettings.of(Exif.parse(block)).stops())
                .filter(stops -> !Double.isNaN(stops))
                .findFirst();
    }

    /** Returns the method and parameters that made the picture, if this library made it and it was not stripped. */
    public Optional<String> processing() {
        return header.tags().exif().processing();
    }

    /** Tells whether this library made the picture from frames, even if it was stripped or another program has changed it since. */
    public boolean isResult() {
        return sealedResult || processing().isPresent() || header.tags().hasSettings();
    }

    /** Returns the colour profile, camera data and saved settings, as far as the headers hold them. */
    public Metadata metadata() {
        return header.tags().toMetadata(header.channels()).withName(name);
    }

    @Override
    public String toString() {
        return name + " (" + format() + ", " + width() + " x " + height() + ")";
    }

    Capture.Version asVersion(int index) {
        return new Capture.Version(index, name, format(), width(), height(), shot);
    }

    CameraSettings shot() {
        return shot;
    }
}
