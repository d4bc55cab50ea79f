package dev.fourlink.internal.protocol.recovery;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.Proc;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Event;
import dev.fourlink.internal.protocol.recovery.Recovery.Idle;
import dev.fourlink.internal.protocol.recovery.Recovery.Letter;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jcsp.lang.CSProcess;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelOutput;

/**
 * The paper's central process. When all of system X is idle and no message is on its way, it fires whoever holds the earliest event. When nobody holds any, it fires
 * them all, so that they close their lines, and ends.
 */
final class Controller implements CSProcess {
    private record Line(int from, int to) {}

    private final Engine engine;
    private final ChannelInput<Idle> idles;
    private final Map<Integer, ChannelOutput<Letter>> fires;

    /** Each idle participant's conditional next event. */
    private final Map<Integer, Event> idle = new HashMap<>();

    /** The paper's array B, without its zeros: messages sent less messages received. */
    private final Map<Line, Integer> inTransit = new HashMap<>();

    Controller(Engine engine, ChannelInput<Idle> idles, Map<Integer, ChannelOutput<Letter>> fires) {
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
            idle.put(news.from(), news.next());
            news.sent().forEach((target, count) -> count(new Line(news.from(), target), count));
            news.received().forEach((sender, count) -> count(new Line(sender, news.from()), -count));
            if (idle.size() == fires.size() && inTransit.isEmpty()) {
                fired = Collections.min(idle.values());
                fire(fired);
            }
        }
    }

    private void count(Line line, int change) {
        if (inTransit.merge(line, change, Integer::sum) == 0) {
            inTransit.remove(line);
        }
    }

    private void fire(Event earliest) {
        fires.forEach((node, out) -> {
            if (idle.remove(node, earliest)) {
                engine.messages().countControl(engine.costs().control());
                out.write(new Letter(Letter.CONTROLLER, earliest));
            }
        });
    }
}
