package dev.exposurefusion.api;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What travels with an image beside its samples. Immutable. */
public final class Metadata {
    /** The length of an ICC header, which holds such things as the date, and the program that embedded the profile. */
    private static final int PROFILE_HEADER = 128;

    private static final Metadata NONE = new Metadata(null, null, null, null, null, null, Capture.UNKNOWN);

    private final @Nullable String name;
    private final byte @Nullable [] iccProfile;
    private final byte @Nullable [] exif;
    private final @Nullable String xmp;
    private final @Nullable String processing;
    private final @Nullable String settings;
    private final Capture capture;

    /** What fusing needs to know of the camera's data, which only a reader of files can parse. */
    private record Capture(
            OptionalDouble exposure,
            boolean positioned,
            @Nullable DoubleUnaryOperator response) {
        static final Capture UNKNOWN = new Capture(OptionalDouble.empty(), false, null);
    }

    private Metadata(
            @Nullable String name,
            byte @Nullable [] iccProfile,
            byte @Nullable [] exif,
            @Nullable String xmp,
            @Nullable String processing,
            @Nullable String settings,
            Capture capture) {
        this.name = name;
        this.iccProfile = iccProfile;
        this.exif = exif;
        this.xmp = xmp;
        this.processing = processing;
        this.settings = settings;
        this.capture = capture;
    }

    /** Returns metadata that holds nothing. */
    public static Metadata none() {
        return NONE;
    }

    /** Returns what messages call the image, usually its file's path. It is never written to a file. */
    public Optional<String> name() {
        return Optional.ofNullable(name);
    }

    /** Returns a copy of the colour profile that the samples are in. Without one they are sRGB. */
    public Optional<byte[]> iccProfile() {
        return Optional.ofNullable(iccProfile).map(byte[]::clone);
    }

    /** Tells whether the other has the same colour profile, whatever its header says, or both have none. */
    public boolean hasSameProfile(Metadata other) {
        if (iccProfile == null || other.iccProfile == null) {
            return iccProfile == null && other.iccProfile == null;
        }
        return body(iccProfile).equals(body(other.iccProfile));
    }

    /** Returns a copy of the EXIF block, starting at its TIFF header. */
    public Optional<byte[]> exif() {
        return Optional.ofNullable(exif).map(byte[]::clone);
    }

    /** Returns the XMP packet. */
    public Optional<String> xmp() {
        return Optional.ofNullable(xmp);
    }

    /** Returns the method and parameters that made the image, such as {@code "eef beta=0.3"}. */
    public Optional<String> processing() {
        return Optional.ofNullable(processing);
    }

    /** Returns the text of the saved settings that make this picture again from its frames. */
    public Optional<String> settings() {
        return Optional.ofNullable(settings);
    }

    /** Returns the camera's exposure in stops, if it is known: 0 is one second at f/1 and ISO 100, and more is brighter. */
    public OptionalDouble exposure() {
        return capture.exposure;
    }

    /** Tells whether the picture has a place in a larger one, as a panorama's layer has, and so must match its neighbours. */
    public boolean isPositioned() {
        return capture.positioned;
    }

    /** Returns a copy with this {@link #exposure()}, or with none for NaN, and this {@link #isPositioned()}. Neither is written to a file. */
    public Metadata withCapture(double exposure, boolean positioned) {
        OptionalDouble known = Double.isFinite(exposure) ? OptionalDouble.of(exposure) : OptionalDouble.empty();
        return new Metadata(
                name, iccProfile, exif, xmp, processing, settings, new Capture(known, positioned, capture.response));
    }

    /** Returns the curve from a sample to the scene's light, if it is known exactly, as it is for a developed RAW file. */
    public Optional<DoubleUnaryOperator> response() {
        return Optional.ofNullable(capture.response);
    }

    /** Returns a copy with this {@link #response()}, or with none. It is not written to a file, and a new colour profile removes it. */
    public Metadata withResponse(@Nullable DoubleUnaryOperator response) {
        return new Metadata(
                name,
                iccProfile,
                exif,
                xmp,
                processing,
                settings,
                new Capture(capture.exposure, capture.positioned, response));
    }

    /** Returns a copy with this name, or with none. */
    public Metadata withName(@Nullable String name) {
        return new Metadata(name, iccProfile, exif, xmp, processing, settings, capture);
    }

    /** Returns a copy with this colour profile, or with none. */
    public Metadata withIccProfile(byte @Nullable [] iccProfile) {
        return new Metadata(
                        name, iccProfile == null ? null : iccProfile.clone(), exif, xmp, processing, settings, capture)
                .withResponse(null);
    }

    /** Returns a copy with this EXIF block, or with none. */
    public Metadata withExif(byte @Nullable [] exif) {
        return new Metadata(name, iccProfile, exif == null ? null : exif.clone(), xmp, processing, settings, capture);
    }

    /** Returns a copy with this XMP packet, or with none. */
    public Metadata withXmp(@Nullable String xmp) {
        return new Metadata(name, iccProfile, exif, xmp, processing, settings, capture);
    }

    /** Returns a copy with this description of the processing, or with none. */
    public Metadata withProcessing(@Nullable String processing) {
        return new Metadata(name, iccProfile, exif, xmp, processing, settings, capture);
    }

    /** Returns a copy with the text of these saved settings, or with none. */
    public Metadata withSettings(@Nullable String settings) {
        return new Metadata(name, iccProfile, exif, xmp, processing, settings, capture);
    }

    /** Returns a copy that keeps only the colour profile. */
    public Metadata stripped() {
        return new Metadata(null, iccProfile, null, null, null, null, Capture.UNKNOWN);
    }

    /** Some files pad a profile beyond the length that it states. */
    private static ByteBuffer body(byte[] profile) {
        ByteBuffer bytes = ByteBuffer.wrap(profile);
        if (profile.length <= PROFILE_HEADER) {
            return bytes;
        }
        int stated = bytes.getInt(0);
        int end = stated > PROFILE_HEADER ? Math.min(stated, profile.length) : profile.length;
        return ByteBuffer.wrap(profile, PROFILE_HEADER, end - PROFILE_HEADER);
    }
}
