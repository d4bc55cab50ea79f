package dev.fourlink.internal.jmt;

/** What one of our runs found. An empty class stands for all classes, and an undefined figure is NaN. */
public interface Observations {
    /** A node's figures. The rates are jobs in a unit of time. */
    enum Quantity {
        NUMBER,
        WAIT,
        RESPONSE,
        UTILIZATION,
        ARRIVAL_RATE,
        THROUGHPUT,
        DROP_RATE,
        RENEGING_RATE
    }

    double at(String node, String jobClass, Quantity quantity);

    /** The mean time in the system of the jobs that left it in this class. */
    double timeInSystem(String jobClass);
}
