package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * What a picture's metadata says of its lens. A number that it does not give is NaN.
 *
 * @param focalLength in millimetres
 * @param equivalentFocalLength the same for a frame of 36 x 24 mm
 * @param corrected the faults that the camera or a program has corrected already
 */
public record Optics(
        String make,
        String model,
        String lens,
        double focalLength,
        double equivalentFocalLength,
        double aperture,
        Set<Fault> corrected) {
    private static final String AUX = "http://ns.adobe.com/exif/1.0/aux/";
    private static final int EQUIVALENT_FOCAL_LENGTH = 0xA405;
    private static final int FOCAL_PLANE_UNIT = 0xA210;
    private static final int CENTIMETRES = 3;

    /** Each has Adobe's XMP property, which other programs honour too. */
    public enum Fault {
        DISTORTION("DistortionCorrectionAlreadyApplied"),
        FRINGES("LateralChromaticAberrationCorrectionAlreadyApplied"),
        VIGNETTING("VignetteCorrectionAlreadyApplied");

        private final String property;

        Fault(String property) {
            this.property = property;
        }

        private boolean isNamed(QName name) {
            return name.equals(new QName(AUX, property));
        }
    }

    public static Optics of(Metadata metadata, int width, int height) {
        Exif exif = metadata.exif().map(Exif::parse).orElseGet(Exif::none);
        Map<QName, String> aux = new HashMap<>();
        metadata.xmp()
                .ifPresent(packet -> Xmp.edited(
                        packet,
                        name -> name.getNamespaceURI().equals(AUX),
                        (name, text) -> aux.merge(name, text.strip(), String::concat)));
        String lens = exif.photo.text(Exif.LENS);
        if (lens.isBlank()) {
            lens = metadata.exif().flatMap(MakerNote::lens).orElse(aux.getOrDefault(new QName(AUX, "Lens"), ""));
        }
        double focalLength = exif.photo.number(CameraSettings.FOCAL_LENGTH);
        double equivalent = exif.photo.number(EQUIVALENT_FOCAL_LENGTH);
        if (!(equivalent > 0)) {
            double pitch = (exif.photo.number(FOCAL_PLANE_UNIT) == CENTIMETRES ? 10 : 25.4)
                    / exif.photo.number(MetadataGeometry.FOCAL_PLANE_ACROSS);
            equivalent = focalLength * Math.hypot(36, 24) / (pitch * Math.hypot(width, height));
        }
        return new Optics(
                exif.main.text(Exif.MAKE).strip(),
                exif.main.text(Exif.MODEL).strip(),
                lens.strip(),
                focalLength,
                equivalent,
                exif.photo.number(CameraSettings.APERTURE),
                Stream.of(Fault.values())
                        .filter(fault -> "true".equalsIgnoreCase(aux.get(new QName(AUX, fault.property))))
                        .collect(Collectors.toSet()));
    }

    /** Returns an XMP packet, or a new one, that says that these faults are corrected. */
    public static String marked(@Nullable String packet, Set<Fault> corrected) {
        String others = packet == null
                ? null
                : Xmp.filtered(packet, name -> corrected.stream().noneMatch(fault -> fault.isNamed(name)));
        String attributes = corrected.stream()
                .sorted()
                .map(fault -> " aux:" + fault.property + "=\"True\"")
                .collect(Collectors.joining("", "xmlns:aux=\"" + AUX + "\"", ""));
        return new String(
                Xmp.withDescription(
                        Objects.requireNonNullElse(others, "").getBytes(StandardCharsets.UTF_8), attributes, ""),
                StandardCharsets.UTF_8);
    }
}
