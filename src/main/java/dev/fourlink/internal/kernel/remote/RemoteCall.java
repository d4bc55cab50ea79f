package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Scheduler;
import dev.fourlink.internal.kernel.process.Wait;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A process's wait for the answer to an {@link RemoteRequest}. Whoever sets {@link #over} first, the answer or the end
 * of the run, ends the wait.
 */
final class RemoteCall {
    private final Proc self;
    private final AtomicBoolean over = new AtomicBoolean();
    private volatile RemoteRequest.@Nullable Answer answer;

    private RemoteCall(Proc self) {
        this.self = self;
    }

    /**
     * Blocks until the answer. An interrupt withdraws the request, unless it has been done.
     *
     * @param first sees the answer before any later news from the same host
     */
    static RemoteRequest.Answer make(
            Proc self,
            RemoteRequest.Sender sender,
            RemoteRequest request,
            Wait wait,
            Consumer<RemoteRequest.Answer> first) {
        self.checkpoint();
        var call = new RemoteCall(self);
        self.enter(request.kind().waitsForPartner() ? AtomicWaitStatus.BLOCKED : AtomicWaitStatus.TIMED, wait);
        try {
            return call.await(
                    sender.send(self, request, first.andThen(call::answer)),
                    request.kind().waitsForPartner());
        } finally {
            call.end();
        }
    }

    private RemoteRequest.Answer await(Runnable withdraw, boolean mayWithdraw) {
        boolean interrupted = false;
        while (!self.await(Scheduler.NEVER)) {
            self.checkpoint();
            self.takeInterrupt();
            if (!interrupted && mayWithdraw) {
                withdraw.run();
            }
            interrupted = true;
        }
        RemoteRequest.Answer given = Objects.requireNonNull(answer);
        if (interrupted && mayWithdraw && given.verdict() == RemoteRequest.Verdict.NOT_DONE) {
            throw self.cancellation();
        }
        if (interrupted) {
            self.markInterrupted();
        }
        return given;
    }

    private void answer(RemoteRequest.Answer given) {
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
            AtomicWaitStatus.pause(attempt);
        }
    }
}
