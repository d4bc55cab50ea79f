package dev.fourlink.internal.cli;

import dev.fourlink.BadInputException;
import dev.fourlink.check.CheckResult;
import dev.fourlink.check.Verdict;
import dev.fourlink.machine.DeadlockException;
import dev.fourlink.machine.ProcessFailedException;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Tells the user what went wrong, and chooses the exit status. */
final class Failures {
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int DEADLOCK = 3;

    private static final int MOST_FRAMES = 20;
    private static final List<String> OUR_FRAMES = List.of(
            "dev.fourlink.", "picocli.", "java.lang.VirtualThread", "jdk.internal.reflect.", "java.lang.reflect.");

    /** What a user's own code threw outside any process. */
    static final class ProgramFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        ProgramFailure(String where, Throwable cause) {
            super(where + " failed: " + cause, cause);
        }
    }

    /** A replayed schedule's deadlock or failure. */
    static final class Finding extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final int status;

        Finding(CheckResult result) {
            super(result.toString());
            status = status(result.verdict());
        }
    }

    private Failures() {}

    /** Prints each warning once. */
    static Consumer<String> warnings(PrintWriter err) {
        Set<String> given = ConcurrentHashMap.newKeySet();
        return warning -> {
            if (given.add(warning)) {
                err.println("warning: " + warning);
            }
        };
    }

    static int status(Verdict verdict) {
        return switch (verdict) {
            case DEADLOCK -> DEADLOCK;
            case FAILURE -> FAILED;
            case PROVED, NOT_FOUND -> 0;
        };
    }

    static int report(Throwable thrown, PrintWriter err) {
        switch (thrown) {
            case BadInputException _, InvalidPathException _ -> {
                err.println("fourlink: " + thrown.getMessage());
                return BAD_INPUT;
            }
            case Finding finding -> {
                err.println(finding.getMessage());
                return finding.status;
            }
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
                    .filter(frame -> OUR_FRAMES.stream().noneMatch(frame.getClassName()::startsWith))
                    .limit(MOST_FRAMES)
                    .forEach(frame -> err.println("    at " + frame));
        }
    }
}
