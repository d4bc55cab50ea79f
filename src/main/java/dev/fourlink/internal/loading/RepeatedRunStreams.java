package dev.fourlink.internal.loading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.rewriting.StandardInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * While a program is run many times: what it prints goes nowhere, and every run reads the same standard input. Only as
 * much is read as some run asks for.
 */
public final class RepeatedRunStreams implements AutoCloseable {
    private final InputStream in = System.in;
    private final StandardInput source = new StandardInput(in);
    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final List<Integer> bytes = new ArrayList<>();

    /**
     * How far each run has read, by the thread that supervises it. A thread of the program's own reads with the latest.
     */
    private final Map<Thread, AtomicInteger> positions = new ConcurrentHashMap<>();

    private volatile AtomicInteger latest = new AtomicInteger();

    public RepeatedRunStreams() {
        var nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
        System.setOut(nowhere);
        System.setErr(nowhere);
        System.setIn(new InputStream() {
            @Override
            public int read() throws IOException {
                Proc self = Proc.currentOrNull();
                return next(positions.getOrDefault(
                        self == null ? Thread.currentThread() : self.run().supervisor(), latest));
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, 1));
            }
        });
    }

    /** The caller is about to begin a run, for which standard input starts again. */
    public void rewind() {
        var start = new AtomicInteger();
        positions.put(Thread.currentThread(), start);
        latest = start;
    }

    @Override
    public void close() {
        System.setIn(in);
        System.setOut(out);
        System.setErr(err);
    }

    /** No lock is held while it waits, as another process may read meanwhile. */
    private int next(AtomicInteger position) throws IOException {
        while (!isAtHand(position)) {
            source.await();
        }
        synchronized (this) {
            return bytes.get(position.get()) < 0 ? -1 : bytes.get(position.getAndIncrement());
        }
    }

    private synchronized boolean isAtHand(AtomicInteger position) throws IOException {
        if (position.get() == bytes.size()) {
            var one = new byte[1];
            int count = source.poll(one, 0, 1);
            if (count != 0) {
                bytes.add(count < 0 ? -1 : Byte.toUnsignedInt(one[0]));
            }
        }
        return position.get() < bytes.size();
    }
}
