package dev.exposurefusion.io.internal.tiff;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.bytes.Source;
import dev.exposurefusion.io.internal.metadata.Directory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;

/** The corrections that a DNG asks its reader to make, which LibRaw does not. */
public final class Opcodes {
    private static final List<Integer> LISTS = List.of(51008, 51009, 51022);

    /** FixVignetteRadial and GainMap. */
    private static final Set<Integer> SHADING = Set.of(3, 9);

    /** An opcode's number, version, flags and length. */
    private static final int HEAD = 16;

    private Opcodes() {}

    /** Tells whether any is for the lens's shading. Other files, and damaged ones, have none. */
    public static boolean correctShading(Source source) throws IOException {
        try {
            for (Directory directory : Pages.leading(Directory.first(source))) {
                for (int tag : LISTS) {
                    // A list is big-endian in any file, and starts with its count.
                    ByteBuffer list = ByteBuffer.wrap(directory.field(tag).bytes());
                    for (long at = 4;
                            at + HEAD <= list.limit();
                            at += HEAD + Integer.toUnsignedLong(list.getInt((int) at + HEAD - 4))) {
                        if (SHADING.contains(list.getInt((int) at))) {
                            return true;
                        }
                    }
                }
            }
            return false;
        } catch (BadFileException notTiff) {
            return false;
        }
    }
}
