package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.process.DynamicPlacer;
import dev.fourlink.internal.kernel.process.ParBranches;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.rewriting.ThreadCalls;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.Parallel;
import org.jcsp.lang.ProcessInterruptedException;
import org.jspecify.annotations.Nullable;

/** Stands in for a {@code Parallel} or {@code PriParallel} that a process runs. */
public final class ParallelDelegate {
    /** The runs in which {@code Parallel.destroy} is in force. */
    private static final Set<Run> DESTROYED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private static final ParallelDelegate FOR_STATIC_METHODS = new ParallelDelegate(null);
    private static volatile boolean everDestroyed;

    private final @Nullable Parallel parallel;

    /** The last run's branches, which a loop uses again. */
    private @Nullable Plan plan;

    private ParallelDelegate(@Nullable Parallel parallel) {
        this.parallel = parallel;
    }

    public static Object attach(Object owner) {
        return new ParallelDelegate((Parallel) owner);
    }

    public static @Nullable ParallelDelegate of(@Nullable Object attached) {
        return Proc.currentOrNull() == null
                ? null
                : attached == null ? FOR_STATIC_METHODS : (ParallelDelegate) attached;
    }

    static boolean isDestroyed(Run run) {
        return everDestroyed && DESTROYED.contains(run);
    }

    /** Interrupts every process of the caller's run to which JCSP would have given a thread. */
    public void destroy() {
        Proc self = Proc.current("Parallel.destroy");
        self.gate("destroys every Parallel", ScheduleMove.EVERYTHING);
        everDestroyed = true;
        if (DESTROYED.add(self.run())) {
            var threads = new ArrayList<Proc>();
            self.run().forEachProcess(process -> {
                if (process.hasOwnThreadInJcsp()) {
                    threads.add(process);
                }
            });
            System.out.println("*** " + Parallel.class.getName() + ": stopping " + threads.size() + " threads");
            threads.forEach(Proc::interrupt);
        }
    }

    public void resetDestroy() {
        DESTROYED.remove(Proc.current("Parallel.resetDestroy").run());
    }

    public void run() {
        Proc self = Proc.current("a Parallel");
        Parallel parallel = Objects.requireNonNull(this.parallel);
        List<CSProcess> bodies = Arrays.asList((CSProcess[]) JcspFields.get(parallel, "processes"))
                .subList(0, parallel.getNumberProcesses());
        if (bodies.size() > 1 && isDestroyed(self.run())) {
            throw new ProcessInterruptedException("Parallel.destroy() has been called, and resetDestroy() has not");
        }
        Plan last = plan;
        if (last == null || last.parent != self || !last.has(bodies)) {
            last = new Plan(self, List.copyOf(bodies), (Boolean) JcspFields.get(parallel, "priority"));
            plan = last;
        }
        self.par(last);
    }

    private static final class Plan implements ParBranches {
        private final Proc parent;
        private final List<CSProcess> bodies;
        private final boolean firstIsHigh;
        private final String line;
        private final List<Integer> processors;
        private volatile @Nullable List<String> names;

        Plan(Proc parent, List<CSProcess> bodies, boolean firstIsHigh) {
            this.parent = parent;
            this.bodies = bodies;
            this.firstIsHigh = firstIsHigh;
            line = bodies.stream().anyMatch(ProcessNames::isAnonymous)
                    ? UserFrames.here().orElse("anonymous")
                    : "";
            DynamicPlacer placer = parent.run().placer();
            processors = placer.places(parent) && !bodies.isEmpty() ? placer.place(parent, names()) : List.of();
        }

        /** Whether these are its very bodies. Equal ones may differ in what they go on to do. */
        boolean has(List<CSProcess> others) {
            for (int branch = 0; branch < others.size() && others.size() == bodies.size(); branch++) {
                if (others.get(branch) != bodies.get(branch)) {
                    return false;
                }
            }
            return others.size() == bodies.size();
        }

        @Override
        public List<CSProcess> bodies() {
            return bodies;
        }

        @Override
        public CSProcess body(int branch) {
            var body = new EndsOnPoison(bodies.get(branch));
            if (!firstIsHigh || branch == bodies.size() - 1) {
                return body;
            }
            int own = parent.threadPriority;
            int priority = Math.max(own, Math.min(own + bodies.size() - 1, Thread.MAX_PRIORITY) - branch);
            return () -> {
                ThreadCalls.setPriority(Thread.currentThread(), priority);
                body.run();
            };
        }

        @Override
        public boolean lastStandsForParent() {
            return true;
        }

        @Override
        public String name(Proc parent, int branch) {
            return names().get(branch);
        }

        @Override
        public Proc.Attributes attributes(Proc parent, int branch) {
            return new Proc.Attributes(
                    parent.isDaemon(),
                    parent.isHighPriority() || (firstIsHigh && branch == 0),
                    processors.isEmpty() ? parent.processor() : processors.get(branch));
        }

        /** The second process of a class is {@code Name#2}, and so on. */
        private List<String> names() {
            List<String> known = names;
            if (known == null) {
                var uses = new HashMap<String, Integer>();
                known = bodies.stream()
                        .map(body -> ProcessNames.of(body, line))
                        .map(name -> uses.merge(name, 1, Integer::sum) == 1 ? name : name + "#" + uses.get(name))
                        .map(name -> ProcessNames.under(parent, name))
                        .toList();
                names = known;
            }
            return known;
        }
    }
}
