package dev.exposurefusion.core.internal.structure;

import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.plugin.Raster;
import dev.exposurefusion.core.filter.BlockSums;
import dev.exposurefusion.core.filter.Planes;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A frame's picture with its hot pixels replaced, clamped to the range from 0 to 1.
 *
 * @param patches by row
 * @param inRange whether the picture is known to lie in that range already
 */
record CorrectedFrame(Raster picture, Map<Integer, List<SampleCorrection>> patches, boolean inRange) {
    static CorrectedFrame of(Raster picture, List<SampleCorrection> patches, boolean inRange) {
        return new CorrectedFrame(
                picture, patches.stream().collect(Collectors.groupingBy(SampleCorrection::y)), inRange);
    }

    /** Returns the corrected picture without clamping. */
    Raster unclamped() {
        if (patches.isEmpty()) {
            return picture;
        }
        // The picture's own kernel fills the row, which saves copying it.
        return Raster.compute(picture.width(), picture.height(), picture.channels(), picture.inputs(), rows -> {
            picture.kernel().fill(rows);
            for (SampleCorrection patch : patches.getOrDefault(rows.y(), List.of())) {
                if (patch.channel() < picture.channels()) {
                    rows.out(patch.channel())[patch.x()] = patch.value();
                }
            }
        });
    }

    Raster whole() {
        return inRange ? unclamped() : Planes.clamp(unclamped(), 0, 1);
    }

    /** Returns the means of blocks of 2 or 4 pixels a side. An 8-bit image is summed as it is, four times as fast as through floats. */
    Raster shrunk(int side) {
        Image image = picture.image().orElse(null);
        if (image == null || image.sampleType() != SampleType.UINT8) {
            return BlockFilters.means(List.of(whole()), side, false);
        }
        int width = (picture.width() - 1) / side + 1;
        return Raster.compute(width, (picture.height() - 1) / side + 1, picture.channels(), List.of(), rows -> {
            BlockSums blocks = rows.workspace(BlockSums.class, () -> new BlockSums(picture.width(), side));
            int top = rows.y() * side;
            int count = Math.min(side, picture.height() - top);
            for (int c = 0; c < picture.channels(); c++) {
                for (int y = top; y < top + count; y++) {
                    image.readRow(c, y, blocks.row);
                    correct(c, y, blocks.row);
                    blocks.add();
                }
                blocks.drain(rows.out(c));
            }
        });
    }

    private void correct(int channel, int y, byte[] row) {
        for (SampleCorrection patch : patches.getOrDefault(y, List.of())) {
            if (patch.channel() == channel) {
                row[patch.x()] = (byte) Math.round(255 * patch.value());
            }
        }
    }
}
