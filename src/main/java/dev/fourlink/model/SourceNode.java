package dev.fourlink.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Makes jobs at rising times. */
final class SourceNode implements Node.Resumable<List<?>> {
    /** The times of the jobs, but for the first so many. */
    private interface Timetable {
        DoubleSupplier after(long known, Context context);
    }

    private final String jobClass;
    private final long limit;
    private final Timetable timetable;
    private DoubleSupplier times = () -> 0;
    private long made;
    private double next;

    private SourceNode(String jobClass, long limit, Timetable timetable) {
        this.jobClass = jobClass;
        this.limit = limit;
        this.timetable = timetable;
    }

    /** The first job comes after one interval. */
    static SourceNode every(Distribution interval, long limit, String jobClass) {
        return new SourceNode(jobClass, limit, (known, context) -> {
            DoubleSupplier intervals = interval.sampler(context.random("every"), known);
            return () -> context.after(intervals.getAsDouble());
        });
    }

    /** The times must be sorted. */
    static SourceNode at(double[] times, long limit, String jobClass) {
        return new SourceNode(
                jobClass,
                Math.min(limit, times.length),
                (known, _) -> Arrays.stream(times, (int) Math.min(known, times.length), times.length)
                        .iterator()::nextDouble);
    }

    @Override
    public void start(Context context) {
        times = timetable.after(0, context);
        if (limit > 0) {
            next = times.getAsDouble();
            wake(context);
        }
    }

    @Override
    public List<?> save() {
        return List.of(made, next);
    }

    @Override
    public void restore(List<?> state, Context context) {
        made = (Long) state.get(0);
        next = (Double) state.get(1);
        times = timetable.after(made + 1, context);
    }

    @Override
    public void wake(Context context) {
        while (next == context.now()) {
            context.send(context.create(jobClass));
            if (++made == limit) {
                return;
            }
            next = times.getAsDouble();
        }
        context.wakeAt(next);
    }

    @Override
    public void arrive(Job job, Context context) {
        throw new IllegalStateException("a valid model sends no job to a source");
    }
}
