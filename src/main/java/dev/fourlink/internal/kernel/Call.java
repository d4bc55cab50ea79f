package dev.fourlink.internal.kernel;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A process's wait for the answer to an {@link Errand}. Whoever sets {@link #over} first, the answer or the end of the run, ends the wait. */
final class Call {
    private final Proc self;
    private final AtomicBoolean over = new AtomicBoolean();
    private volatile Errand.@Nullable Answer answer;

    private Call(Proc self) {
        this.self = self;
    }

    /**
     * Blocks until the answer. An interrupt withdraws the errand, unless it has been done.
     *
     * @param first sees the answer before any later news from the same host
     */
    static Errand.Answer make(
            Proc self, Errand.Courier courier, Errand errand, Wait wait, Consumer<Errand.Answer> first) {
        self.checkpoint();
        var call = new Call(self);
        self.enter(errand.kind().waitsForPartner() ? WaitState.BLOCKED : WaitState.TIMED, wait);
        try {
            return call.await(
                    courier.send(self, errand, first.andThen(call::answer)),
                    errand.kind().waitsForPartner());
        } finally {
            call.end();
        }
    }

    private Errand.Answer await(Runnable withdraw, boolean mayWithdraw) {
        boolean interrupted = false;
        while (!self.await(Scheduler.NEVER)) {
            self.checkpoint();
            self.takeInterrupt();
            if (!interrupted && mayWithdraw) {
                withdraw.run();
            }
            interrupted = true;
        }
        Errand.Answer given = Objects.requireNonNull(answer);
        if (interrupted && mayWithdraw && given.verdict() == Errand.Verdict.NOT_DONE) {
            throw self.cancellation();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return given;
    }

    private void answer(Errand.Answer given) {
        if (over.compareAndSet(false, true)) {
            answer = given;
            self.wake();
        }
    }

    private void end() {
        if (over.compareAndSet(false, true)) {
            self.release();
        }
        for (int attempt = 0; self.isWaiting(); attempt++) {
            WaitState.pause(attempt);
        }
    }
}
