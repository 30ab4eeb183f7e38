package dev.exposurefusion.io.internal;

import dev.exposurefusion.api.Brackets;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Image;
import dev.exposurefusion.api.InvalidInputException;
import dev.exposurefusion.api.NotEnoughMemoryException;
import dev.exposurefusion.io.ReadOptions;
import dev.exposurefusion.io.internal.colour.ProfileMatching;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads the frames of a bracket side by side, after checking all their headers. */
public final class BracketReader {
    private BracketReader() {}

    public static List<Image> read(List<Path> files, ReadOptions options) {
        checkCount(files.size(), options);
        List<Input> inputs = new ArrayList<>();
        try {
            long working = 0;
            for (Path file : files) {
                Input input = Input.open(file);
                inputs.add(input);
                working = Math.max(working, input.check(options));
                requireSameSize(inputs.get(0), input);
            }
            MemoryNeed need = new MemoryNeed(
                    inputs.get(0).name(),
                    inputs.stream().map(Input::header).toList(),
                    working * Math.min(options.threads(), inputs.size()));
            need.check();
            try {
                return matched(decode(inputs, options), options);
            } catch (OutOfMemoryError e) {
                throw need.exception();
            }
        } finally {
            inputs.forEach(Input::close);
        }
    }

    public static List<Image> assemble(List<Image> frames, ReadOptions options) {
        checkCount(frames.size(), options);
        Brackets.requireSameSize(frames);
        try {
            return matched(frames.toArray(new Image[0]), options);
        } catch (OutOfMemoryError e) {
            throw new NotEnoughMemoryException(
                    "converting " + frames.size() + " frames to one colour profile",
                    2 * frames.stream().mapToLong(Image::sizeInBytes).sum());
        }
    }

    private static List<Image> matched(Image[] frames, ReadOptions options) {
        ProfileMatching.match(frames, options);
        return List.of(frames);
    }

    private static Image[] decode(List<Input> inputs, ReadOptions options) {
        int threads = options.threads();
        Image[] frames = new Image[inputs.size()];
        // The frames of the last, incomplete round share out the threads that would stand idle.
        int rest = frames.length % threads;
        try {
            Workers.run(threads, frames.length, () -> i -> {
                int share = i < frames.length - rest ? 1 : (threads - 1) / rest + 1;
                frames[i] = inputs.get(i).decode(options.withThreads(share));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return frames;
    }

    private static void checkCount(int count, ReadOptions options) {
        if (count == 0) {
            Brackets.requireSameSize(List.of());
        }
        if (count > options.maxFrames()) {
            throw new InvalidInputException(count + " frames are more than the limit of " + options.maxFrames()
                    + " in a bracket; give fewer, or raise the limit");
        }
        if (options.reference().orElse(0) >= count) {
            throw new ConfigurationException("the reference is frame "
                    + (options.reference().getAsInt() + 1L) + ", but the bracket has only " + count);
        }
    }

    private static void requireSameSize(Input first, Input other) {
        if (!size(first).equals(size(other))) {
            throw new InvalidInputException(other.name() + " is " + size(other) + " but " + first.name() + " is "
                    + size(first) + "; the frames of a bracket must all be the same size");
        }
    }

    private static String size(Input input) {
        return input.header().uprightWidth() + " x " + input.header().uprightHeight();
    }
}
