package dev.fourlink.internal.remote;

import dev.fourlink.internal.codec.ValueCodec;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a process threw on another host: its words, its stack and its causes, without its class. */
@SuppressWarnings("OverrideThrowableToString") // it reads as the original did
final class RemoteFailure extends RuntimeException {
    static final ValueCodec.Substitute<Throwable> CODEC = new ValueCodec.Substitute<>(
            Throwable.class, thrown -> pack(thrown, 1), packed -> new RemoteFailure((Thrown) packed));

    private static final long serialVersionUID = 1L;
    private static final int MOST_CAUSES = 16;

    private record Line(
            String type, String method, @Nullable String file, int number) {}

    private record Thrown(String text, List<Line> stack, Optional<Thrown> cause) {}

    private RemoteFailure(Thrown thrown) {
        super(thrown.text, thrown.cause.map(RemoteFailure::new).orElse(null));
        setStackTrace(thrown.stack.stream()
                .map(line -> new StackTraceElement(line.type, line.method, line.file, line.number))
                .toArray(StackTraceElement[]::new));
    }

    private static Thrown pack(Throwable thrown, int depth) {
        return new Thrown(
                thrown.toString(),
                Stream.of(thrown.getStackTrace())
                        .map(at ->
                                new Line(at.getClassName(), at.getMethodName(), at.getFileName(), at.getLineNumber()))
                        .toList(),
                Optional.ofNullable(thrown.getCause())
                        .filter(_ -> depth < MOST_CAUSES)
                        .map(cause -> pack(cause, depth + 1)));
    }

    @Override
    public String toString() {
        return String.valueOf(getMessage());
    }
}
