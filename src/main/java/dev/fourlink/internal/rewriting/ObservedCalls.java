package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.kernel.process.OutsideActivity;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a rewritten class calls just before it does something that the kernel would not otherwise see. */
public final class ObservedCalls {
    static final String STARTS_THREAD = "starts a thread";
    static final String HANDS_OVER = "hands work to other threads";

    private static final List<Class<?>> SYNCHRONIZERS = List.of(
            BlockingQueue.class,
            ConcurrentLinkedQueue.class,
            ConcurrentLinkedDeque.class,
            CountDownLatch.class,
            CyclicBarrier.class,
            Semaphore.class,
            Exchanger.class,
            Phaser.class,
            Future.class,
            Condition.class,
            Lock.class,
            StampedLock.class);
    private static final Set<String> GIVING =
            Set.of("add", "addAll", "addFirst", "addLast", "countDown", "release", "notify", "notifyAll");
    private static final Set<String> LOCKING = Set.of("lock", "lockInterruptibly");
    private static final Set<String> LOCK_UPKEEP =
            Set.of("unlock", "newCondition", "isHeldByCurrentThread", "getHoldCount");
    private static final Pattern SUBMITTING = Pattern.compile("execute|submit|invoke.*|schedule.*");

    private ObservedCalls() {}

    /** The caller does this, as in {@code uses a socket}. */
    public static void does(String action) {
        OutsideActivity activity = OutsideActivity.ofCaller();
        if (activity != null) {
            activity.note(action);
        }
    }

    public static void starts(@Nullable Object receiver) {
        if (receiver instanceof Thread) {
            does(STARTS_THREAD);
        }
    }

    /** Live, an interrupt wakes a process by itself. Otherwise the scheduler must be told. */
    public static void interrupts(@Nullable Object receiver) {
        Proc self = watchedProcess();
        if (self != null && receiver instanceof Thread && receiver != Thread.currentThread()) {
            var targets = new ArrayList<Proc>(1);
            self.run().forEachProcess(process -> {
                if (process.thread() == receiver) {
                    targets.add(process);
                }
            });
            targets.forEach(Proc::interruptThread);
        }
    }

    public static void locks(@Nullable Object monitor) {
        Proc self = watchedProcess();
        if (self != null && monitor != null) {
            self.run().outsideActivity().shared().locks(self, monitor);
        }
    }

    /** The caller calls this method of something that may be a queue, a latch, a lock or an executor. */
    public static void calls(@Nullable Object receiver, String method) {
        if (!OutsideActivity.isEverWatched() || receiver == null) {
            return;
        }
        if (receiver instanceof ExecutorService || receiver instanceof CompletionService<?>) {
            if (SUBMITTING.matcher(method).matches()) {
                does(HANDS_OVER);
            }
        } else if (receiver instanceof ReentrantLock && LOCKING.contains(method)) {
            locks(receiver);
        } else if (!LOCK_UPKEEP.contains(method) && (CallSites.isMonitorMethod(method) || isSynchronizer(receiver))) {
            Proc self = watchedProcess();
            if (self != null) {
                self.run().outsideActivity().shared().uses(self, receiver, GIVING.contains(method));
            }
        }
    }

    private static boolean isSynchronizer(Object receiver) {
        return !(receiver instanceof ArrayDeque<?>)
                && SYNCHRONIZERS.stream().anyMatch(type -> type.isInstance(receiver));
    }

    private static @Nullable Proc watchedProcess() {
        Proc self = OutsideActivity.isEverWatched() ? Proc.currentOrNull() : null;
        return self == null || self.run().scheduler().isLive() || self.run().isStopping() ? null : self;
    }
}
