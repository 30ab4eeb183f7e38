package dev.exposurefusion.io.internal.metadata;

import dev.exposurefusion.api.Metadata;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.colour.AdobeRgb;
import dev.exposurefusion.io.internal.colour.DescribedColours;
import dev.exposurefusion.io.internal.colour.Profiles;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The metadata that a decoder comes across. Of each kind, the first counts. */
public final class Tags {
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

    public void addProfile(byte[] found) {
        if (profile.length == 0) {
            profile = found;
        }
    }

    /** Adds colours that count if there is no profile. */
    public void addColours(DescribedColours described) {
        colours = described;
    }

    /** Adds colours by their codes in H.273, which count if there is no profile. */
    public void addCodedColours(int primaries, int transfer) throws BadFileException {
        if (DescribedColours.isCoded(primaries, transfer)) {
            colours = DescribedColours.coded(primaries, transfer).orElse(null);
        }
    }

    /** Puts colours by their codes in H.273 in place of any profile, and tells whether the codes are known. */
    public boolean replaceColours(int primaries, int transfer) throws BadFileException {
        addCodedColours(primaries, transfer);
        boolean known = DescribedColours.isCoded(primaries, transfer);
        profile = known ? new byte[0] : profile;
        return known;
    }

    public void takeColoursOf(Tags other) {
        profile = other.profile;
        colours = other.colours;
    }

    public void addResolution(double across, double down) {
        resolution = Optional.of(new Resolution(across, down))
                .filter(Resolution::isMeant)
                .orElse(null);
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

    /** Notes a fault that did not stop the reading, in words that do not name the file. */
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

    public void addIptc(byte[] record) {
        texts.putAll(Iptc.credits(record));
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
        for (Map.Entry<Integer, String> text : texts.entrySet()) {
            all.fillIn(text.getKey(), text.getValue());
        }
        if (resolution != null) {
            all.fillIn(resolution);
        }
        byte[] own = profileFor(channels);
        if (own == null && colours != null) {
            own = colours.profile(channels);
        } else if (channels == 3 && Profiles.channels(profile) < 3 && all.marksAdobeRgb()) {
            // Any profile for colour outranks the mark, also one for CMYK.
            own = AdobeRgb.profile();
        } else if (profile.length > 0 && Profiles.channels(profile) == 0) {
            warn(BAD_PROFILE);
        }
        if (!xmpChecked && !xmp.isEmpty() && !Xmp.isReadable(xmp)) {
            warn("its XMP is damaged or too intricate, and is left out of results");
        }
        xmpChecked = true;
        Optional<StoredSettings> inPacket = StoredSettings.inXmp(xmp);
        inPacket.ifPresent(this::addSettings);
        boolean placesMoved = all.orientation() != 1 && xmp.contains("Region");
        String packet = xmp.isEmpty() ? null : xmp;
        if (placesMoved || inPacket.isPresent()) {
            packet = Xmp.edited(
                    xmp,
                    name -> !(placesMoved && Xmp.marksPlaces(name))
                            && !name.getNamespaceURI().equals(StoredSettings.SCHEMA),
                    (name, text) -> text);
        }
        byte[] block = all.toBytes(Integer.MAX_VALUE);
        return Shot.withCapture(Metadata.none(), all)
                .withIccProfile(own)
                .withExif(block.length == 0 ? null : block)
                .withXmp(packet)
                .withProcessing(all.processing().orElse(null))
                .withSettings(settings == null ? null : settings.text());
    }
}
