package dev.fourlink.internal.remote;

import dev.fourlink.internal.codec.MalformedException;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.StuckProcess;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.Link;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The coordinator's links to all the hosts, for one attempt at a run. While it waits for anything it deals with the
 * messages that need no asking for. Every wait throws {@link HostLostException} if a host is lost. One thread uses it.
 */
final class HostConnections implements AutoCloseable {
    /**
     * What is known of one host, or of the link to it, in the order in which it became known. A note is decoded only
     * when it is handled, as a large one would keep the endpoint's thread from its heartbeats.
     */
    private record Received(int host, Supplier<Optional<HostMessage>> message) {}

    private final List<Address> addresses;
    private final Consumer<HostMessage> byProducts;
    private final BlockingQueue<Received> received = new LinkedBlockingQueue<>();
    private final List<Link> links = new ArrayList<>();
    private final BitSet open = new BitSet();
    private final BitSet idle = new BitSet();
    private final BitSet lost = new BitSet();
    private final Map<Integer, HostMessage> answers = new HashMap<>();
    private final SequencedMap<Integer, HostMessage.Done> done = new LinkedHashMap<>();

    /** Whether the hosts have been given their work, and so will say when they are done. */
    private boolean engaged;

    private List<StuckProcess> sighting = List.of();

    /** {@code byProducts} gets what the hosts print, save and report. */
    HostConnections(Endpoint endpoint, Hosts hosts, List<Address> addresses, Consumer<HostMessage> byProducts) {
        this.addresses = addresses;
        this.byProducts = byProducts;
        addresses.forEach(address -> links.add(endpoint.greet(address, listener(links.size()))));
        hosts.watch((host, how) ->
                received.add(new Received(host, () -> Optional.of(new HostMessage.Lost(host, how)))));
    }

    String name(int host) {
        return "host " + host + " (" + addresses.get(host) + ")";
    }

    /** Waits for every host to answer its greeting. */
    List<HostMessage.Peer> assemble() throws InterruptedException {
        while (open.cardinality() < links.size()) {
            handle(received.take());
        }
        return links.stream()
                .map(link -> new HostMessage.Peer(link.address(), link.theirTicket()))
                .toList();
    }

    void tell(HostMessage message) {
        links.forEach(message::sendOn);
    }

    /** Sends each host its question, and returns their answers in order; or nothing, if a host is done first. */
    <T extends HostMessage> Optional<List<T>> ask(IntFunction<HostMessage> question, Class<T> answer)
            throws InterruptedException {
        engaged = true;
        answers.clear();
        IntStream.range(0, links.size()).forEach(host -> question.apply(host).sendOn(links.get(host)));
        while (answers.size() < links.size() && done.isEmpty()) {
            handle(received.take());
        }
        return done.isEmpty()
                ? Optional.of(IntStream.range(0, links.size())
                        .mapToObj(answers::get)
                        .map(answer::cast)
                        .toList())
                : Optional.empty();
    }

    /**
     * Waits for this long, or until a host is done, or all are idle. Returns whether all have ended their essential
     * processes.
     */
    boolean awaitCompletion(long nanos) throws InterruptedException {
        long deadline = System.nanoTime() + nanos;
        while (done.isEmpty() && idle.cardinality() < links.size()) {
            Received next = received.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (next != null) {
                handle(next);
            }
            if (System.nanoTime() - deadline >= 0) {
                return false;
            }
        }
        return ask(_ -> new HostMessage.Recount(), HostMessage.Complete.class).isPresent()
                && idle.cardinality() == links.size();
    }

    /** The processes of a deadlock within one host, if there is one. */
    List<StuckProcess> sighting() {
        return sighting;
    }

    /** The hosts that are done, in the order in which they said so. */
    SequencedMap<Integer, HostMessage.Done> done() {
        return done;
    }

    /**
     * Stops the run, and waits until every host that can be heard has unwound. The caller's interrupt is kept for
     * later.
     */
    void adjourn(boolean finished) {
        tell(new HostMessage.Stop(finished));
        boolean interrupted = false;
        while (engaged
                && IntStream.range(0, links.size()).anyMatch(host -> !done.containsKey(host) && !lost.get(host))) {
            try {
                handle(received.take());
            } catch (InterruptedException e) {
                interrupted = true;
            } catch (HostLostException e) {
                if (finished && !done.containsKey(e.host())) {
                    throw e;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        links.forEach(Link::close);
    }

    private void handle(Received item) {
        int host = item.host;
        Optional<HostMessage> message = item.message.get();
        switch (message.orElse(null)) {
            case null -> open.set(host);
            case HostMessage.Lost(int other, String why)
            when other == host -> {
                lost.set(host);
                throw new HostLostException(host, name(host) + " " + why, open.cardinality() == links.size());
            }
            case HostMessage.Lost(int other, String why) -> {
                if (done.isEmpty()) {
                    // Whoever notices first, a host that nobody hears is not the trouble of one link.
                    String witness = links.get(other).isFading() ? " " : ", as " + name(host) + " sees it, ";
                    throw new HostLostException(other, name(other) + witness + why, true);
                }
            }
            case HostMessage.Proposal(RunEnding.Deadlocked(List<StuckProcess> stuck)) -> sighting = stuck;
            case HostMessage.Proposal _ -> idle.set(host);
            case HostMessage.Done last -> done.put(host, last);
            case HostMessage.Complete complete -> {
                idle.set(host, complete.still());
                answers.put(host, complete);
            }
            case HostMessage.Printed _, HostMessage.Entries _ -> {
                byProducts.accept(message.orElseThrow());
                new HostMessage.Taken().sendOn(links.get(host));
            }
            case HostMessage.Progress _, HostMessage.Saved _ -> byProducts.accept(message.orElseThrow());
            case HostMessage answer -> answers.put(host, answer);
        }
    }

    private static HostMessage decode(int host, byte[] message) {
        try {
            return HostMessage.decode(message);
        } catch (MalformedException e) {
            return new HostMessage.Lost(host, Link.unreadable(e));
        }
    }

    private Link.Listener listener(int host) {
        return new Link.Listener() {
            @Override
            public void opened(Link link) {
                received.add(new Received(host, Optional::empty));
            }

            @Override
            public void received(Link link, byte[] message) {
                received.add(new Received(host, () -> Optional.of(decode(host, message))));
            }

            @Override
            public void lost(Link link, String why) {
                received.add(new Received(host, () -> Optional.of(new HostMessage.Lost(host, why))));
            }
        };
    }
}
