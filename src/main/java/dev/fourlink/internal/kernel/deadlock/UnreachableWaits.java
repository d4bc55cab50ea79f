package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.process.AtomicWaitStatus;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.WaitTarget;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds processes that wait at channels and barriers which nobody who can go on is able to reach. That needs no
 * declared ends, so it works in a plain JCSP program, and for ends that were spawned or have travelled.
 *
 * <p>What a static field reaches may be anyone's, and a process with a thread may hold anything. A woven process holds
 * what its saved frames reach, so none may be running.
 */
final class UnreachableWaits {
    private static final int MOST_OBJECTS = 200_000;
    private static final int MOST_LOOKS = 500_000;
    private static final int MOST_IN_DOUBT = 2000;

    private final Run run;
    private final ReachableObjects live = new ReachableObjects(MOST_OBJECTS);
    private final Set<ClassLoader> loadersRead = new HashSet<>();
    /** Those that are not yet known to be able to go on. */
    private final SequencedSet<Proc> inDoubt = new LinkedHashSet<>();

    private UnreachableWaits(Run run) {
        this.run = run;
    }

    /** The stuck processes, or none if it cannot tell. */
    static Set<Proc> find(Run run, Predicate<Proc> canMove) {
        var search = new UnreachableWaits(run);
        run.forEachProcess(search.inDoubt::add);
        if (run.hasOnlyApplicationThreads()) {
            search.inDoubt.removeIf(Proc::isOutsider);
        }
        try {
            return !run.outsideThreads().strangersRemain() && search.spreadLife(canMove) ? search.stuck() : Set.of();
        } catch (ReachableObjects.TooLarge | LinkageError e) { // the latter for a field whose type is missing
            return Set.of();
        }
    }

    /** Returns false if a process that can go on may hold anything, or the search would take too long. */
    private boolean spreadLife(Predicate<Proc> canMove) {
        if (run.isPlainProgram() && run.scheduler().isLive()) {
            live.add(run.declared().getFirst().body(), false); // the application that made it may have threads
        }
        Optional.ofNullable(run.contextLoader()).ifPresent(live.loaders::add);
        int looks = 0;
        for (int before = -1; before != inDoubt.size() + live.size(); ) {
            before = inDoubt.size() + live.size();
            looks += inDoubt.size();
            if (looks > MOST_LOOKS) {
                return false;
            }
            for (Proc process : List.copyOf(inDoubt)) {
                if (canMove.test(process) || mayGoOn(process)) {
                    if (!process.isBetweenTurns()) {
                        return false;
                    }
                    inDoubt.remove(process);
                    live.addProcess(process);
                }
            }
            boolean settled = before == inDoubt.size() + live.size(); // static fields cost most, so they come last
            for (ClassLoader loader : List.copyOf(live.loaders)) {
                if (settled && !inDoubt.stream().allMatch(Proc::isDaemon) && loadersRead.add(loader)) {
                    StaticRoots.of(loader).forEach(value -> live.add(value, true));
                    before = -1;
                }
            }
        }
        return inDoubt.size() <= MOST_IN_DOUBT;
    }

    private boolean mayGoOn(Proc process) {
        if (!AtomicWaitStatus.isBlocked(process.word()) || process.isInterrupted() || process.isOutsider()) {
            return true;
        }
        if (process.isJoining()) {
            return process.cause.branches().stream().noneMatch(inDoubt::contains);
        }
        for (Proc above = process; above != null; above = above.parent()) {
            if (above.isInterrupted() || mayBeInterrupted(above)) {
                return true;
            }
        }
        return process.cause.dependencies().stream()
                .anyMatch(target -> !(target instanceof ChannelEnd || target instanceof Barrier)
                        || live.found.contains(objectOf(target))
                        || target.releasers().others() == WaitTarget.Others.THE_WORLD);
    }

    /** A manager can interrupt the process that it started, and anyone a thread that they hold. */
    private boolean mayBeInterrupted(Proc process) {
        return live.found.contains(process.thread())
                || (!process.isDeclared() && process.parent() == null && live.found.contains(process));
    }

    private static Object objectOf(WaitTarget target) {
        return target instanceof ChannelEnd end ? end.channel() : target;
    }

    private Set<Proc> stuck() {
        var holdings = new HashMap<Proc, Set<Object>>();
        int left = MOST_OBJECTS;
        for (Proc process : inDoubt) {
            if (process.isBetweenTurns()) {
                var held = new ReachableObjects(left);
                held.addProcess(process);
                left -= held.size();
                holdings.put(process, held.found);
            }
        }
        var waits = new LinkedHashMap<Proc, List<IdleOrStuck.Need<Proc>>>();
        for (Proc process : inDoubt.stream().filter(each -> !each.isJoining()).toList()) {
            waits.put(
                    process,
                    process.cause.dependencies().stream()
                            .map(target -> need(process, target, holdings))
                            .toList());
        }
        return Set.copyOf(IdleOrStuck.stuck(waits));
    }

    /** The partners are the last to use the other end, if there has been one; or else all who could. */
    private IdleOrStuck.Need<Proc> need(Proc process, WaitTarget target, Map<Proc, Set<Object>> holdings) {
        Proc last = target.releasers().lastPartner();
        Object object = objectOf(target);
        return new IdleOrStuck.Need<>(
                target instanceof ChannelEnd end ? end.isInput() : ((Barrier) target).enrolled() == Barrier.BUCKET,
                inDoubt.stream()
                        .filter(other -> !isWithin(process, other))
                        .filter(other -> last != null
                                ? other == last
                                        || (last.hasEnded()
                                                && other == last.parent()
                                                && !other.cause.branches().contains(last))
                                : holdings.getOrDefault(other, Set.of(object)).contains(object))
                        .flatMap(this::standingFor)
                        .filter(other -> !other.cause.dependencies().contains(target))
                        .toList());
    }

    /** The process itself; or, if it waits for a PAR, the branches that keep that from ending. */
    private Stream<Proc> standingFor(Proc process) {
        return process.isJoining()
                ? process.cause.branches().stream().filter(inDoubt::contains).flatMap(this::standingFor)
                : Stream.of(process);
    }

    private static boolean isWithin(@Nullable Proc process, Proc ancestor) {
        return process != null && (process == ancestor || isWithin(process.parent(), ancestor));
    }
}
