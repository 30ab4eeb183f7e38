package dev.exposurefusion.io.internal.bytes;

/** Cuts bytes into runs of one value and the stretches between them, as run-length codes want. */
public final class Runs {
    private Runs() {}

    public interface Receiver {
        void accept(int from, int count, boolean repeats);
    }

    public static void each(byte[] bytes, int from, int to, int longest, Receiver receiver) {
        for (int at = from, end; at < to; at = end) {
            int limit = Math.min(at + longest, to);
            boolean repeats = startsRun(bytes, at, limit);
            end = at + 1;
            while (end < limit && (repeats ? bytes[end] == bytes[at] : !startsRun(bytes, end, limit))) {
                end++;
            }
            receiver.accept(at, end - at, repeats);
        }
    }

    private static boolean startsRun(byte[] bytes, int at, int limit) {
        return at + 2 < limit && bytes[at] == bytes[at + 1] && bytes[at] == bytes[at + 2];
    }
}
