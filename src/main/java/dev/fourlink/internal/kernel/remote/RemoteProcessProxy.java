package dev.fourlink.internal.kernel.remote;

import dev.fourlink.internal.kernel.channel.AltSelection;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Waits at a channel or a barrier in place of a process on another host. It has no thread: where a process would be
 * resumed, it sends its answer.
 */
public final class RemoteProcessProxy {
    private final Proc process;
    private final Consumer<RemoteRequest.Answer> answered;
    private final boolean reads;
    private final AtomicBoolean over = new AtomicBoolean();

    private RemoteProcessProxy(RemoteCaller caller, boolean reads, Consumer<RemoteRequest.Answer> answered) {
        this.reads = reads;
        this.answered = answered;
        process = caller.proxy(() -> answer(true));
    }

    /** Does a request at a barrier, and returns a way to withdraw it. */
    public static Runnable attend(
            RemoteCaller caller, Barrier barrier, RemoteRequest request, Consumer<RemoteRequest.Answer> answered) {
        Barrier.Member member = barrier.member(request.number());
        var proxy = new RemoteProcessProxy(caller, false, answered);
        if (request.kind() != RemoteRequest.Kind.SYNC) {
            member.enrolNow(request.kind() == RemoteRequest.Kind.ENROL);
            proxy.answer(true);
            return () -> {};
        }
        AltSelection selection = AltSelection.of(proxy.process);
        proxy.process.enter(AtomicWaitStatus.ENABLING, selection);
        if (selection.enable(member) || !proxy.process.sleepIn(AtomicWaitStatus.BLOCKED)) {
            proxy.answer(true);
        }
        return () -> proxy.answer(selection.disableAll() != null);
    }

    static Runnable write(
            RemoteCaller caller, Channel channel, RemoteRequest request, Consumer<RemoteRequest.Answer> answered) {
        var proxy = new RemoteProcessProxy(caller, false, answered);
        proxy.process.hold(request.item(), request.number() == 1);
        return proxy.queueAt(channel.output());
    }

    static Runnable read(
            RemoteCaller caller, Channel channel, boolean extended, Consumer<RemoteRequest.Answer> answered) {
        var proxy = new RemoteProcessProxy(caller, true, answered);
        proxy.process.extended = extended;
        return proxy.queueAt(channel.input());
    }

    private Runnable queueAt(ChannelEnd end) {
        end.channel().arrive(process, end, null);
        return () -> answer(!end.channel().withdraw(process, end));
    }

    private void answer(boolean done) {
        if (!over.compareAndSet(false, true)) {
            return;
        }
        if (process.poisonedBy != 0) {
            answered.accept(new RemoteRequest.Answer(RemoteRequest.Verdict.POISONED, process.poisonedBy, null));
        } else if (done && reads) {
            answered.accept(new RemoteRequest.Answer(
                    RemoteRequest.Verdict.DONE, process.item == Proc.AN_INT ? 1 : 0, process.message()));
        } else {
            answered.accept(RemoteRequest.Answer.of(done));
        }
    }
}
