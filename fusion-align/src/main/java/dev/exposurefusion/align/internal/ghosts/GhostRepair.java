package dev.exposurefusion.align.internal.ghosts;

import static dev.exposurefusion.align.internal.ghosts.GhostTuning.BLOCK;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.NEARLY_WHITE;
import static dev.exposurefusion.align.internal.ghosts.GhostTuning.WHITE;

import dev.exposurefusion.align.internal.Bands;
import dev.exposurefusion.align.internal.Channels;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.SampleType;
import dev.exposurefusion.api.internal.shared.ImageAccess;
import dev.exposurefusion.core.Execution;
import org.jspecify.annotations.Nullable;

/** Paints over parts of a frame with what other exposures predict. */
final class GhostRepair {
    private final Image frame;
    private final Source guide;
    private final @Nullable Source next;
    private final Cover cover;

    /**
     * How much of each cell to replace, and with what.
     *
     * @param side a cell's, in pixels of the frame
     * @param touched the cells in which anything is replaced
     * @param grain null if the prediction lifts nothing
     * @param highlights null if the frame holds nothing that the guide clips
     */
    record Cover(
            int side,
            CellMask touched,
            CellGrid shares,
            Lighting lighting,
            @Nullable Grain grain,
            @Nullable Highlights highlights) {}

    /** The next exposure may serve where the guide is clipped. */
    GhostRepair(Image frame, Source guide, @Nullable Source next, Cover cover) {
        this.frame = frame;
        this.guide = guide;
        this.next = next;
        this.cover = cover;
    }

    /** {@code inPlace} gives up the frame, and saves copying it. */
    Image apply(boolean inPlace, Execution execution) {
        int width = frame.width();
        Image.Builder out = inPlace
                ? ImageAccess.get().reopen(frame)
                : Image.builder(frame.width(), frame.height(), frame.channels(), frame.sampleType());
        Bands.run(frame.height(), execution, () -> {
            Row row = new Row();
            return y -> {
                if (!inPlace) {
                    row.copy(y, out);
                }
                cover.touched.forEachRun(
                        y / cover.side,
                        (first, end) -> row.repair(
                                first * cover.side, y, Math.min(end * cover.side, width) - first * cover.side, out));
            };
        });
        return out.build().withMask(frame.mask().orElse(null)).withMetadata(frame.metadata());
    }

    /** One thread's room for a row. Spans are worked on at the start of the arrays. */
    private final class Row {
        private final int width = frame.width();
        private final Channels guideChannels = new Channels(guide.image(), guide.pair().channels);
        private final byte[] bytes = new byte[width];
        private final float[][] inGuide = new float[guideChannels.count][width];
        private final float[][] predicted = new float[frame.channels()][width];
        private final float[][] room = new float[4][width];
        private final float[] own = new float[width];
        private final float[] shares = new float[width];
        private final float[] untrusted = new float[width];

        void copy(int y, Image.Builder out) {
            for (int c = 0; c < frame.channels(); c++) {
                if (frame.sampleType() == SampleType.UINT8) {
                    frame.readRow(c, y, bytes);
                    out.setRow(c, y, bytes);
                } else {
                    frame.readRow(c, y, own);
                    out.setRow(c, y, own);
                }
            }
        }

        void repair(int left, int y, int length, Image.Builder out) {
            cover.shares.enlarge(cover.side, left, y, length, shares);
            guideChannels.hideMasked(left, y, length, shares, own);
            for (int c = 0; c < inGuide.length; c++) {
                guideChannels.read(c, left, y, length, inGuide[c]);
            }
            Highlights highlights = findClipped(length) ? cover.highlights : null;
            if (cover.grain != null) {
                cover.grain.calmGuide(cover.side, left, y, length, inGuide, room);
            }
            for (int c = 0; c < predicted.length; c++) {
                int shared = Math.min(c, inGuide.length - 1);
                guide.prediction().predict(shared, inGuide[shared], length, predicted[c]);
            }
            if (cover.grain != null) {
                cover.grain.calmColour(cover.side, left, y, length, predicted, room);
            }
            cover.lighting.apply(cover.side, left, y, length, untrusted, predicted, room);
            if (highlights != null) {
                restore(highlights, left, y, length);
            }
            for (int c = 0; c < predicted.length; c++) {
                frame.readSamples(c, left, y, length, own, 0);
                mix(own, predicted[c], shares, length);
                out.setSamples(c, left, y, length, own);
            }
        }

        /** Notes how far each pixel of the guide has gone towards white, and tells whether any has. */
        private boolean findClipped(int length) {
            float[] red = inGuide[0];
            float[] green = inGuide[inGuide.length / 2];
            float[] blue = inGuide[inGuide.length - 1];
            float trusted = NEARLY_WHITE / 255f;
            boolean any = false;
            for (int x = 0; x < length; x++) {
                untrusted[x] = 0;
                // A share is NaN where the guide is masked.
                if (!(shares[x] > 0)) {
                    shares[x] = 0;
                } else if (red[x] > trusted || green[x] > trusted || blue[x] > trusted) {
                    float brightest = Math.max(red[x], Math.max(green[x], blue[x]));
                    untrusted[x] = Math.min((255 * brightest - NEARLY_WHITE) / (WHITE - NEARLY_WHITE), 1);
                    any = true;
                }
            }
            return any;
        }

        /** Moves the prediction towards what the highlights offer, as far as the guide is clipped. */
        private void restore(Highlights highlights, int left, int y, int length) {
            float[] ownUnfit = room[0];
            float[] nextUnfit = room[1];
            float[] colour = room[2];
            float[] other = room[3];
            highlights.ownUnfit.enlarge(cover.side, left, y, length, ownUnfit);
            highlights.nextUnfit.enlarge(cover.side, left, y, length, nextUnfit);
            for (int c = 0; c < predicted.length; c++) {
                highlights.excess.get(c).enlarge(BLOCK * cover.side, left, y, length, colour);
                for (int x = 0; x < length; x++) {
                    colour[x] = predicted[c][x] + colour[x] * (1 / 255f);
                }
                if (next != null) {
                    new Channels(next.image(), predicted.length).read(c, left, y, length, other);
                    next.prediction().predict(c, other, length, other);
                    mix(other, colour, nextUnfit, length);
                }
                frame.readSamples(c, left, y, length, own, 0);
                mix(own, next == null ? colour : other, ownUnfit, length);
                mix(predicted[c], own, untrusted, length);
            }
        }
    }

    private static void mix(float[] samples, float[] others, float[] shares, int length) {
        for (int x = 0; x < length; x++) {
            samples[x] = (1 - shares[x]) * samples[x] + shares[x] * others[x];
        }
    }
}
