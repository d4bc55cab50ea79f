package dev.fourlink.internal.link;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.live.ThreadCarriers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One UDP port, its {@link Link}s, and the one thread that serves them. Aeron must be polled, so that thread rests for
 * an eighth of the time that it has been idle: a busy link is answered at once, and an idle one costs almost nothing.
 *
 * <p>Others may {@linkplain #attend take a turn} in its place. Whoever holds {@link #turning} counts as <em>the
 * endpoint's thread</em>.
 */
public final class Endpoint implements ThreadCarriers.Poller, AutoCloseable {
    private static final long EAGER = Duration.ofNanos(200_000).toNanos();
    private static final long BETWEEN_ASSISTS = Duration.ofNanos(50_000).toNanos();
    private static final long STANDBY = Duration.ofNanos(200_000).toNanos();
    private static final long LONGEST_REST = Duration.ofMillis(10).toNanos();
    private static final int IDLE_FOR_EACH_NANO_OF_REST = 8;

    private static final int MOST_LINKS = 512;

    private record Alarm(long time, Runnable task) {}

    private final SharedKey key;
    private final PauseExcludingClock clock = new PauseExcludingClock(System::nanoTime);
    private final AeronTransport transport;
    private final HandshakeFilter filter;
    private final @Nullable Supplier<Link.Listener> welcome;
    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final Queue<Alarm> alarms = new PriorityQueue<>((a, b) -> Long.signum(a.time - b.time));
    private final List<Link> links = new ArrayList<>();
    private final Thread thread =
            Thread.ofPlatform().name("fourlink-links").daemon().unstarted(this::serve);
    private final CompletableFuture<Optional<Throwable>> end = new CompletableFuture<>();
    private final ReentrantLock turning = new ReentrantLock();
    private volatile long workedAt = System.nanoTime();
    private volatile long turnedAt = workedAt;
    private volatile long assistedAt = workedAt - STANDBY;

    /** Whether something has been left for the next turn. */
    private volatile boolean woken;

    /** Whether the thread is in a nap so short that it need not be woken. */
    private volatile boolean standingBy;

    private volatile @Nullable Throwable failure;
    private volatile DropCounts drops = DropCounts.NONE;
    private volatile boolean closed;

    /**
     * Listens, with the driver's files in this folder.
     *
     * @param welcome gives a listener for each caller that greets; without it nobody is let in
     */
    public Endpoint(Address address, SharedKey key, Path folder, @Nullable Supplier<Link.Listener> welcome) {
        this.key = key;
        this.welcome = welcome;
        filter = new HandshakeFilter(key);
        try {
            transport = new AeronTransport(address, folder, clock);
        } catch (LinkageError e) {
            throw new BadInputException(
                    "hosts need io.aeron:aeron-all on the class path, and the JVM options --add-opens java.base/jdk.internal.misc=ALL-UNNAMED and --add-opens java.base/java.util.zip=ALL-UNNAMED, as the launcher gives ("
                            + e + ")",
                    e);
        }
        thread.start();
    }

    public Address address() {
        return transport.address();
    }

    public DropCounts drops() {
        return drops;
    }

    /** Opens a link to an endpoint that welcomes callers. */
    public Link greet(Address to, Link.Listener listener) {
        return add(new Link(this, key, UUID.randomUUID(), null, to, listener));
    }

    /** Opens a link whose other end does the same, with the tickets swapped. It only listens until it is activated. */
    public Link join(UUID mine, UUID theirs, Address to, Link.Listener listener) {
        return add(new Link(this, key, mine, theirs, to, listener).quietly());
    }

    /** Runs the task on the endpoint's thread, after those given before it. Never blocks. */
    public void execute(Runnable task) {
        tasks.add(task);
        wake();
    }

    /** Runs the task once this JVM has run for so many more nanoseconds. Call it on the endpoint's thread. */
    public void schedule(long nanos, Runnable task) {
        alarms.add(new Alarm(clock.now() + nanos, task));
    }

    /** Completes when the endpoint's thread has ended, with what broke it if anything did. */
    public CompletableFuture<Optional<Throwable>> end() {
        return end;
    }

    @Override
    public void close() {
        closed = true;
        wake();
        end.join();
    }

    /** Lets another thread take a turn, if one is due and nobody else is at it. Never blocks. */
    @Override
    public void attend(boolean idle) {
        if ((idle || woken || System.nanoTime() - turnedAt > BETWEEN_ASSISTS) && turning.tryLock()) {
            try {
                turn();
                assistedAt = turnedAt;
            } finally {
                turning.unlock();
            }
        }
    }

    /**
     * The thread takes over at once. Were it to finish its nap, the answer would be late, and find the other host
     * resting too.
     */
    @Override
    public void leave() {
        assistedAt = System.nanoTime() - STANDBY;
        if (standingBy) {
            LockSupport.unpark(thread);
        }
    }

    void wake() {
        woken = true;
        if (!standingBy) {
            LockSupport.unpark(thread);
        }
    }

    /** Only for the endpoint's thread. */
    PauseExcludingClock clock() {
        return clock;
    }

    void noteWork() {
        workedAt = System.nanoTime();
    }

    private Link add(Link link) {
        execute(() -> links.add(link));
        return link;
    }

    private void serve() {
        try (transport) {
            for (boolean open = true; open; ) {
                boolean busy;
                turning.lock();
                try {
                    busy = turn();
                    open = !closed;
                } finally {
                    turning.unlock();
                }
                if (open) {
                    rest(busy);
                }
            }
        } finally {
            end.complete(Optional.ofNullable(failure));
        }
    }

    /** Returns whether there may be more to do at once. */
    private boolean turn() {
        woken = false;
        turnedAt = System.nanoTime();
        try {
            return !closed && serveLinks(clock.now());
        } catch (RuntimeException | Error e) {
            failure = e;
            closed = true;
            links.forEach(link -> link.lose("cannot be reached, as this end's link failed: " + e));
            return false;
        }
    }

    private boolean serveLinks(long now) {
        runTasks();
        while (!alarms.isEmpty() && now - alarms.element().time >= 0) {
            alarms.remove().task.run();
        }
        links.removeIf(link -> !tend(link, now));
        return transport.poll(this::receive);
    }

    private void runTasks() {
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
    }

    private boolean tend(Link link, long now) {
        try {
            if (link.tend(transport, now)) {
                return true;
            }
        } catch (RuntimeException e) {
            link.lose("cannot be reached: " + e.getMessage());
        }
        link.handOver(filter);
        return false;
    }

    @SuppressWarnings("ThreadPriorityCheck") // the process that is about to answer may need this core
    private void rest(boolean busy) {
        long now = System.nanoTime();
        long idle = now - workedAt;
        if (now - assistedAt < STANDBY) {
            standingBy = true;
            LockSupport.parkNanos(this, STANDBY);
            standingBy = false;
        } else if (busy) {
            // On a loaded computer a yield costs a time slice, and a turn moves only a few datagrams.
            Thread.onSpinWait();
        } else if (idle < EAGER) {
            Thread.yield();
        } else {
            LockSupport.parkNanos(this, Math.min(idle / IDLE_FOR_EACH_NANO_OF_REST, LONGEST_REST));
        }
    }

    private void receive(byte[] bytes) {
        runTasks(); // the frame may be for a link that the one before it asked for
        DropCounts dropped = Frame.decode(bytes).map(this::route).orElse(DropCounts.UNREADABLE);
        if (!dropped.equals(DropCounts.NONE)) {
            drops = drops.plus(dropped);
        }
    }

    private DropCounts route(Frame frame) {
        for (Link link : links) {
            if (link.takes(frame.way())) {
                return link.accept(frame);
            }
        }
        return switch (filter.judge(frame)) {
            case HandshakeFilter.Dropped(DropCounts dropped) -> dropped;
            case HandshakeFilter.Greeting(UUID theirs, Address from) -> {
                if (welcome != null && links.size() < MOST_LINKS) {
                    links.add(new Link(this, key, UUID.randomUUID(), theirs, from, welcome.get()));
                    noteWork();
                }
                yield DropCounts.NONE;
            }
        };
    }
}
