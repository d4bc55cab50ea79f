package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Scheduler;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A process on its processor: what it owes, and what it does once that is paid. */
final class ProcessTask extends Task {
    enum Then {
        /** Goes on with its Java code, unless it is pre-empted or sliced first. */
        CONTINUE,
        /** Goes on, come what may, since it is only to end. */
        FINISH,
        /** Leaves the processor until it is woken. */
        WAIT
    }

    final Proc process;
    final Processor processor;

    /** The way that its write in progress goes, if the reader is on another processor. */
    @Nullable
    Circuit circuit;

    /** The size of that write. */
    long bytes;

    /** When it last looked for something without waiting. */
    long polledAt = -1;

    private final Calendar calendar;
    private final Consumer<ProcessTask> giveTurn;
    private final Alarm alarm = new Alarm();
    private Then then = Then.CONTINUE;
    private long deadline;
    private boolean woken;
    private boolean asleep;

    ProcessTask(Proc process, Processor processor, Calendar calendar, Consumer<ProcessTask> giveTurn) {
        super(process.isHighPriority());
        this.process = process;
        this.processor = processor;
        this.calendar = calendar;
        this.giveTurn = giveTurn;
    }

    /** Hands the process's debt to its processor. */
    void pay(boolean work, Then then, long deadline) {
        this.interruptible = work;
        this.then = then;
        this.deadline = deadline;
        woken = false;
        processor.proceed();
    }

    void wake() {
        woken = true;
        if (asleep) {
            asleep = false;
            interruptible = true;
            then = Then.CONTINUE;
            calendar.cancel(alarm);
            processor.enqueue(this);
        }
    }

    @Override
    void paid() {
        if (then == Then.WAIT && !woken) {
            asleep = true;
            if (deadline != Scheduler.NEVER) {
                calendar.set(alarm, deadline);
            }
            if (circuit != null) {
                circuit.send(this);
            }
            processor.vacate();
            return;
        }
        boolean afterInstruction = then != Then.FINISH && !interruptible;
        then = Then.CONTINUE;
        if (!(afterInstruction && processor.interrupts())) {
            giveTurn.accept(this);
        }
    }

    /** The end of a timed wait. */
    final class Alarm extends Calendar.Event {
        @Override
        void fire() {
            wake();
        }
    }
}
