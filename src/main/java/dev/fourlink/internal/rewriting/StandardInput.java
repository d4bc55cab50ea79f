package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.StdinWait;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Standard input, for which a process waits in the kernel. The other processes can then go on, and the run can end. A
 * thread of our own makes each read that might block, and only when some reader has asked for it.
 */
public final class StandardInput extends InputStream {
    private static final int CHUNK = 8192;

    private final InputStream source;

    /** What has been read and not yet taken. The lock guards it, and is never held during a wait. */
    private ByteBuffer ahead = ByteBuffer.allocate(0);

    private @Nullable CompletableFuture<Optional<ByteBuffer>> reading;

    public StandardInput(InputStream source) {
        this.source = source;
    }

    @Override
    public int read() throws IOException {
        var one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, into.length);
        while (true) {
            int count = poll(into, offset, length);
            if (count != 0 || length == 0) {
                return count;
            }
            await();
        }
    }

    @Override
    public synchronized int available() throws IOException {
        if (reading == null) {
            return ahead.hasRemaining() ? ahead.remaining() : source.available();
        }
        return reading.state() == Future.State.SUCCESS
                ? reading.resultNow().map(ByteBuffer::remaining).orElse(0)
                : 0;
    }

    /** As {@link #read(byte[], int, int)}, but it returns 0 where that would block. */
    public synchronized int poll(byte[] into, int offset, int length) throws IOException {
        if (!ahead.hasRemaining() && length > 0) {
            if (reading == null) {
                reading = source.available() > 0 ? CompletableFuture.completedFuture(chunk()) : readAside();
            }
            if (!reading.isDone()) {
                return 0;
            }
            CompletableFuture<Optional<ByteBuffer>> done = reading;
            reading = null;
            if (done.isCompletedExceptionally()) {
                throw new IOException(done.exceptionNow());
            }
            if (done.resultNow().isEmpty()) {
                return -1;
            }
            ahead = done.resultNow().orElseThrow();
        }
        int count = Math.min(length, ahead.remaining());
        ahead.get(into, offset, count);
        return count;
    }

    /** Blocks until it is worth polling again. */
    public void await() {
        CompletableFuture<?> arrival;
        synchronized (this) {
            arrival = reading;
        }
        Proc self = Proc.currentOrNull();
        if (arrival != null && self != null) {
            StdinWait.await(self, arrival);
        } else if (arrival != null) {
            arrival.handle((_, _) -> true).join();
        }
    }

    private CompletableFuture<Optional<ByteBuffer>> readAside() {
        var result = new CompletableFuture<Optional<ByteBuffer>>();
        Thread.ofPlatform()
                .name("fourlink-input")
                .daemon()
                .inheritInheritableThreadLocals(false)
                .start(() -> {
                    try {
                        result.complete(chunk());
                    } catch (IOException e) {
                        result.completeExceptionally(e);
                    }
                });
        return result;
    }

    /** Empty at the end of the input. */
    private Optional<ByteBuffer> chunk() throws IOException {
        var bytes = new byte[CHUNK];
        int count = source.read(bytes);
        return count < 0 ? Optional.empty() : Optional.of(ByteBuffer.wrap(bytes, 0, count));
    }
}
