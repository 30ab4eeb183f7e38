package dev.exposurefusion.api.plugin;

import dev.exposurefusion.api.Parameter;

/** The size of a job that has not begun, from which a part tells the memory that it will need. */
public interface Workload {
    /** Returns the width of the frames. */
    int width();

    /** Returns the height of the frames. */
    int height();

    /** Returns the number of frames that the part will be given. */
    int frames();

    /** Returns the most threads that will run its kernels. */
    int threads();

    /** Returns the value that {@link Context#get} will give. */
    <T> T get(Parameter<T> parameter);

    /** Returns the bytes of storing this many channels of floats at the frames' size; a fraction for smaller ones. */
    default long planes(double count) {
        return (long) (count * Float.BYTES * width() * height());
    }

    /** Returns the bytes of every thread holding this many rows of floats, in each of so many channels. */
    default long rows(int rows, double channels) {
        return (long) (channels * Float.BYTES * width() * Math.min(rows, height()) * threads());
    }

    /** Returns the bytes that {@link Engine#quantiles} needs for this many channels: a 16-bit histogram of each, on every thread. */
    default long quantiles(int channels) {
        return ((long) Integer.BYTES << 16) * channels * threads();
    }
}
