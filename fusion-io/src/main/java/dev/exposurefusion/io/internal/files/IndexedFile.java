package dev.exposurefusion.io.internal.files;

import dev.exposurefusion.io.WriteOptions;
import dev.exposurefusion.io.internal.bytes.CodecBands;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Writes a file whose head lists the lengths of the compressed blocks that follow it, as a TIFF's does. */
public final class IndexedFile {
    private IndexedFile() {}

    /** Compresses blocks on one thread. */
    public interface BlockCoder {
        /** Returns a block from the start of an array, which the next call may reuse. */
        ByteBuffer compress(int index);

        /** Frees what it holds outside the heap. */
        void end();
    }

    /** Lays out the head, whose own length must not depend on the values that it is given. */
    public interface Head {
        byte[] of(long[] offsets, long[] lengths);
    }

    /** The blocks are compressed in parallel. The file ends in its seal. */
    public static void write(Head head, int blocks, Supplier<BlockCoder> coders, WriteOptions options, OutputStream out)
            throws IOException {
        Seal seal = new Seal(options.seal());
        long[] offsets = new long[blocks];
        long[] lengths = new long[blocks];
        byte[] blank = head.of(offsets, lengths);
        // A file's head is patched afterwards. For a stream the blocks are held until the head is known.
        PendingFile.Output file = out instanceof PendingFile.Output own ? own : null;
        List<byte[]> held = new ArrayList<>();
        if (file != null) {
            file.write(blank);
        }
        CodecBands.inOrder(options.execution(), blocks, 1, () -> new CodecBands.Worker() {
            private final BlockCoder coder = coders.get();
            private ByteBuffer block = ByteBuffer.allocate(0);

            @Override
            public void run(int index, int end) {
                block = coder.compress(index);
                lengths[index] = block.limit();
            }

            @Override
            public void after() throws IOException {
                seal.cover(block.array(), block.limit());
                if (file != null) {
                    file.write(block.array(), 0, block.limit());
                } else {
                    held.add(Arrays.copyOf(block.array(), block.limit()));
                }
            }

            @Override
            public void end() {
                coder.end();
            }
        });
        for (int i = 0; i < blocks; i++) {
            offsets[i] = i == 0 ? blank.length : offsets[i - 1] + lengths[i - 1];
        }
        byte[] start = head.of(offsets, lengths);
        if (file != null) {
            file.rewriteStart(start);
        } else {
            out.write(start);
            for (byte[] block : held) {
                out.write(block);
            }
        }
        seal.coverHead(start);
        out.write(seal.text(0));
    }
}
