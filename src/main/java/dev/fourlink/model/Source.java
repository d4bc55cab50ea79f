package dev.fourlink.model;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** Makes jobs at rising times. */
final class Source implements Node {
    private final String jobClass;
    private final Function<Context, DoubleSupplier> timetable;
    private DoubleSupplier times = () -> 0;
    private long left;
    private double next;

    private Source(String jobClass, long limit, Function<Context, DoubleSupplier> timetable) {
        this.jobClass = jobClass;
        this.left = limit;
        this.timetable = timetable;
    }

    /** The first job comes after one interval. */
    static Source every(Distribution interval, long limit, String jobClass) {
        return new Source(jobClass, limit, context -> {
            DoubleSupplier intervals = interval.sampler(context.random("every"));
            return () -> context.after(intervals.getAsDouble());
        });
    }

    /** The times must be sorted. */
    static Source at(double[] times, long limit, String jobClass) {
        return new Source(
                jobClass,
                Math.min(limit, times.length),
                _ -> Arrays.stream(times).iterator()::nextDouble);
    }

    @Override
    public void start(Context context) {
        times = timetable.apply(context);
        if (left > 0) {
            next = times.getAsDouble();
            wake(context);
        }
    }

    @Override
    public void wake(Context context) {
        while (next == context.now()) {
            context.send(context.create(jobClass));
            if (--left == 0) {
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
