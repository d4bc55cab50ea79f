package dev.fourlink.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The two kinds of match. Each lets a job that it has no use for straight through. */
final class MatchNodes {
    private MatchNodes() {}

    /** Holds the copies of a split job until all have come, and then sends on the original. */
    static final class OfCopies implements Node.Resumable<List<Job>> {
        private final Map<Long, List<Job>> waiting = new HashMap<>();

        @Override
        public List<Job> save() {
            return waiting.values().stream().flatMap(List::stream).toList();
        }

        @Override
        public void restore(List<Job> held, Context context) {
            held.forEach(job -> arrive(job, context)); // they complete no set, so nothing is sent
        }

        @Override
        public void arrive(Job job, Context context) {
            Optional<Job> original = job.original();
            if (original.isEmpty()) {
                context.send(job);
                return;
            }
            long split = original.get().id();
            List<Job> copies = waiting.computeIfAbsent(split, _ -> new ArrayList<>());
            copies.add(job);
            if (copies.size() == job.copies()) {
                waiting.remove(split);
                context.send(context.reunite(copies));
            }
        }
    }

    /** Holds jobs until it has enough of each class, and then sends on that whole set, in order of arrival. */
    static final class OfClasses implements Node.Resumable<List<Job>> {
        private record Held(long order, Job job) {}

        private record ClassQueue(int needed, ArrayDeque<Held> jobs) {}

        private final Map<String, ClassQueue> queues = new HashMap<>();
        private long arrivals;

        /** How many classes it has enough of. */
        private int complete;

        OfClasses(Map<String, Integer> needs) {
            needs.forEach((jobClass, count) -> queues.put(jobClass, new ClassQueue(count, new ArrayDeque<>())));
        }

        @Override
        public List<Job> save() {
            return queues.values().stream()
                    .flatMap(queue -> queue.jobs.stream())
                    .sorted(Comparator.comparingLong(Held::order))
                    .map(Held::job)
                    .toList();
        }

        @Override
        public void restore(List<Job> held, Context context) {
            held.forEach(job -> arrive(job, context)); // they complete no set, so nothing is sent
        }

        @Override
        public void arrive(Job job, Context context) {
            ClassQueue own = queues.get(job.jobClass());
            if (own == null) {
                context.send(job);
                return;
            }
            own.jobs.add(new Held(arrivals++, job));
            if (own.jobs.size() == own.needed && ++complete == queues.size()) {
                var set = new ArrayList<Held>();
                for (ClassQueue queue : queues.values()) {
                    for (int i = 0; i < queue.needed; i++) {
                        set.add(queue.jobs.remove());
                    }
                    complete -= queue.jobs.size() < queue.needed ? 1 : 0;
                }
                set.sort(Comparator.comparingLong(Held::order));
                set.forEach(held -> context.send(held.job));
            }
        }
    }
}
