package dev.exposurefusion.io.internal.raw;

import dev.exposurefusion.io.internal.bytes.BadFileException;
import dev.exposurefusion.io.internal.metadata.Optics;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads one of a DNG's three lists of opcodes. They are always big-endian. */
final class OpcodeList {
    private static final List<String> NAMES = List.of(
            "WarpRectilinear",
            "WarpFisheye",
            "FixVignetteRadial",
            "FixBadPixelsConstant",
            "FixBadPixelsList",
            "TrimBounds",
            "MapTable",
            "MapPolynomial",
            "GainMap",
            "DeltaPerRow",
            "DeltaPerColumn",
            "ScalePerRow",
            "ScalePerColumn",
            "WarpRectilinear2");

    private static final int WARP_RECTILINEAR = 1;
    private static final int FIX_VIGNETTE_RADIAL = 3;
    private static final int MAP_POLYNOMIAL = 8;
    private static final int GAIN_MAP = 9;
    private static final int OPTIONAL = 1;

    /** Each costs a pass over the picture. Real files have up to five. */
    private static final int MOST = 16;

    private OpcodeList() {}

    /** Returns the lens's faults that some opcodes correct. */
    static Set<Optics.Fault> corrected(List<Opcode> opcodes) {
        return opcodes.stream()
                .map(opcode -> opcode instanceof RadialOpcodes.Warp ? Optics.Fault.DISTORTION : Optics.Fault.VIGNETTING)
                .collect(Collectors.toSet());
    }

    /**
     * @param number 1 for the stored samples, 2 before demosaicing, and 3 after it
     * @param lossy whether LibRaw applies the list's polynomials itself
     */
    static List<Opcode> parse(byte[] list, int number, Sensor sensor, boolean lossy) throws BadFileException {
        List<Opcode> opcodes = new ArrayList<>();
        try {
            ByteBuffer in = ByteBuffer.wrap(list);
            for (int left = list.length == 0 ? 0 : in.getInt(); left != 0; left--) {
                int id = in.getInt();
                in.getInt(); // Its version.
                boolean optional = (in.getInt() & OPTIONAL) != 0;
                int length = in.getInt();
                ByteBuffer parameters = in.slice(in.position(), length);
                in.position(in.position() + length);
                if (id == GAIN_MAP && number > 1) {
                    opcodes.add(new GainMap(parameters, sensor, number == 2));
                } else if (id == WARP_RECTILINEAR && number == 3) {
                    opcodes.add(RadialOpcodes.warp(parameters));
                } else if (id == FIX_VIGNETTE_RADIAL && number > 1) {
                    opcodes.add(RadialOpcodes.vignette(parameters));
                } else if (!optional && !(id == MAP_POLYNOMIAL && number == 2 && lossy)) {
                    String name = id > 0 && id <= NAMES.size() ? NAMES.get(id - 1) : Integer.toUnsignedString(id);
                    throw BadFileException.refused("it needs the DNG opcode " + name + " in list " + number
                            + ", which cannot be applied here; develop it in a RAW converter first");
                }
                Parameters.require(opcodes.size() <= MOST);
            }
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException damaged) {
            throw BadFileException.corrupt("its list of opcodes is not valid");
        }
        return opcodes;
    }
}
