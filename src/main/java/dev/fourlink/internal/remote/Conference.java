package dev.fourlink.internal.remote;

import dev.fourlink.internal.kernel.Ending;
import dev.fourlink.internal.kernel.Stalled;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.Endpoint;
import dev.fourlink.internal.link.Link;
import dev.fourlink.internal.wire.MalformedException;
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
 * The coordinator's links to all the hosts, for one attempt at a run. While it waits for anything it deals with the notes that need no asking for. Every wait
 * throws {@link HostLostException} if a host is lost. One thread uses it.
 */
final class Conference implements AutoCloseable {
    /**
     * What is known of one host, or of the link to it, in the order in which it became known. A note is decoded only
     * when it is handled, as a large one would keep the endpoint's thread from its heartbeats.
     */
    private record News(int host, Supplier<Optional<Note>> note) {}

    private final List<Address> addresses;
    private final Consumer<Note> byProducts;
    private final BlockingQueue<News> news = new LinkedBlockingQueue<>();
    private final List<Link> links = new ArrayList<>();
    private final BitSet open = new BitSet();
    private final BitSet idle = new BitSet();
    private final BitSet lost = new BitSet();
    private final Map<Integer, Note> answers = new HashMap<>();
    private final SequencedMap<Integer, Note.Done> done = new LinkedHashMap<>();

    /** Whether the hosts have been given their work, and so will say when they are done. */
    private boolean engaged;

    private List<Stalled> sighting = List.of();

    /** {@code byProducts} gets what the hosts print, save and report. */
    Conference(Endpoint endpoint, Hosts hosts, List<Address> addresses, Consumer<Note> byProducts) {
        this.addresses = addresses;
        this.byProducts = byProducts;
        addresses.forEach(address -> links.add(endpoint.greet(address, listener(links.size()))));
        hosts.watch((host, how) -> news.add(new News(host, () -> Optional.of(new Note.Lost(host, how)))));
    }

    String name(int host) {
        return "host " + host + " (" + addresses.get(host) + ")";
    }

    /** Waits for every host to answer its greeting. */
    List<Note.Peer> assemble() throws InterruptedException {
        while (open.cardinality() < links.size()) {
            handle(news.take());
        }
        return links.stream()
                .map(link -> new Note.Peer(link.address(), link.theirTicket()))
                .toList();
    }

    void tell(Note note) {
        links.forEach(note::sendOn);
    }

    /** Sends each host its question, and returns their answers in order; or nothing, if a host is done first. */
    <T extends Note> Optional<List<T>> ask(IntFunction<Note> question, Class<T> answer) throws InterruptedException {
        engaged = true;
        answers.clear();
        IntStream.range(0, links.size()).forEach(host -> question.apply(host).sendOn(links.get(host)));
        while (answers.size() < links.size() && done.isEmpty()) {
            handle(news.take());
        }
        return done.isEmpty()
                ? Optional.of(IntStream.range(0, links.size())
                        .mapToObj(answers::get)
                        .map(answer::cast)
                        .toList())
                : Optional.empty();
    }

    /** Waits for this long, or until a host is done, or all are idle. Returns whether all have ended their essential processes. */
    boolean awaitCompletion(long nanos) throws InterruptedException {
        long deadline = System.nanoTime() + nanos;
        while (done.isEmpty() && idle.cardinality() < links.size()) {
            News next = news.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (next != null) {
                handle(next);
            }
            if (System.nanoTime() - deadline >= 0) {
                return false;
            }
        }
        return ask(_ -> new Note.Recount(), Note.Complete.class).isPresent() && idle.cardinality() == links.size();
    }

    /** The processes of a deadlock within one host, if there is one. */
    List<Stalled> sighting() {
        return sighting;
    }

    /** The hosts that are done, in the order in which they said so. */
    SequencedMap<Integer, Note.Done> done() {
        return done;
    }

    /** Stops the run, and waits until every host that can be heard has unwound. The caller's interrupt is kept for later. */
    void adjourn(boolean finished) {
        tell(new Note.Stop(finished));
        boolean interrupted = false;
        while (engaged
                && IntStream.range(0, links.size()).anyMatch(host -> !done.containsKey(host) && !lost.get(host))) {
            try {
                handle(news.take());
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

    private void handle(News item) {
        int host = item.host;
        Optional<Note> note = item.note.get();
        switch (note.orElse(null)) {
            case null -> open.set(host);
            case Note.Lost(int other, String why)
            when other == host -> {
                lost.set(host);
                throw new HostLostException(host, name(host) + " " + why, open.cardinality() == links.size());
            }
            case Note.Lost(int other, String why) -> {
                if (done.isEmpty()) {
                    // Whoever notices first, a host that nobody hears is not the trouble of one link.
                    String witness = links.get(other).isFading() ? " " : ", as " + name(host) + " sees it, ";
                    throw new HostLostException(other, name(other) + witness + why, true);
                }
            }
            case Note.Proposal(Ending.Deadlocked(List<Stalled> stuck)) -> sighting = stuck;
            case Note.Proposal _ -> idle.set(host);
            case Note.Done last -> done.put(host, last);
            case Note.Complete complete -> {
                idle.set(host, complete.still());
                answers.put(host, complete);
            }
            case Note.Printed _, Note.Entries _ -> {
                byProducts.accept(note.orElseThrow());
                new Note.Taken().sendOn(links.get(host));
            }
            case Note.Progress _, Note.Saved _ -> byProducts.accept(note.orElseThrow());
            case Note answer -> answers.put(host, answer);
        }
    }

    private static Note decode(int host, byte[] message) {
        try {
            return Note.decode(message);
        } catch (MalformedException e) {
            return new Note.Lost(host, Link.unreadable(e));
        }
    }

    private Link.Listener listener(int host) {
        return new Link.Listener() {
            @Override
            public void opened(Link link) {
                news.add(new News(host, Optional::empty));
            }

            @Override
            public void received(Link link, byte[] message) {
                news.add(new News(host, () -> Optional.of(decode(host, message))));
            }

            @Override
            public void lost(Link link, String why) {
                news.add(new News(host, () -> Optional.of(new Note.Lost(host, why))));
            }
        };
    }
}
