package dev.fourlink.model;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * A node's behaviour, as a plain state machine: a job arrives at a time, and the node sends jobs at that time or later.
 * It knows no channel, thread or protocol. The built-in nodes are written against this interface too.
 *
 * <p>A node is made afresh for each run, and called by one thread at a time, in order of simulated time. For every
 * protocol to give the same result, it must share no state with other nodes, and take random numbers only from its
 * context.
 */
@FunctionalInterface
public interface Node {
    /** Called at time 0, before any job arrives. */
    default void start(Context context) {}

    /** A job has arrived. It is inside this node until it is sent, served, finished or discarded, now or later. */
    void arrive(Job job, Context context);

    /** A time asked for with {@link Context#wakeAt} has come. At one instant, waking precedes arrivals. */
    default void wake(Context context) {}

    /**
     * The least time from any call to a departure that it causes. It must not change, and breaking it fails the run.
     */
    default double lookahead() {
        return 0;
    }

    /**
     * The lookahead as it stands between calls. A node that draws its next service time early can promise more than
     * {@link #lookahead()}.
     */
    default Outlook outlook() {
        return new Outlook(0, lookahead());
    }

    /**
     * About how long the delay of {@link #outlook()} is, or zero if it may be zero. Null messages need a node on every
     * cycle for which it is above zero.
     */
    default double typicalLookahead() {
        return lookahead();
    }

    /** What the node promises to send for each arrival. It is asked once, and breaking it fails the run. */
    default Returns returns() {
        return Returns.ANYTHING;
    }

    /**
     * How many jobs it can serve at once, by which its busy time is divided; {@link Integer#MAX_VALUE} is infinite. If
     * it says 1 but its services overlap, the most that ever did so is used.
     */
    default int servers() {
        return 1;
    }

    /**
     * A node that can say what its state is, for checkpoints. Any other node is checkpointed as the list of all that it
     * has been handed, which grows with the run.
     *
     * @param <S> its state: jobs, primitives, strings and enums, and arrays, records, lists, sets, maps and optionals
     *     of these
     */
    interface Resumable<S> extends Node {
        /**
         * Its state between two calls. It is copied at once. The streams of its context are saved for it, but not its
         * place in a {@link Distribution#sequence}.
         */
        S save();

        /**
         * Called in place of {@link #start}, on a new node. It must send nothing and draw nothing: the jobs that it had
         * sent, and its wakings, are still to come.
         */
        void restore(S state, Context context);
    }

    /**
     * A promise about the jobs that a node has not sent yet: if it is next called at time {@code t} or later, none
     * leaves before {@code max(t, notBefore) + delay}.
     *
     * @param notBefore when it will be free
     * @param delay the least that it will then take
     */
    record Outlook(double notBefore, double delay) {}

    /** Promises that let a protocol run a node in parallel with its neighbours. */
    enum Returns {
        /** No promise: it may hold, drop, batch or make jobs, and be woken. */
        ANYTHING,
        /** Each call of {@link #arrive} sends exactly one job. It sends no others, and is never woken. */
        EVERY_JOB,
        /** As {@link #EVERY_JOB}, and no job leaves before one that arrived earlier. */
        EVERY_JOB_IN_ORDER
    }

    /**
     * What a node can do during a call. A time in the past, a negative delay or a job that is not inside the node
     * throws {@link IllegalArgumentException}. Do not implement it.
     */
    interface Context {
        /** The simulated time. */
        double now();

        /** The time this long after {@code now()}. A positive delay always advances it, however small. */
        double after(double delay);

        /** This node's stream for this purpose, which depends only on the seed, the node's name and the purpose. */
        RandomGenerator random(String purpose);

        /** Makes a job, which enters the system now and is inside this node. */
        Job create(String jobClass);

        /** The job leaves at this time, for wherever the node's route says. */
        void sendAt(Job job, double time);

        /**
         * The job leaves at this time for a target of the node's own choice, which its route must name.
         *
         * @throws IllegalArgumentException if it does not
         */
        void sendAt(Job job, double time, String target);

        /** The job leaves now. */
        default void send(Job job) {
            sendAt(job, now());
        }

        /** The job leaves after this delay, which counts as neither waiting nor service. */
        default void sendAfter(Job job, double delay) {
            sendAt(job, after(delay));
        }

        /**
         * The job waits until {@code start}, keeps a server busy for {@code duration}, and then leaves.
         *
         * @return when it leaves
         */
        double serve(Job job, double start, double duration);

        /**
         * Replaces a job by this many copies, each inside this node.
         *
         * @throws IllegalArgumentException if {@code copies} is less than 1
         */
        List<Job> split(Job job, int copies);

        /**
         * Replaces all the copies of a job, which must be inside this node, by their original.
         *
         * @throws IllegalArgumentException unless these are all the copies of one job
         */
        Job reunite(List<Job> copies);

        /** The job leaves the system, and counts as completed. */
        void finish(Job job);

        /** The job ceases to exist. It counts as dropped, and not as a departure, a response or a completion. */
        void discard(Job job);

        /**
         * Asks for a call of {@link Node#wake} at this time, which must be later than now. Each request gives one call,
         * and none can be withdrawn.
         */
        void wakeAt(double time);

        /** Asks for a call of {@link Node#wake} after this delay, which must be above zero. */
        default void wakeAfter(double delay) {
            wakeAt(after(delay));
        }
    }
}
