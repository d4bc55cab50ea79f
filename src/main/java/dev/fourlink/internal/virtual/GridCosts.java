package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Activity;
import dev.fourlink.grid.Cost;
import dev.fourlink.internal.kernel.process.AltCost;
import dev.fourlink.internal.kernel.process.CostModel;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Scheduler;
import org.jspecify.annotations.Nullable;

/** Charges a chip's figures to the processor of the process that incurs them. */
public final class GridCosts implements CostModel {
    private final VirtualScheduler scheduler;
    private final ChipTimings timings;
    private final ProcessAccounts accounts;
    private final @Nullable WorkProbe probe;

    GridCosts(VirtualScheduler scheduler, ChipTimings timings, ProcessAccounts accounts, @Nullable WorkProbe probe) {
        this.accounts = accounts;
        this.probe = probe;
        this.scheduler = scheduler;
        this.timings = timings;
    }

    @Override
    public void charge(Proc self, Cost cost) {
        ProcessTask.of(self).debt += timings.of(cost);
    }

    @Override
    public void charge(Proc self, AltCost cost) {
        ProcessTask.of(self).debt += timings.of(cost);
    }

    @Override
    public void settle(Proc self) {
        scheduler.pay(self, false, ProcessTask.NextAction.CONTINUE, Scheduler.NEVER);
    }

    @Override
    public void account(Proc self, Activity activity, long nanos) {
        if (nanos > Scheduler.NEVER / 4 - scheduler.now()) {
            throw new ArithmeticException("virtual time would pass 70 years");
        }
        ProcessTask task = ProcessTask.of(self);
        if (activity == Activity.WORK && probe != null) {
            probe.noteWork(self, nanos);
        } else if (activity == Activity.WORK && !self.isDeclared()) {
            accounts.noteStartedWork(self, nanos);
        }
        task.compute(activity == Activity.WORK ? task.entry.work : task.entry.protocol, nanos);
        scheduler.pay(self, true, ProcessTask.NextAction.CONTINUE, Scheduler.NEVER);
    }

    @Override
    public void noteRace(Proc self) {
        if (probe != null) {
            probe.noteRace(self);
        }
    }

    @Override
    public void waiveNextMessage(Proc self) {
        ProcessTask.of(self).sendsFree = true;
    }

    @Override
    public void letInstantEnd(Proc self) {
        ProcessTask task = ProcessTask.of(self);
        task.goesLast = true;
        settle(self);
        task.goesLast = false;
    }
}
