package dev.exposurefusion.singleimage.internal;

import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.plugin.Frame;
import dev.exposurefusion.api.plugin.Raster;
import java.util.List;

/** The rule that the remappers here share: one picture in. */
final class SinglePicture {
    private SinglePicture() {}

    /** Returns the only frame. {@code work} is what users would call the job. */
    static Frame of(List<Frame> frames, String work) {
        long inputs = frames.stream().mapToInt(Frame::source).distinct().count();
        if (inputs > 1) {
            throw new InvalidInputException(work + " takes one picture, but " + inputs
                    + " were given; give one at a time, or fuse them with a method for brackets, such as 'structure'");
        }
        if (frames.size() > 1) {
            throw new ConfigurationException(work + " takes one picture, but an earlier remapper has made "
                    + frames.size() + " frames of it; put it first, or choose a method for brackets");
        }
        return frames.get(0);
    }

    /** Returns the raster, with the frame's mask as one more channel if it has one. */
    static Raster withMask(Raster raster, Frame frame) {
        return frame.mask().map(mask -> Raster.stack(List.of(raster, mask))).orElse(raster);
    }
}
