package dev.fourlink.model;

import dev.fourlink.internal.algorithms.Resolution;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Makes jobs at rising times. With a resolution it keeps the exact times, so that rounding does not alter its rate. */
final class SourceNode implements Node.Resumable<List<?>> {
    /** The time of each job from that of the one before, but for the first so many jobs. */
    private interface Timetable {
        DoubleUnaryOperator after(long known, Context context);
    }

    private final String jobClass;
    private final long limit;
    private final @Nullable Resolution resolution;
    private final Timetable timetable;
    private DoubleUnaryOperator times = DoubleUnaryOperator.identity();
    private long made;
    private double next;

    SourceNode(NodeSpec spec) {
        jobClass = spec.jobClass;
        limit = spec.mostJobs();
        resolution = spec.resolution;
        timetable = spec.times != null ? every(spec.times) : spec.rates != null ? at(spec.rates) : at(spec.timetable);
    }

    /** The first job comes after one interval. */
    private Timetable every(Distribution interval) {
        return (known, context) -> {
            DoubleSupplier intervals = interval.sampler(context.random("every"), known);
            return resolution == null
                    ? _ -> context.after(intervals.getAsDouble())
                    : previous -> previous + intervals.getAsDouble();
        };
    }

    private static Timetable at(RateSchedule rates) {
        return (_, context) -> {
            RandomGenerator random = context.random("rates");
            return previous -> rates.after(previous, Variates.exponential(random));
        };
    }

    /** The times must be sorted. */
    private static Timetable at(double[] times) {
        return (known, _) -> {
            PrimitiveIterator.OfDouble rest = Arrays.stream(times, (int) Math.min(known, times.length), times.length)
                    .iterator();
            return _ -> rest.nextDouble();
        };
    }

    @Override
    public void start(Context context) {
        times = timetable.after(0, context);
        if (limit > 0) {
            next = times.applyAsDouble(0);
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
        while (due() == context.now()) {
            context.send(context.create(jobClass));
            if (++made == limit) {
                return;
            }
            next = times.applyAsDouble(next);
        }
        if (next < Double.POSITIVE_INFINITY) {
            context.wakeAt(due());
        }
    }

    private double due() {
        return resolution == null ? next : resolution.nearest(next);
    }

    @Override
    public void arrive(Job job, Context context) {
        throw new IllegalStateException("a valid model sends no job to a source");
    }
}
