package dev.exposurefusion.align.internal.global;

import dev.exposurefusion.align.internal.Thumbnail;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Refuses frames of different scenes. It is slow, so it is run only for a frame that alignment took for another scene. */
public final class SceneCheck {
    private final List<Integer> indices;
    private final IntFunction<Image> frames;
    private final Map<Integer, Thumbnail> thumbnails = new HashMap<>();

    /** Looks only at the frames with these indices. */
    public SceneCheck(List<Integer> indices, IntFunction<Image> frames) {
        this.indices = indices;
        this.frames = frames;
    }

    /** Throws if the suspect differs from a frame and no third frame resembles both. It names the one that fewer frames resemble. */
    public void requireSameScene(int suspect) {
        List<Integer> likeSuspect = resembling(suspect);
        for (int other : indices) {
            if (!likeSuspect.contains(other) && compared(other, suspect).scenesDiffer()) {
                List<Integer> likeOther = resembling(other);
                if (likeOther.stream().anyMatch(likeSuspect::contains)) {
                    return;
                }
                boolean outvoted = likeOther.size() < likeSuspect.size();
                int odd = outvoted ? other : suspect;
                throw new InvalidInputException(name(odd) + " shows a different scene from "
                                + name(outvoted ? suspect : other) + "; give only frames of one scene")
                        .advising(
                                "--no-align blends the frames as they are.",
                                "Pipeline.align(false) and Fusion.fuse blend the frames as they are.")
                        .inFrame(odd);
            }
        }
    }

    private List<Integer> resembling(int frame) {
        return indices.stream()
                .filter(other -> other == frame || compared(other, frame).search.isAlike())
                .toList();
    }

    private Registration compared(int from, int to) {
        Registration registration =
                new Registration(frames.apply(from), thumbnail(from), frames.apply(to), thumbnail(to), false);
        registration.search.wide();
        return registration;
    }

    private Thumbnail thumbnail(int index) {
        return thumbnails.computeIfAbsent(index, any -> Thumbnail.of(frames.apply(index)));
    }

    private String name(int index) {
        return frames.apply(index).metadata().name().orElse("frame " + (index + 1));
    }
}
