package dev.fourlink.internal.engine.event;

import dev.fourlink.internal.input.Names;
import dev.fourlink.model.Job;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one implementation of a job.
 *
 * @param split for a copy in a model with a match of the first copies, the id of the first copy that was made with it
 * @param waited its waits at all nodes so far, if percentiles are kept
 */
public record JobRecord(
        long id,
        String jobClass,
        double born,
        @Nullable Object payload,
        @Nullable Job parent,
        int copies,
        long split,
        double waited)
        implements Job {
    /**
     * Stands for any job, where they are only counted. Its birth is unknown, and so then is the mean time in the
     * system.
     */
    public static final JobRecord ANONYMOUS = of(0, DEFAULT_CLASS, Double.NaN);

    /** A job that has just entered the system. */
    public static JobRecord of(long id, String jobClass, double born) {
        return new JobRecord(id, jobClass, born, null, null, 1, 0, 0);
    }

    public JobRecord withWaited(double time) {
        return time == waited ? this : new JobRecord(id, jobClass, born, payload, parent, copies, split, time);
    }

    @Override
    public Optional<Object> data() {
        return Optional.ofNullable(payload);
    }

    @Override
    public Optional<Job> original() {
        return Optional.ofNullable(parent);
    }

    @Override
    public Job withClass(String jobClass) {
        return new JobRecord(id, Names.require("class", jobClass), born, payload, parent, copies, split, waited);
    }

    @Override
    public Job withData(Object data) {
        return new JobRecord(id, jobClass, born, data, parent, copies, split, waited);
    }

    /** The same job, with this for its original. */
    JobRecord withOriginal(@Nullable Job original) {
        return new JobRecord(id, jobClass, born, payload, original, copies, split, waited);
    }

    /** Copies of copies can go to any depth, so this does not recurse into the parent as a record's own would. */
    @Override
    public boolean equals(@Nullable Object other) {
        JobRecord a = this;
        while (a != other) {
            if (a == null || !(other instanceof JobRecord b) || !a.hasValuesOf(b)) {
                return false;
            }
            a = (JobRecord) a.parent;
            other = b.parent;
        }
        return true;
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, jobClass, born, payload, copies);
    }

    private boolean hasValuesOf(JobRecord other) {
        return id == other.id
                && jobClass.equals(other.jobClass)
                && Double.compare(born, other.born) == 0
                && Objects.equals(payload, other.payload)
                && copies == other.copies
                && split == other.split
                && waited == other.waited;
    }

    @Override
    public String toString() {
        return "job " + id;
    }
}
