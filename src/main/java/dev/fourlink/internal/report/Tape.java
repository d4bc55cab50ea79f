package dev.fourlink.internal.report;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.Channel;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.kernel.Run;
import dev.fourlink.internal.kernel.SpinLock;
import dev.fourlink.internal.kernel.Witness;
import dev.fourlink.internal.placing.ProcessGraph;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Records one run, in bounded memory: exact totals, a window of its steps, and its last steps. The lock guards everything, until the run is over. */
final class Tape extends SpinLock implements Witness {
    private static final int LAST_STEPS = 2000;

    /** A buffer that overwrites forgets values without telling us, so only this many are followed. */
    private static final int MOST_LETTERS_IF_LOSSY = 1024;

    final Run run;
    final Cast cast = new Cast();
    final Reel chosen;
    final Reel last = new Reel(new Window(0, Long.MAX_VALUE, LAST_STEPS), true);
    private final Map<Integer, Purpose> labels = new HashMap<>();
    private final Map<Integer, Long> waitingSince = new HashMap<>();
    private final Map<Channel, ArrayDeque<Deed.Letter>> buffers = new WeakHashMap<>();
    private long steps;

    Tape(Run run, Window window) {
        this.run = run;
        chosen = new Reel(window, false);
    }

    long steps() {
        return steps;
    }

    /** Under {@code check} there is no time, and a step's is its number. */
    boolean isTimed() {
        return !run.scheduler().isManual();
    }

    @Override
    public void declared(ProcessGraph graph) {
        cast.declare(run.declared(), graph);
    }

    @Override
    public void starts(Proc self) {
        record(self, Deed.Starts::new);
    }

    @Override
    public void ends(Proc self) {
        record(self, Deed.Ends::new);
    }

    @Override
    public void waits(Proc self, String operation, List<String> on, boolean timed) {
        record(self, who -> {
            waitingSince.put(who.id(), now());
            return new Deed.Waits(who, operation, on, timed);
        });
    }

    @Override
    public void fails(Proc self, Throwable cause) {
        record(self, who -> new Deed.Fails(who, cause));
    }

    @Override
    public void does(Proc self, String deed) {
        record(self, who -> new Deed.Does(who, deed));
    }

    /** A wait that a message ended has had its step. */
    @Override
    public void wakes(Proc self, boolean timeIsUp) {
        record(self, who -> waitingSince.remove(who.id()) == null ? null : new Deed.Wakes(who, timeIsUp));
    }

    @Override
    public void works(Proc self, long nanos) {
        record(self, who -> new Deed.Works(who, nanos));
    }

    @Override
    public void labels(Proc self, Purpose purpose) {
        record(self, who -> {
            labels.put(who.id(), purpose);
            return null;
        });
    }

    @Override
    public void passes(Proc writer, Proc reader, Channel channel, boolean held) {
        record(reader, who -> reads(who, letter(writer, held), channel, false, held));
    }

    @Override
    public void puts(Proc writer, Channel channel, boolean held) {
        record(writer, who -> {
            ArrayDeque<Deed.Letter> buffer = buffers.computeIfAbsent(channel, _ -> new ArrayDeque<>());
            buffer.add(letter(writer, held));
            if (buffer.size() > MOST_LETTERS_IF_LOSSY
                    && !Objects.requireNonNull(channel.store()).isQueue()) {
                buffer.remove();
            }
            return new Deed.Puts(who, buffer.getLast(), channel.name(), held);
        });
    }

    @Override
    public void takes(Proc reader, Channel channel) {
        record(reader, who -> {
            Deed.Letter put = buffers.getOrDefault(channel, new ArrayDeque<>(0)).poll();
            return put == null
                    ? null
                    : reads(
                            who,
                            new Deed.Letter(
                                    put.writer(), put.purpose(), Deed.Letter.safe(reader.message()), put.sentAt()),
                            channel,
                            true,
                            false);
        });
    }

    @Override
    public void guards(Proc transfer, String loop, int due) {
        record(transfer, who -> new Deed.Guards(who, loop, due));
    }

    @Override
    public void computed(int processor, Activity activity, @Nullable Proc process, long start, long end) {
        add(new Reel.Span(
                new Track.Processor(processor),
                activity,
                process == null ? null : cast.player(process).actor().name(),
                start,
                end));
    }

    @Override
    public void carried(int from, int to, int link, long start, long end) {
        add(new Reel.Span(new Track.Wire(from, to, link), Activity.LINK, null, start, end));
    }

    /** Only the virtual machine has spans, and it runs one process at a time. */
    private void add(Reel.Span span) {
        chosen.add(span);
        last.add(span);
    }

    private Deed.Letter letter(Proc writer, boolean held) {
        Cast.Player from = cast.player(writer);
        return new Deed.Letter(
                from,
                Objects.requireNonNullElse(labels.remove(from.id()), Purpose.JOB),
                Deed.Letter.safe(writer.message()),
                Objects.requireNonNullElse(held ? waitingSince.get(from.id()) : waitingSince.remove(from.id()), now()));
    }

    private Deed reads(Cast.Player who, Deed.Letter letter, Channel channel, boolean buffered, boolean held) {
        Cast.Edge edge = cast.edge(channel.name(), letter.writer().actor(), who.actor());
        edge.counts.merge(letter.purpose(), 1L, Long::sum);
        waitingSince.remove(who.id());
        return new Deed.Reads(who, letter, edge, buffered, held);
    }

    private long now() {
        return isTimed() ? run.scheduler().now() : steps;
    }

    /** Unwinding is no part of the story. */
    private void record(Proc self, Function<Cast.Player, @Nullable Deed> maker) {
        if (run.isStopping()) {
            return;
        }
        lock();
        try {
            Deed deed = maker.apply(cast.player(self));
            if (deed != null) {
                var step = new Deed.Dated(steps + 1, now(), deed);
                steps++;
                chosen.add(step);
                last.add(step);
            }
        } finally {
            unlock();
        }
    }
}
