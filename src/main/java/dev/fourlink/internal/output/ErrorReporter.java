package dev.fourlink.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import dev.fourlink.check.Verdict;
import dev.fourlink.internal.batch.Batch;
import dev.fourlink.internal.kernel.process.RunEndedException;
import dev.fourlink.internal.loading.ProgramFailure;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.remote.HostLostException;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.ProcessFailedException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Tells the user what went wrong, and chooses the exit status. */
public final class ErrorReporter {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    static final int DEADLOCK = 3;
    static final int INTERRUPTED = 130;

    private static final int MOST_FRAMES = 20;
    private static final List<String> OUR_FRAMES = List.of(
            "dev.fourlink.", "picocli.", "java.lang.VirtualThread", "jdk.internal.reflect.", "java.lang.reflect.");

    /** A deadlock or a failure that has been put into words already: a replayed schedule's, or an executor's. */
    public static final class Reported extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final int status;

        public Reported(int status, String report) {
            super(report);
            this.status = status;
        }
    }

    private ErrorReporter() {}

    /** Prints each warning once. */
    public static Consumer<String> warnings(PrintWriter err) {
        Set<String> given = ConcurrentHashMap.newKeySet();
        return warning -> {
            if (given.add(warning)) {
                err.println("warning: " + warning);
            }
        };
    }

    public static int status(Verdict verdict) {
        return switch (verdict) {
            case DEADLOCK -> DEADLOCK;
            case FAILURE -> FAILED;
            case PROVED, NOT_FOUND -> 0;
        };
    }

    public static int report(Throwable thrown, PrintWriter err) {
        if (thrown instanceof OutOfMemoryError || thrown.getCause() instanceof OutOfMemoryError) {
            err.println(outOfMemory());
            return FAILED;
        }
        switch (thrown) {
            case BadInputException _, InvalidPathException _ -> {
                err.println("fourlink: " + thrown.getMessage());
                return BAD_INPUT;
            }
            case Reported told -> {
                err.println(told.getMessage());
                return told.status;
            }
            case CancellationException _ -> {
                err.println("fourlink: interrupted");
                return INTERRUPTED;
            }
            case HostLostException _, Batch.Abort _ -> err.println("fourlink: " + thrown.getMessage());

            case DeadlockException _ -> {
                err.println(thrown.getMessage());
                return DEADLOCK;
            }
            case ProcessFailedException _, ProgramFailure _ -> {
                err.println("fourlink: " + thrown.getMessage());
                printUsersFrames(thrown, err);
            }
            default -> {
                err.println("fourlink: an internal error, which is worth reporting:");
                thrown.printStackTrace(err);
            }
        }
        return FAILED;
    }

    /**
     * If one of a run's own threads dies for want of memory, the run could hang. The message is made now, while there
     * is some.
     */
    public static void haltWhenMemoryRunsOut() {
        byte[] message = (outOfMemory() + "\n").getBytes(UTF_8);
        Runtime runtime = Runtime.getRuntime();
        PrintStream err = System.err;
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            if (thrown instanceof OutOfMemoryError) {
                synchronized (message) {
                    try {
                        err.write(message, 0, message.length);
                    } finally {
                        runtime.halt(FAILED);
                    }
                }
            }
            if (RunEndedException.isCauseOf(thrown)) {
                return; // a thread of the program's own; the run's report says why it ended
            }
            System.err.print("Exception in thread \"" + thread.getName() + "\" ");
            thrown.printStackTrace(System.err);
        });
    }

    private static String outOfMemory() {
        return "fourlink: out of memory, with a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB. If jobs or messages pile up without end, shorten the run; or else give it more, as in JAVA_OPTS=-Xmx8g";
    }

    private static void printUsersFrames(Throwable failure, PrintWriter err) {
        Set<Throwable> told = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Throwable cause = failure.getCause(); cause != null && told.add(cause); cause = cause.getCause()) {
            if (told.size() > 1) {
                if (String.valueOf(failure.getMessage()).contains(cause.toString())) {
                    continue;
                }
                err.println("Caused by: " + cause);
            }
            Arrays.stream(cause.getStackTrace())
                    .filter(frame -> !UserFrames.isAdded(frame))
                    .filter(frame -> OUR_FRAMES.stream().noneMatch(frame.getClassName()::startsWith))
                    .limit(MOST_FRAMES)
                    .forEach(frame -> err.println("    at " + frame));
        }
    }
}
