package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Cost;
import dev.fourlink.grid.Grid;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.End;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Scheduler;
import dev.fourlink.internal.virtual.ProcessTask.Then;
import org.jspecify.annotations.Nullable;

/**
 * Runs a network on a modelled grid. An operation takes effect at the instant it is called, and its cost is then paid on
 * the caller's processor before the caller goes on or waits. All state belongs to the holder of the {@link Baton}.
 */
public final class VirtualScheduler implements Scheduler {
    private final Run run;
    private final Calendar calendar = new Calendar();
    private final Baton baton = new Baton();
    private final Timings timings;
    private final Fabric fabric;
    private final EventLoop loop;
    private final StallWatch stalls;
    private int processes;

    public VirtualScheduler(Run run, Grid grid, Chip chip) {
        this.run = run;
        timings = new Timings(chip);
        fabric = new Fabric(grid, calendar, timings);
        loop = new EventLoop(run, calendar);
        stalls = new StallWatch(run, baton);
    }

    /** Call once the run is over. */
    public Usage usage() {
        return fabric.usage();
    }

    @Override
    public void start(Proc process) {
        var task = new ProcessTask(process, fabric.processor(process.processor()), calendar, loop::giveTurn);
        process.attach(task);
        processes++;
        baton.enrol(task);
        task.debt = timings.of(Cost.START);
        task.processor.enqueue(task);
    }

    @Override
    public void begin() {
        baton.open();
        passOn(null);
    }

    @Override
    public void suspend(Proc self, long deadline) {
        long tick = timings.tick(self.isHighPriority());
        pay(self, false, Then.WAIT, deadline > NEVER - tick ? NEVER : Math.ceilDiv(deadline, tick) * tick);
    }

    @Override
    public void resume(Proc process) {
        ProcessTask task = task(process);
        if (run.isStopping()) {
            baton.unwindAgain(task);
        } else if (task.circuit != null) {
            task.circuit.acknowledge(task);
        } else {
            task.wake();
        }
    }

    @Override
    public long now() {
        return calendar.now();
    }

    @Override
    public long clock(Proc self) {
        return now() - now() % timings.tick(self.isHighPriority());
    }

    @Override
    public void work(Proc self, long nanos) {
        if (nanos > NEVER / 4 - now()) {
            throw new ArithmeticException("virtual time would pass 70 years");
        }
        task(self).debt += nanos;
        pay(self, true, Then.CONTINUE, NEVER);
    }

    @Override
    public void account(Proc self, long nanos) {
        work(self, nanos);
    }

    @Override
    public void charge(Proc self, Cost cost) {
        task(self).debt += timings.of(cost);
    }

    @Override
    public void chargeCopy(Proc self, End end, @Nullable Object item) {
        task(self).debt += timings.copy(end.isInput(), bytes(end.channel(), item));
    }

    @Override
    public void settle(Proc self) {
        pay(self, false, Then.CONTINUE, NEVER);
    }

    /** A second look at one instant costs a cycle, so that a busy loop lets time pass on any chip. */
    @Override
    public void polled(Proc self) {
        ProcessTask task = task(self);
        if (task.polledAt == now() && task.debt == 0) {
            task.debt = timings.cycle;
        }
        task.polledAt = now();
    }

    @Override
    public boolean carry(Proc self, Channel channel, @Nullable Object item) {
        Proc reader = channel.input().holder();
        if (reader == null || reader.processor() == self.processor()) {
            return false;
        }
        Circuit circuit = (Circuit) channel.attachment();
        if (circuit == null) {
            circuit = fabric.connect(channel, self.processor(), reader.processor());
            channel.attach(circuit);
        }
        ProcessTask task = task(self);
        task.bytes = bytes(channel, item);
        task.circuit = circuit;
        return true;
    }

    @Override
    public void finishing(Proc self) {
        charge(self, Cost.END);
        pay(self, false, Then.FINISH, NEVER);
    }

    @Override
    public void finished(Proc self) {
        ProcessTask task = task(self);
        baton.resign(task);
        if (!run.isStopping()) {
            processes--;
            task.processor.vacate();
        }
        passOn(task);
    }

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public void patrol() {
        baton.cores().relieve();
        if (!run.isStopping()) {
            stalls.look();
        }
    }

    /** The baton's holder sees for itself that the run is stopping, and passes it round. */
    @Override
    public void unwind() {}

    @Override
    public boolean skipStalled() {
        return baton.seize();
    }

    @Override
    public void close() {
        baton.cores().close();
    }

    private void pay(Proc self, boolean work, Then then, long deadline) {
        ProcessTask task = task(self);
        if (!run.isStopping()) {
            task.pay(work, then, deadline);
        } else if (!self.isJoining()) {
            return; // it keeps the baton and unwinds; only a parent must first wait, for its branches
        }
        passOn(task);
        baton.await(task);
    }

    private void passOn(@Nullable ProcessTask from) {
        ProcessTask next = run.isStopping() ? null : loop.next(processes);
        if (next != null) {
            baton.pass(next);
        } else {
            baton.passToUnwind(from);
        }
    }

    private static long bytes(Channel channel, @Nullable Object item) {
        return channel.messageBytes() > 0 ? channel.messageBytes() : MessageSizes.of(item);
    }

    private static ProcessTask task(Proc process) {
        return (ProcessTask) process.attachment();
    }
}
