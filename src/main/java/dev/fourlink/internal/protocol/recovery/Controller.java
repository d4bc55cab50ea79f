package dev.fourlink.internal.protocol.recovery;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.engine.event.Event;
import dev.fourlink.internal.engine.run.SimulationRun;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.protocol.recovery.Recovery.Idle;
import dev.fourlink.internal.protocol.recovery.Recovery.Message;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/**
 * The paper's central process. When all of system X is idle and no message is on its way, it fires whoever holds the
 * earliest event. When nobody holds any, it fires them all, so that they close their lines, and ends.
 */
final class Controller implements CSProcess {
    private record Line(int from, int to) {}

    /** A participant that is idle, and its conditional next event. */
    private record Waiting(int node, Event next) {}

    private final SimulationRun engine;
    private final ChannelInput<Idle> idles;
    private final Map<Integer, ChannelOutput<Message>> fires;

    private final Map<Integer, Waiting> idle = new HashMap<>();

    /** The same, with the earliest event first. */
    private final NavigableSet<Waiting> inOrder =
            new TreeSet<>(Comparator.comparing(Waiting::next).thenComparingInt(Waiting::node));

    /** The paper's array B, without its zeros: messages sent less messages received. */
    private final Map<Line, Integer> inTransit = new HashMap<>();

    Controller(SimulationRun engine, ChannelInput<Idle> idles, Map<Integer, ChannelOutput<Message>> fires) {
        this.engine = engine;
        this.idles = idles;
        this.fires = fires;
    }

    @Override
    public void run() {
        Proc self = Proc.current("the controller");
        for (Event fired = Event.BEGINNING; fired != Event.END; ) {
            Idle news = idles.read();
            self.account(Activity.PROTOCOL, engine.costs().check());
            var waiting = new Waiting(news.from(), news.next());
            Optional.ofNullable(idle.put(news.from(), waiting)).ifPresent(inOrder::remove);
            inOrder.add(waiting);
            news.sent().forEach((target, count) -> count(new Line(news.from(), target), count));
            news.received().forEach((sender, count) -> count(new Line(sender, news.from()), -count));
            if (idle.size() == fires.size() && inTransit.isEmpty()) {
                Waiting earliest = inOrder.removeFirst();
                idle.remove(earliest.node);
                fired = earliest.next;
                fire(fired == Event.END ? fires.keySet() : Set.of(earliest.node), fired);
            }
        }
    }

    private void count(Line line, int change) {
        if (inTransit.merge(line, change, Integer::sum) == 0) {
            inTransit.remove(line);
        }
    }

    private void fire(Set<Integer> nodes, Event earliest) {
        for (int node : nodes) {
            engine.messages().countControl(engine.costs().control());
            Objects.requireNonNull(fires.get(node)).write(new Message(Message.CONTROLLER, earliest));
        }
    }
}
