package plain;

import java.util.ArrayList;
import java.util.List;
import org.jcsp.lang.Alternative;
import org.jcsp.lang.AltingBarrier;
import org.jcsp.lang.Barrier;
import org.jcsp.lang.Bucket;
import org.jcsp.lang.CSTimer;
import org.jcsp.lang.Channel;
import org.jcsp.lang.Guard;
import org.jcsp.lang.InlineAlternative;
import org.jcsp.lang.One2OneChannel;
import org.jcsp.lang.One2OneChannelSymmetric;
import org.jcsp.lang.One2OneChannelSymmetricInt;
import org.jcsp.lang.Skip;
import org.jcsp.lang.Stop;

/** Alternatives that wait: inline ones, and those on symmetric channels and barriers. */
@SuppressWarnings("deprecation") // such methods must work too
final class Choices {
    private Choices() {}

    static Object inlineAlternatives() {
        One2OneChannel<String> late = Channel.one2one();
        var timer = new CSTimer();
        var inner = new InlineAlternative(new Guard[] {Channel.one2one().in(), late.in()});
        var inline = new InlineAlternative(new Guard[] {new Stop(), inner, timer}, InlineAlternative.MODE_PRI);
        var outer = new Alternative(new Guard[] {Channel.one2one().in(), inline});
        timer.set(timer.read() + 30);
        var seen = new ArrayList<Object>(
                List.of(outer.priSelect(), inline.getSelected(), timer.getAlarm() - timer.read() < 10));
        inline.setPreconditions(new boolean[] {true, true, false});
        Probe chooser = Probe.waiting(() -> outer.priSelect() + " " + inline.getSelected() + " " + inner.getSelected()
                + late.in().read());
        late.out().write(" late");
        seen.add(chooser.result());
        var alone = new InlineAlternative(new Guard[] {new Skip(), new Skip()});
        seen.addAll(List.of(
                alone.select(),
                alone.fairSelect(),
                alone.priSelect(),
                Probe.outcome(() -> outer.select(new boolean[1]))));
        return seen;
    }

    static Object symmetricEnds() {
        One2OneChannelSymmetric<String> objects = Channel.one2oneSymmetric();
        One2OneChannelSymmetricInt ints = Channel.one2oneSymmetricInt();
        var seen = new ArrayList<Object>();
        var in = objects.in();
        var out = objects.out();
        var intIn = ints.in();
        var intOut = ints.out();
        Probe.together(
                () -> {
                    while (!out.pending()) {
                        out.poison(1);
                    }
                    out.write("polled");
                    out.write("extended");
                    while (!intOut.pending()) {
                        intOut.poison(1);
                    }
                    intOut.write(3);
                    intOut.write(4);
                },
                () -> {
                    seen.addAll(List.of(in.read(), in.startRead(), Probe.outcomeOf(in::endRead), intIn.read()));
                    while (!intIn.pending()) {
                        intIn.poison(1);
                    }
                    seen.add(intIn.read());
                });
        return seen;
    }

    static Object altingBarrierThatGrowsAndShrinks() {
        AltingBarrier own = AltingBarrier.create();
        AltingBarrier[] more = own.expand(2);
        AltingBarrier one = own.expand();
        AltingBarrier[] copies = more.clone();
        var seen = new ArrayList<Object>(List.of(own.poll(0)));
        Probe.together(
                copies[0]::sync,
                copies[1]::sync,
                () -> {
                    one.mark();
                    one.sync();
                },
                own::sync);
        one.mark();
        one.contract();
        own.contract(new AltingBarrier[] {more[1], more[0]});
        seen.add(own.poll(0));
        AltingBarrier second = own.expand();
        second.resign();
        seen.addAll(List.of(
                own.poll(0),
                Probe.outcomeOf(second::resign),
                Probe.outcomeOf(second::mark),
                Probe.outcome(second::expand)));
        second.enroll();
        seen.addAll(List.of(own.poll(0), Probe.outcomeOf(second::enroll), Probe.outcome(() -> own.expand(0))));
        second.resign();
        second.reset();
        Probe other = Probe.waitingTo(second::sync);
        own.resign();
        seen.add(other.result());
        return seen;
    }

    static Object barriers() {
        var barrier = new Barrier(3);
        barrier.reset(2);
        Probe waiter = Probe.waitingTo(barrier::sync);
        barrier.resign();
        Bucket bucket = Bucket.create(2)[1];
        Probe fallen = Probe.waitingTo(bucket::fallInto);
        return List.of(
                waiter.result(),
                Probe.outcomeOf(barrier::sync),
                Probe.outcomeOf(() -> barrier.reset(-1)),
                Probe.outcomeOf(new Barrier()::sync),
                Probe.outcomeOf(new Barrier()::resign),
                bucket.flush(),
                fallen.result(),
                bucket.flush());
    }
}
