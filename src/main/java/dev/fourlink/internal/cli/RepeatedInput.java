package dev.fourlink.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Gives every schedule of a check the same standard input. It reads only as much as some schedule asks for. */
final class RepeatedInput implements AutoCloseable {
    private final InputStream original = System.in;
    private final List<Integer> bytes = new ArrayList<>();

    /** Makes standard input start again. */
    void rewind() {
        System.setIn(new InputStream() {
            private int next;

            @Override
            public int read() throws IOException {
                if (next == bytes.size()) {
                    bytes.add(original.read());
                }
                return bytes.get(next) < 0 ? -1 : bytes.get(next++);
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, 1));
            }
        });
    }

    @Override
    public void close() {
        System.setIn(original);
    }
}
