package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.ScheduleMove;
import dev.fourlink.internal.kernel.process.SpinLock;
import dev.fourlink.internal.kernel.process.Wait;
import dev.fourlink.internal.kernel.process.WaitTarget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Every kind of barrier. To sync is to offer it as a guard, alone or among others. When as many ALTs offer it as are
 * enrolled, all are claimed in one step and must take it; one that has meanwhile been claimed by another guard no
 * longer counts.
 *
 * <p>A bucket is a barrier that never has enough offers, and is {@link #flush flushed} instead. The lock guards every
 * field, and each member's enrolment.
 */
public final class Barrier extends SpinLock implements WaitTarget, Wait {
    /** As a number enrolled: more than will ever come. */
    public static final int BUCKET = Integer.MAX_VALUE;

    /** Does a member's operations at a barrier that another host keeps. A member is known by its position. */
    public interface Proxy {
        void sync(Proc self, int member);

        void setEnrolled(Proc self, int member, boolean wanted);
    }

    private final Run run;
    private final String name;
    private final Map<AltSelection, Member> offers = new LinkedHashMap<>();

    /** The members whose holders are known. If they are fewer than those enrolled, anyone may be among the rest. */
    private final List<Member> known = new ArrayList<>();

    private int enrolled;

    /**
     * Set before the start if the barrier is kept on another host. Only each member's own enrolment is then known here.
     */
    private @Nullable Proxy proxy;

    public Barrier(Run run, String name, int enrolled) {
        this.run = run;
        this.name = name;
        this.enrolled = enrolled;
    }

    /** A guard for any of the processes that are counted as enrolled. */
    public Member anyMember() {
        return new Member();
    }

    /** Another host keeps its state. Call before the run starts. */
    public void redirectTo(Proxy remote) {
        proxy = remote;
    }

    /** The declared processes that enrolled on it, in order. Call before the run starts. */
    public List<Proc> holders() {
        return known.stream()
                .map(member -> member.holder)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Under a manual scheduler: how many are enrolled. */
    public int enrolled() {
        return enrolled;
    }

    public Member member(int position) {
        return known.get(position);
    }

    /** Changes how many are enrolled, to what the function makes of that number. */
    public void recount(IntUnaryOperator change) {
        Proc self = run.caller(this);
        self.checkpoint();
        self.gate("changes who is enrolled on " + name, this);
        lock();
        try {
            enrolled = change.applyAsInt(enrolled);
            complete();
        } finally {
            unlock();
        }
        run.costs().settle(self);
    }

    /** Counts those who wait, and releases them if asked to. */
    public int flush(boolean release) {
        Proc self = run.caller(this);
        self.checkpoint();
        self.gate((release ? "flushes " : "counts those in ") + name, this);
        lock();
        int count = offers.size();
        if (release) {
            offers.forEach((selection, member) -> AltSelection.commit(List.of(selection), List.of(member)));
            offers.clear();
        }
        unlock();
        run.explorer().observed(self, count);
        run.scheduler().polled(self);
        run.costs().settle(self);
        return count;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String operation() {
        return enrolled == BUCKET ? "fall" : "sync";
    }

    @Override
    public List<WaitTarget> dependencies() {
        return List.of(this);
    }

    @Override
    public Releasers releasers() {
        lock();
        List<Member> enrolledMembers =
                known.stream().filter(member -> member.enrolled).toList();
        var offered = Set.copyOf(offers.values());
        List<Proc> absent = enrolledMembers.stream()
                .filter(member -> !offered.contains(member))
                .map(member -> member.holder)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        boolean outsiders = enrolledMembers.stream().anyMatch(member -> member.outside);
        boolean allKnown = enrolledMembers.size() == enrolled
                && enrolledMembers.stream().allMatch(member -> member.holder != null);
        unlock();
        if (proxy != null) {
            return new Releasers(absent, false, allKnown ? Others.ANOTHER_HOST : Others.ANYONE, null);
        }
        return allKnown && !absent.isEmpty()
                ? new Releasers(absent, true, Others.NOBODY, null)
                : new Releasers(List.of(), false, outsiders ? Others.THE_WORLD : Others.ANYONE, null);
    }

    @Override
    public String toString() {
        return "barrier '" + name + "'";
    }

    /** Completes the barrier as often as it can be. */
    private void complete() {
        while (!run.isExplored() && !offers.isEmpty() && offers.size() >= enrolled) {
            List<AltSelection> ready =
                    offers.keySet().stream().limit(Math.max(1, enrolled)).toList();
            AltSelection.commit(ready, ready.stream().map(offers::get).toList());
            ready.stream().filter(selection -> !selection.owner().isWaiting()).forEach(offers::remove);
        }
    }

    /** Adds a move for each way to make up the number enrolled from these and later offers. */
    private void addSyncs(List<AltSelection> chosen, List<AltSelection> later, List<ScheduleMove> moves) {
        if (chosen.size() >= enrolled) {
            moves.add(AltSelection.together(
                    ScheduleMove.Kind.SYNC,
                    chosen,
                    chosen.stream().map(offers::get).toList()));
        }
        for (int i = 0; chosen.size() < enrolled && later.size() - i >= enrolled - chosen.size(); i++) {
            var more = new ArrayList<>(chosen);
            more.add(later.get(i));
            addSyncs(more, later.subList(i + 1, later.size()), moves);
        }
    }

    /** Enrols a new member. Call before the run starts, or from a member. */
    public Member enrol() {
        var member = new Member();
        lock();
        known.add(member);
        enrolled++;
        unlock();
        return member;
    }

    /** One participant's guard. */
    public final class Member extends KernelGuard {
        private boolean enrolled = true;
        private boolean outside;
        private volatile @Nullable Proc holder;

        private Member() {}

        /** Call before the run starts. */
        public void giveTo(Proc process) {
            holder = process;
        }

        /** Outside threads may use it at any time. Call before the run starts. */
        public void giveToTheWorld() {
            outside = true;
        }

        void setFree() {
            holder = null;
        }

        public void sync() {
            Proc self = caller();
            if (proxy != null) {
                requireEnrolled();
                proxy.sync(self, known.indexOf(this));
                return;
            }
            if (Barrier.this.enrolled == BUCKET) {
                self.gate("falls into " + name, Barrier.this);
            }
            AltSelection.of(self).select(new KernelGuard[] {this}, null, 0);
        }

        /** Enrols or resigns; it is no error if it already has. */
        public void setEnrolled(boolean wanted) {
            recount(count -> count + change(wanted));
            if (proxy != null) {
                proxy.setEnrolled(caller(), known.indexOf(this), wanted);
            }
        }

        /** Resigns as its process ends, unless it has been passed on. Nobody can be in a race with that. */
        public void retire() {
            if (holder != null && proxy != null) {
                setEnrolled(false);
            } else if (holder != null) {
                enrolNow(false);
            }
        }

        public void enrolNow(boolean wanted) {
            lock();
            int change = change(wanted);
            if (change != 0) {
                Barrier.this.enrolled += change;
                complete();
            }
            unlock();
        }

        /** Sets its enrolment, under the lock, and returns what that adds to the count. */
        private int change(boolean wanted) {
            int change = (wanted ? 1 : 0) - (enrolled ? 1 : 0);
            enrolled = wanted;
            return change;
        }

        private void requireEnrolled() {
            if (!enrolled) {
                throw new IllegalStateException(
                        "a process that has resigned from " + Barrier.this + " cannot sync on it");
            }
        }

        @Override
        public Proc caller() {
            Proc self = run.caller(Barrier.this);
            if (holder != null && self.root != holder) {
                setFree();
            }
            return self;
        }

        @Override
        boolean enable(AltSelection selection) {
            if (!enrolled || proxy != null) {
                selection.disableAll();
                requireEnrolled();
                throw new IllegalStateException(
                        Barrier.this
                                + " is kept on another host, so it cannot be a guard here; place this process beside the first that enrols");
            }

            lock();
            offers.putIfAbsent(selection, this);
            if (offers.size() > Barrier.this.enrolled) {
                run.explorer().contested(name);
            }
            complete();
            unlock();
            return selection.isCommittedTo(this);
        }

        @Override
        boolean disable(AltSelection selection) {
            lock();
            offers.remove(selection);
            unlock();
            return false; // only a commitment takes a barrier
        }

        @Override
        void addChoices(AltSelection selection, List<ScheduleMove> moves) {
            if (offers.size() >= Barrier.this.enrolled && offers.get(selection) == this) {
                List<AltSelection> willing = offers.entrySet().stream()
                        .filter(offer -> offer.getKey().mayChoose(offer.getValue()))
                        .map(Map.Entry::getKey)
                        .toList();
                addSyncs(List.of(selection), willing.subList(willing.indexOf(selection) + 1, willing.size()), moves);
            }
        }

        public Barrier barrier() {
            return Barrier.this;
        }

        /** Whether it stands for one participant, and not for any. */
        public boolean isKnown() {
            return known.contains(this);
        }

        /** Whether it is enrolled, and whether it will resign as its process ends. */
        public List<Boolean> standing() {
            return List.of(enrolled, holder != null);
        }

        @Override
        Object object() {
            return Barrier.this;
        }

        @Override
        public String name() {
            return name;
        }
    }
}
