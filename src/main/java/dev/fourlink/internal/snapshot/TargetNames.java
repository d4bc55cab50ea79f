package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.jcsp.RunBinding;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.states.Component;
import dev.fourlink.internal.states.Obstacle;
import dev.fourlink.internal.states.StateSpace;
import dev.fourlink.internal.states.Target;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which {@link Target} each of one run's channels and barriers is. A new one takes the first of its maker's numbers
 * that is free, so a process that makes a channel for each request comes back to the same states.
 */
final class TargetNames {
    private final StateSpace space;
    private final Run run;
    private final IdentityHashMap<Object, Target> targets = new IdentityHashMap<>();
    /** In the order in which they were named. */
    private final SequencedMap<Target, Object> objects = new LinkedHashMap<>();

    /** The targets on which the step has depended, as far as is known. */
    final Set<Target> touched = new HashSet<>();

    /** Null before the first move. */
    @Nullable
    Component mover;

    private int permanent;

    TargetNames(StateSpace space, Run run) {
        this.space = space;
        this.run = run;
    }

    /** It takes a channel, a barrier, or what binds one of JCSP's to the run. */
    Target of(Object object) {
        Object own = object instanceof RunBinding<?> binding ? binding.boundTo(run) : object;
        if (own == null || (own instanceof Channel channel && channel.run() != run)) {
            throw new Obstacle("a process holds a channel of another run");
        }
        Target known = targets.get(own);
        if (known != null) {
            return known;
        }
        int number = mover == null ? permanent++ : 0;
        Target target = space.target(mover, number);
        while (objects.containsKey(target)) {
            touched.add(target);
            target = space.target(mover, ++number);
        }
        target.name = own instanceof Channel channel ? channel.name() : ((Barrier) own).name();
        targets.put(own, target);
        objects.put(target, own);
        return target;
    }

    void touch(Channel channel) {
        Optional.ofNullable(targets.get(channel)).ifPresent(touched::add);
    }

    List<Target> all() {
        return List.copyOf(objects.keySet());
    }

    Object objectOf(Target target) {
        return Objects.requireNonNull(objects.get(target));
    }

    /** Forgets those that the state does not have. */
    void retain(int[] state) {
        for (Target target : all()) {
            if (state[target.control.index] == 0) {
                targets.remove(objects.remove(target));
            }
        }
    }
}
