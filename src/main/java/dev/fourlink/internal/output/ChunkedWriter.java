package dev.fourlink.internal.output;

import java.io.PrintWriter;
import java.io.Writer;

/**
 * A buffer for one thread. The JSON of a large model is millions of short writes, and the JDK's take a lock for each.
 */
final class ChunkedWriter extends Writer {
    private static final int CHUNK = 1 << 14;

    private final StringBuilder pending = new StringBuilder();
    private final PrintWriter out;

    ChunkedWriter(PrintWriter out) {
        this.out = out;
    }

    @Override
    public void write(int letter) {
        pending.append((char) letter);
    }

    @Override
    public void write(char[] text, int from, int length) {
        write(new String(text, from, length));
    }

    @Override
    public void write(String text, int from, int length) {
        pending.append(text.substring(from, from + length));
        if (pending.length() >= CHUNK) {
            flush();
        }
    }

    @Override
    public void write(String text) {
        write(text, 0, text.length());
    }

    /** Passes on what it holds, without flushing that any further. */
    @Override
    public void flush() {
        out.write(pending.toString());
        pending.setLength(0);
    }

    /** Leaves the writer beneath it open. */
    @Override
    public void close() {
        flush();
    }
}
