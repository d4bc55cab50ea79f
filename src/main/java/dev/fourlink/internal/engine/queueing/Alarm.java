package dev.fourlink.internal.engine.queueing;

/** Has a node woken no later than its next event. A waking cannot be withdrawn, so some find nothing to do. */
final class Alarm {
    /** The time of a waking that is still to come, or infinity if none is known to be. */
    private double setFor;

    Alarm(double setFor) {
        this.setFor = setFor;
    }

    double setFor() {
        return setFor;
    }

    void rang(double now) {
        setFor = now < setFor ? setFor : Double.POSITIVE_INFINITY;
    }

    void set(double time, QueueContext context) {
        if (time < setFor) {
            setFor = time;
            context.remind(time);
        }
    }
}
