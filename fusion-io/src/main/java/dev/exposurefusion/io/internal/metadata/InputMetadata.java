package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.ProfileWriter;
import dev.exposurefusion.io.internal.colour.Profiles;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Collects the metadata that a decoder finds. If a kind occurs twice, the first is kept. */
public final class InputMetadata {
    public static final String BAD_PROFILE = "its colour profile is damaged, so its colours are taken for sRGB";

    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<Integer, String> texts = new HashMap<>();
    private @Nullable Exif exif;
    private byte[] profile = new byte[0];
    private String xmp = "";
    private @Nullable StoredSettings settings;
    private @Nullable DescribedColours colours;
    private @Nullable Resolution resolution;
    private double fullScale;
    private long largestSample;
    private Iptc iptc = Iptc.NONE;
    private Catalogue sidecar = Catalogue.EMPTY;
    private @Nullable DoubleUnaryOperator response;
    private Set<Optics.Fault> corrected = Set.of();
    private boolean converted;
    private boolean gainMap;
    private boolean xmpChecked;

    public void addExif(byte[] block) {
        addExif(Exif.parse(block));
    }

    public void addExif(Exif found) {
        if (exif == null) {
            exif = found;
        }
    }

    public boolean hasExif() {
        return exif != null;
    }

    /** Makes the metadata name its colour space even if that is sRGB. */
    public void noteConverted() {
        converted = true;
    }

    /** Sets the lens's faults that reading the file corrects. */
    public void noteCorrected(Set<Optics.Fault> faults) {
        corrected = faults;
    }

    /** Sets the colour space that a RAW file is developed into, and the curve back to its light. */
    public void setDeveloped(DescribedColours space, @Nullable DoubleUnaryOperator toLight) {
        colours = space;
        response = toLight;
    }

    public void addProfile(byte[] found) {
        if (profile.length == 0) {
            profile = found;
        }
    }

    /** Sets the colour space to use if there is no profile. */
    public void addColours(DescribedColours described) {
        colours = described;
    }

    /** Like {@link #addColours}, from the codes of ITU-T H.273. */
    public void addCodedColours(int primaries, int transfer) throws BadFileException {
        if (DescribedColours.isCoded(primaries, transfer)) {
            colours = DescribedColours.coded(primaries, transfer).orElse(null);
        }
    }

    /** Replaces any profile by the colour space of these H.273 codes. Returns false if the codes are unknown. */
    public boolean replaceColours(int primaries, int transfer) throws BadFileException {
        addCodedColours(primaries, transfer);
        boolean known = DescribedColours.isCoded(primaries, transfer);
        profile = known ? new byte[0] : profile;
        return known;
    }

    public void takeColoursOf(InputMetadata other) {
        profile = other.profile;
        colours = other.colours;
    }

    public void addResolution(double across, double down) {
        resolution = Resolution.of(across, down).orElse(null);
    }

    /** Sets the stored value that is read as 1, and TIFF's MaxSampleValue or 0. */
    public void setRange(double fullScale, long largestSample) {
        this.fullScale = fullScale;
        this.largestSample = largestSample;
    }

    public double fullScale(SampleType type) {
        return fullScale > 0 ? fullScale : type == SampleType.FLOAT32 ? 1 : (1 << type.bits()) - 1;
    }

    public long largestSample() {
        return largestSample;
    }

    /** Records a problem that did not stop the reading. The text must not name the file. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void noteGainMap() {
        gainMap = true;
    }

    public boolean hasGainMap() {
        return gainMap || xmp.contains(Xmp.GAIN_MAP + "1.0/");
    }

    public void addXmp(byte[] packet) {
        if (xmp.isEmpty()) {
            xmp = new String(packet, StandardCharsets.UTF_8).trim();
        }
    }

    /** Takes the settings, and nothing else, from what did not fit in a JPEG's packet. */
    public void addExtendedXmp(byte[] packet) {
        StoredSettings.inXmp(new String(packet, StandardCharsets.UTF_8)).ifPresent(this::addSettings);
    }

    public void addSettings(StoredSettings found) {
        if (settings == null) {
            settings = found;
        }
    }

    public boolean hasSettings() {
        return settings != null || StoredSettings.inXmp(xmp).isPresent();
    }

    /** Takes an IPTC record, or Photoshop resources that hold one. */
    public void addIptc(byte[] data) {
        iptc = iptc.equals(Iptc.NONE) ? Iptc.of(data) : iptc;
        texts.putAll(iptc.credits());
    }

    /** Takes what the photographer recorded in a sidecar, which counts before the file's own values. */
    public void addSidecar(byte[] packet) {
        String text = new String(packet, StandardCharsets.UTF_8);
        sidecar = Catalogue.inXmp(text);
        if (sidecar.values().isEmpty() && !Xmp.isReadable(text)) {
            warn("its XMP sidecar is damaged or not in UTF-8, so its keywords and rating are left out of results");
        }
    }

    /** Adds text from elsewhere in the file, to stand in for an EXIF tag if that is missing. */
    public void addText(int tag, String text) {
        texts.putIfAbsent(tag, text);
    }

    public Exif exif() {
        return exif == null ? Exif.none() : exif;
    }

    /** Returns the embedded profile if it is for this many channels. */
    public byte @Nullable [] profileFor(int channels) {
        return Profiles.channels(profile) == channels ? profile : null;
    }

    public Metadata toMetadata(int channels) {
        Exif all = exif();
        texts.forEach(all::fillIn);
        if (resolution != null) {
            all.fillIn(resolution);
        }
        byte[] own = profileFor(channels);
        if (own == null && colours != null) {
            own = colours.profile(channels);
        } else if (channels == 3 && Profiles.channels(profile) < 3 && all.marksAdobeRgb()) {
            // Any colour profile, even one for CMYK, takes precedence over the mark.
            own = ProfileWriter.adobeRgb();
        } else if (profile.length > 0 && Profiles.channels(profile) == 0) {
            warn(BAD_PROFILE);
        }
        if (own == null && converted) {
            own = DescribedColours.SRGB.profile(channels);
        }
        if (!xmpChecked && !xmp.isEmpty() && !Xmp.isReadable(xmp)) {
            warn("its XMP is damaged or too intricate, and is left out of results");
        }
        xmpChecked = true;
        Optional<StoredSettings> inPacket = StoredSettings.inXmp(xmp);
        inPacket.ifPresent(this::addSettings);
        boolean regionsMoved = all.orientation() != 1 && xmp.contains("Region");
        String packet = xmp.isEmpty() ? null : xmp;
        if (regionsMoved || inPacket.isPresent()) {
            packet = Xmp.filtered(xmp, name -> !(regionsMoved && Xmp.marksRegions(name)) && !Xmp.isOurs(name));
        }
        if (!sidecar.values().isEmpty() || !iptc.keywords().values().isEmpty()) {
            // The Metadata Working Group's rule: XMP counts before IPTC, unless that is newer.
            Catalogue keywords =
                    iptc.newer() ? iptc.keywords() : iptc.keywords().without(Catalogue.inXmp(xmp));
            packet = sidecar.over(keywords).replacingIn(Objects.requireNonNullElse(packet, ""));
        }
        byte[] block = all.toBytes(Integer.MAX_VALUE);
        double stops = CameraSettings.of(all).absoluteStops();
        return Metadata.none()
                .withCapture(stops, Position.of(all).isPresent())
                .withIccProfile(own)
                .withResponse(response)
                .withExif(block.length == 0 ? null : block)
                .withXmp(corrected.isEmpty() ? packet : Optics.marked(packet, corrected))
                .withProcessing(all.processing().orElse(null))
                .withSettings(settings == null ? null : settings.text());
    }
}
