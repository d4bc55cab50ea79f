package dev.fourlink.internal.kernel;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Waits at a channel or a barrier in place of a process on another host. It has no thread: where a process would be resumed, it sends its answer. */
public final class StandIn {
    private final Proc process;
    private final Consumer<Errand.Answer> answered;
    private final boolean reads;
    private final AtomicBoolean over = new AtomicBoolean();

    private StandIn(Proc family, boolean reads, Consumer<Errand.Answer> answered) {
        this.reads = reads;
        this.answered = answered;
        process = new Proc(family.run(), family, family.name(), family.seat(), () -> answer(true));
    }

    /** Does an errand at a barrier, and returns a way to withdraw it. */
    public static Runnable attend(Proc family, Barrier barrier, Errand errand, Consumer<Errand.Answer> answered) {
        Barrier.Member member = barrier.member(errand.number());
        var standIn = new StandIn(family, false, answered);
        if (errand.kind() != Errand.Kind.SYNC) {
            member.enrolNow(errand.kind() == Errand.Kind.ENROL);
            standIn.answer(true);
            return () -> {};
        }
        Selection selection = standIn.process.selection();
        standIn.process.enter(WaitState.ENABLING, selection);
        if (selection.enable(member) || !standIn.process.sleepIn(WaitState.BLOCKED)) {
            standIn.answer(true);
        }
        return () -> standIn.answer(selection.disableAll() != null);
    }

    static Runnable write(Proc family, Channel channel, Errand errand, Consumer<Errand.Answer> answered) {
        var standIn = new StandIn(family, false, answered);
        standIn.process.hold(errand.item(), errand.number() == 1);
        return standIn.queueAt(channel.output());
    }

    static Runnable read(Proc family, Channel channel, boolean extended, Consumer<Errand.Answer> answered) {
        var standIn = new StandIn(family, true, answered);
        standIn.process.extended = extended;
        return standIn.queueAt(channel.input());
    }

    private Runnable queueAt(End end) {
        end.channel().arrive(process, end, null);
        return () -> answer(!end.channel().withdraw(process, end));
    }

    private void answer(boolean done) {
        if (!over.compareAndSet(false, true)) {
            return;
        }
        if (process.poisonedBy > 0) {
            answered.accept(new Errand.Answer(Errand.Verdict.POISONED, process.poisonedBy, null));
        } else if (done && reads) {
            answered.accept(
                    new Errand.Answer(Errand.Verdict.DONE, process.item == Channel.AN_INT ? 1 : 0, process.message()));
        } else {
            answered.accept(Errand.Answer.of(done));
        }
    }
}
