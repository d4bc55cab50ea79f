package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Chip;
import dev.fourlink.grid.Cost;
import dev.fourlink.grid.Grid;
import dev.fourlink.grid.Links;
import dev.fourlink.internal.kernel.AltCost;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.End;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.Scheduler;
import dev.fourlink.internal.kernel.Store;
import dev.fourlink.internal.live.Cores;
import dev.fourlink.internal.virtual.ProcessTask.Then;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Runs a network on a modelled grid. An operation takes effect at the instant it is called, and its cost is then paid on
 * the caller's processor before the caller goes on or waits. All state belongs to the holder of the {@link Baton}.
 */
public final class VirtualScheduler implements Scheduler {
    private final Run run;
    private final Calendar calendar = new Calendar();
    private final Baton baton = new Baton();
    private final Ledger ledger = new Ledger();
    private final Timings timings;
    private final Fabric fabric;
    private final EventLoop loop;
    private final StallWatch stalls;
    private final InputReaders readers;
    private int processes;

    public VirtualScheduler(Run run, Grid grid, Chip chip, Links links) {
        this.run = run;
        calendar.witness = run.witness();
        timings = new Timings(chip);
        fabric = new Fabric(grid, links, calendar, timings);
        readers = new InputReaders(run);
        loop = new EventLoop(run, calendar, readers, baton);
        stalls = new StallWatch(run, baton);
    }

    /** Call once the run is over. */
    public Usage usage() {
        return fabric.usage(ledger);
    }

    @Override
    public void start(Proc process) {
        var task = new ProcessTask(
                process, fabric.processor(process.processor()), ledger.pageOf(process), calendar, loop::giveTurn);
        process.attach(task);
        processes++;
        baton.enrol(process);
        task.debt = timings.of(Cost.START);
        task.processor.enqueue(task);
    }

    @Override
    public void begin() {
        baton.runOn(Cores.open(1));
        passOn(null);
    }

    @Override
    public void suspend(Proc self, long deadline) {
        self.timeWait(now());
        long tick = timings.tick(self.isHighPriority());
        pay(self, false, Then.WAIT, deadline > NEVER - tick ? NEVER : Math.ceilDiv(deadline, tick) * tick);
    }

    @Override
    public boolean suspendForInput(Proc self, CompletableFuture<?> arrival) {
        long since = now();
        readers.add(task(self), arrival);
        suspend(self, NEVER);
        readers.remove(task(self));
        if (now() > since && !run.isStopping()) {
            run.outsideActivity().note("gets standard input at a moment that real time decides");
        }
        return true;
    }

    @Override
    public void resume(Proc process) {
        if (run.isStopping()) {
            baton.unwindAgain(process);
        } else {
            task(process).resume();
        }
    }

    @Override
    public void interrupt(Proc process) {
        Proc caller = Proc.currentOrNull();
        if (caller == null || caller.run() != run) {
            run.refuse(
                    "a thread that the kernel does not run interrupts process '" + process.name() + "'",
                    Thread.currentThread(),
                    "Interrupt it from a process");
        } else if (!run.isStopping()) {
            task(process).interrupt();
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
        account(self, Activity.WORK, nanos);
    }

    @Override
    public void account(Proc self, Activity activity, long nanos) {
        if (nanos > NEVER / 4 - now()) {
            throw new ArithmeticException("virtual time would pass 70 years");
        }
        ProcessTask task = task(self);
        task.compute(activity == Activity.WORK ? task.page.work : task.page.protocol, nanos);
        pay(self, true, Then.CONTINUE, NEVER);
    }

    @Override
    public void waiveNextMessage(Proc self) {
        task(self).sendsFree = true;
    }

    @Override
    public void charge(Proc self, Cost cost) {
        task(self).debt += timings.of(cost);
    }

    @Override
    public void charge(Proc self, AltCost cost) {
        task(self).debt += timings.of(cost);
    }

    @Override
    public void chargeCopy(Proc self, End end) {
        ProcessTask task = task(self);
        task.debt +=
                task.isHeld() ? timings.of(Cost.WAIT) : timings.copy(end.isInput(), Traffic.bytes(end.channel(), self));
    }

    @Override
    public void settle(Proc self) {
        pay(self, false, Then.CONTINUE, NEVER);
    }

    @Override
    public void letInstantEnd(Proc self) {
        task(self).goesLast = true;
        settle(self);
        task(self).goesLast = false;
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
    public boolean carry(Proc self, Channel channel) {
        Circuit circuit = self.isInterrupted() || task(self).sendsFree
                ? null
                : traffic(channel).toReader(self);
        if (circuit != null) {
            task(self).sendWhenPaid(channel, circuit);
        }
        return circuit != null;
    }

    @Override
    public void handed(Proc writer, Proc reader, Channel channel) {
        traffic(channel).handed(task(writer), task(reader));
    }

    @Override
    public void stored(Proc writer, Channel channel) {
        Store store = channel.store();
        traffic(channel).stored(task(writer), store != null && !store.isQueue());
    }

    @Override
    public void fetched(Proc reader, Channel channel, boolean empty) {
        traffic(channel).fetched(task(reader), empty);
    }

    @Override
    public boolean isInFlight(Channel channel) {
        return traffic(channel).isInFlight();
    }

    @Override
    public void finishing(Proc self) {
        charge(self, Cost.END);
        pay(self, false, Then.FINISH, NEVER);
    }

    @Override
    public void finished(Proc self) {
        ProcessTask task = task(self);
        baton.resign(self);
        if (!run.isStopping()) {
            processes--;
            task.processor.vacate();
        }
        passOn(self);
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
        passOn(self);
        baton.await(self);
    }

    private void passOn(@Nullable Proc from) {
        ProcessTask next = run.isStopping() ? null : loop.next(processes);
        baton.pass(from, next == null ? null : next.process);
    }

    private Traffic traffic(Channel channel) {
        Traffic traffic = (Traffic) channel.attachment();
        if (traffic == null) {
            traffic = new Traffic(run, fabric, channel);
            channel.attach(traffic);
        }
        return traffic;
    }

    private static ProcessTask task(Proc process) {
        return ProcessTask.of(process);
    }
}
