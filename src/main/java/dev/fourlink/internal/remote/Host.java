package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.DropCounts;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.SharedKey;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Serves as one host of runs across machines, one run at a time. */
public final class Host implements AutoCloseable {
    /** Begins the line in which a host says where it listens. */
    public static final String ANNOUNCEMENT = "Serving on ";

    private final Function<HostWorkloadSpec, HostWorkload> loader;
    private final Consumer<String> log;
    private final Semaphore turn = new Semaphore(1, true);
    private final Endpoint endpoint;

    /**
     * Starts to listen, with the driver's files in this folder.
     *
     * @param loader throws {@link BadInputException} if it does not have what a task names
     * @throws BadInputException if the address is not loopback and there is no key
     */
    public Host(
            Address address,
            Optional<SharedKey> key,
            Path folder,
            Function<HostWorkloadSpec, HostWorkload> loader,
            Consumer<String> log) {
        this.loader = loader;
        this.log = log;
        if (key.isEmpty() && !address.isLoopback()) {
            throw new BadInputException(
                    "a host on " + address.name() + " can be reached from other computers, so it needs --key FILE");
        }
        if (address.isOwnNameOnLoopback()) {
            log.accept("warning: " + address.name() + " is " + address.ip()
                    + " on this computer, so no other can reach this host; --bind 0.0.0.0 lets them");
        }
        endpoint = new Endpoint(address, key.orElse(SharedKey.NONE), folder, () -> new CoordinatorSession(this));
    }

    public Address address() {
        return endpoint.address();
    }

    /**
     * Blocks until the caller is interrupted. Meanwhile it logs the count of dropped frames whenever that has grown.
     */
    public void serve() {
        for (DropCounts told = DropCounts.NONE; ; ) {
            try {
                endpoint.end().get(1, TimeUnit.SECONDS).ifPresent(broken -> {
                    throw new IllegalStateException("the host's link failed", broken);
                });
                return;
            } catch (TimeoutException e) {
                if (!endpoint.drops().equals(told)) {
                    told = endpoint.drops();
                    log(told.toString());
                }
            } catch (InterruptedException | ExecutionException e) {
                return;
            }
        }
    }

    @Override
    public void close() {
        endpoint.close();
    }

    Endpoint endpoint() {
        return endpoint;
    }

    HostWorkload load(HostWorkloadSpec task) {
        return loader.apply(task);
    }

    void log(String line) {
        log.accept(line);
    }

    /**
     * Does the work when no other run is going on, unless that takes longer than this. It waits a second at a time, so
     * that a pause of this JVM uses up only one.
     */
    <T> Optional<T> alone(Duration patience, Supplier<T> work) {
        try {
            for (long waited = 1; !turn.tryAcquire(1, TimeUnit.SECONDS); waited++) {
                if (waited >= patience.toSeconds()) {
                    return Optional.empty();
                }
            }
        } catch (InterruptedException e) {
            return Optional.empty();
        }
        try {
            return Optional.of(work.get());
        } finally {
            turn.release();
        }
    }
}
