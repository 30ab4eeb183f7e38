package dev.exposurefusion.io;

import java.util.List;

/**
 * The brackets among some files, and the files that are in none.
 *
 * @param <T> what stands for a file, such as a {@code Path}
 * @param brackets the brackets, each with its frames in the order they were shot, ordered by their first frames' places
 *     among the files
 * @param strays pictures that belong to no bracket
 * @param unreadable files whose headers could not be read
 * @param outputs pictures that this library made, which are never taken for frames
 */
public record Grouping<T>(
        List<List<T>> brackets, List<Skipped<T>> strays, List<Skipped<T>> unreadable, List<T> outputs) {
    /** Copies the lists. */
    public Grouping {
        brackets = brackets.stream().map(List::copyOf).toList();
        strays = List.copyOf(strays);
        unreadable = List.copyOf(unreadable);
        outputs = List.copyOf(outputs);
    }

    /**
     * A file that is in no bracket.
     *
     * @param <T> what stands for a file
     * @param file the file
     * @param reason why, in words for the user that do not repeat the file's name
     */
    public record Skipped<T>(T file, String reason) {}
}
