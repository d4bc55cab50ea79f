package dev.fourlink.simulation;

import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import dev.fourlink.model.Node.Returns;
import java.util.ArrayList;
import java.util.List;

/** Nodes such as users write. */
final class UsersNodes {
    private UsersNodes() {}

    /** Leaves two units after its first passenger comes, with all who have come by then. */
    static final class Ferry implements Node {
        private final List<Job> aboard = new ArrayList<>();

        @Override
        public void arrive(Job job, Context context) {
            if (aboard.isEmpty()) {
                context.wakeAfter(2);
            }
            aboard.add(job);
        }

        @Override
        public void wake(Context context) {
            aboard.forEach(context::send);
            aboard.clear();
        }
    }

    /** Drops one job in ten, and delays the rest. */
    static final class Lossy implements Node {
        @Override
        public void arrive(Job job, Context context) {
            if (context.random("loss").nextInt(10) == 0) {
                context.discard(job);
            } else {
                context.sendAfter(job, 1);
            }
        }

        @Override
        public double lookahead() {
            return 1;
        }
    }

    /** Returns every job in another class, after a delay that lets others overtake it. */
    static final class Painter implements Node {
        @Override
        public void arrive(Job job, Context context) {
            context.sendAfter(
                    job.withClass(job.jobClass().equals("red") ? "blue" : "red"),
                    1 + context.random("drying").nextInt(3));
        }

        @Override
        public double lookahead() {
            return 1;
        }

        @Override
        public Returns returns() {
            return Returns.EVERY_JOB;
        }
    }
}
