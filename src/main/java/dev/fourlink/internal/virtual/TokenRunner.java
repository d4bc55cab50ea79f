package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.resume.Runner;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs each woven process that gets the {@link ExecutionToken}, and passes the token on for it once it has paused. */
final class TokenRunner extends Runner {
    /** To whom the process that is pausing passes the token. Null if the run has stopped. */
    @Nullable
    Proc successor;

    /** If it is not null, it gives the successor once the process has paused. */
    @Nullable
    Supplier<@Nullable Proc> chooser;

    private final ExecutionToken token;
    private final Thread own;
    private boolean started;

    /** The process that this thread has itself given the token to, and the one that another thread has. */
    private @Nullable Proc next;

    private volatile @Nullable Proc given;
    private volatile boolean retired;

    TokenRunner(ExecutionToken token, ThreadFactory threads) {
        this.token = token;
        own = threads.newThread(this::serve);
    }

    /** For the token's holder. */
    void give(Proc process) {
        if (Thread.currentThread() == own) {
            next = process;
            return;
        }
        boolean fresh = !started;
        started = true;
        given = process;
        if (fresh) {
            own.start();
        } else {
            LockSupport.unpark(own);
        }
    }

    /** It ends once it has nobody to run. */
    void retire() {
        retired = true;
        LockSupport.unpark(own);
    }

    @Override
    protected void replace() {
        retired = true;
        token.lose(this);
    }

    private void serve() {
        for (Proc process = await(); process != null; process = await()) {
            if (process.takeTurn(this)) {
                token.passAfterPause(process, this);
            }
        }
    }

    private @Nullable Proc await() {
        Proc process = next;
        next = null;
        while (process == null) {
            boolean last = retired;
            process = given;
            if (process != null) {
                given = null;
            } else if (last) {
                break;
            } else {
                LockSupport.park();
            }
        }
        return process;
    }
}
