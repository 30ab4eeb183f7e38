package dev.exposurefusion.io.internal.metadata;

import com.drew.imaging.ImageMetadataReader;
import com.drew.imaging.ImageProcessingException;
import com.drew.lang.Rational;
import com.drew.metadata.Metadata;
import com.drew.metadata.StringValue;
import com.drew.metadata.exif.ExifDirectoryBase;
import com.drew.metadata.exif.ExifIFD0Directory;
import com.drew.metadata.exif.ExifSubIFDDirectory;
import com.drew.metadata.exif.GpsDirectory;
import com.drew.metadata.xmp.XmpWriter;
import dev.exposurefusion.io.internal.bytes.SeekableInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The metadata of a file whose container we do not parse, read by metadata-extractor. The size is the largest that the file
 * states, or 0 by 0.
 */
public record CameraData(int width, int height, InputMetadata tags) {
    /** The tags that are taken, by their types in EXIF. */
    private static final Map<Integer, Set<Integer>> MAIN =
            Map.of(TiffField.ASCII, Set.of(270, 271, 272, 305, 306, 315, 33432), TiffField.SHORT, Set.of(274));

    private static final Map<Integer, Set<Integer>> PHOTO = Map.of(
            TiffField.ASCII,
                    Set.of(
                            0x9003, 0x9004, 0x9010, 0x9011, 0x9012, 0x9290, 0x9291, 0x9292, 0xA430, 0xA431, 0xA433,
                            0xA434, 0xA435),
            TiffField.SHORT, Set.of(0x8822, 0x8827, 0x8830, 0x9207, 0x9208, 0x9209, 0xA402, 0xA403, 0xA405, 0xA406),
            TiffField.LONG, Set.of(0x8832),
            TiffField.RATIONAL, Set.of(0x829A, 0x829D, 0x9202, 0x9205, 0x9206, 0x920A, 0xA432),
            TiffField.SIGNED_RATIONAL, Set.of(0x9201, 0x9203, 0x9204),
            TiffField.UNDEFINED, Set.of(0x9000));
    private static final Map<Integer, Set<Integer>> GPS = Map.of(
            TiffField.BYTE, Set.of(0, 5),
            TiffField.ASCII, Set.of(1, 3, 8, 9, 10, 12, 14, 16, 18, 19, 21, 23, 25, 29),
            TiffField.RATIONAL, Set.of(2, 4, 6, 7, 11, 13, 15, 17, 20, 22, 24, 26, 31));

    /** Returns empty metadata if it is damaged. Only the decoder can tell whether the picture is. */
    public static CameraData read(SeekableInput source) {
        Metadata found;
        try {
            found = ImageMetadataReader.readMetadata(source.stream());
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (ImageProcessingException | IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            found = new Metadata();
        }
        List<ExifDirectoryBase> directories = found.getDirectoriesOfType(ExifDirectoryBase.class).stream()
                .filter(one -> one instanceof ExifIFD0Directory || one instanceof ExifSubIFDDirectory)
                .toList();
        IfdTree tree = new IfdTree();
        copy(directories, MAIN, tree);
        copy(directories, PHOTO, tree.child(Exif.PHOTO));
        copy(found.getDirectoriesOfType(GpsDirectory.class), GPS, tree.child(Exif.GPS));
        if (tree.child(Exif.PHOTO).text(Exif.LENS).isEmpty()) {
            MakerNote.lens(found).ifPresent(lens -> tree.child(Exif.PHOTO).put(Exif.LENS, TiffField.of(lens)));
        }
        InputMetadata tags = new InputMetadata();
        if (!tree.isEmpty()) {
            tags.addExif(tree.layOut(ByteOrder.BIG_ENDIAN, false, null));
        }
        tags.addXmp(xmp(found));
        int[] size = directories.stream()
                .flatMap(one -> Stream.of(size(one, 256, 257), size(one, 0xA002, 0xA003)))
                .max(Comparator.comparingLong(sides -> (long) sides[0] * sides[1]))
                .orElse(new int[2]);
        return new CameraData(size[0], size[1], tags);
    }

    private static byte[] xmp(Metadata found) {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        try {
            return XmpWriter.write(packet, found) ? packet.toByteArray() : new byte[0];
        } catch (Exception notWellFormed) {
            return new byte[0];
        }
    }

    private static int[] size(ExifDirectoryBase directory, int widthTag, int heightTag) {
        return IntStream.of(widthTag, heightTag)
                .map(tag -> Math.max(0, Objects.requireNonNullElse(directory.getInteger(tag), 0)))
                .toArray();
    }

    private static void copy(
            Collection<? extends ExifDirectoryBase> from, Map<Integer, Set<Integer>> wanted, IfdTree to) {
        for (ExifDirectoryBase directory : from) {
            wanted.forEach((type, tags) -> {
                for (int tag : tags) {
                    TiffField field = directory.containsTag(tag) ? field(directory, tag, type) : null;
                    if (field != null && field.count() > 0) {
                        to.fields.putIfAbsent(tag, field);
                    }
                }
            });
        }
    }

    private static @Nullable TiffField field(ExifDirectoryBase directory, int tag, int type) {
        Object value = directory.getObject(tag);
        if (type == TiffField.ASCII) {
            return value instanceof StringValue text && text.getBytes().length > 0
                    ? TiffField.of(text.toString(StandardCharsets.UTF_8))
                    : null;
        } else if (type == TiffField.RATIONAL || type == TiffField.SIGNED_RATIONAL) {
            Stream<Rational> fractions = value instanceof Rational[] several
                    ? Arrays.stream(several)
                    : Stream.ofNullable(directory.getRational(tag));
            LongStream terms = fractions.flatMapToLong(one -> LongStream.of(one.getNumerator(), one.getDenominator()));
            return TiffField.of(ByteOrder.BIG_ENDIAN, type, terms.toArray());
        }
        int[] numbers = value instanceof Number one ? new int[] {one.intValue()} : directory.getIntArray(tag);
        LongStream values =
                numbers == null ? LongStream.empty() : Arrays.stream(numbers).asLongStream();
        return TiffField.of(ByteOrder.BIG_ENDIAN, type, values.toArray());
    }
}
