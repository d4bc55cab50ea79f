package dev.fourlink.internal.kernel;

import org.jcsp.lang.FourlinkBridge;

/**
 * A channel as seen from a host that is not its {@link Home}: each operation is an errand.
 *
 * <p>An output guard cannot know from here whether it is ready. So its ALT first gives up all its guards, and then asks. After a refusal it asks no more until
 * the home sends a {@link #hint}. The channel's lock guards {@link #refused} and the output end's ALT.
 */
public final class Away {
    private final Channel channel;
    private final Errand.Courier courier;
    private final boolean endless;
    private boolean refused;
    private volatile int poison;

    /** Call before the run starts. */
    public Away(Channel channel, Errand.Courier courier) {
        this.channel = channel;
        this.courier = courier;
        Store store = channel.store();
        endless = store != null && store.isEndless();
        channel.away = this;
    }

    /** A reader has come, or there is room, so an ALT may ask again. */
    public void hint() {
        channel.lock();
        refused = false;
        Selection waiting = channel.output().alt;
        if (waiting != null) {
            waiting.claim();
        }
        channel.unlock();
    }

    /** The channel has been poisoned. Only a deposit needs telling, as it gets no answer. */
    public void poisoned(int strength) {
        poison = strength;
    }

    void write(Proc self) {
        var errand = new Errand(
                endless ? Errand.Kind.DEPOSIT : Errand.Kind.WRITE, self.item == Channel.AN_INT ? 1 : 0, self.message());
        self.item = null;
        if (!endless) {
            ask(self, channel.output(), errand);
        } else if (poison > 0) {
            throw FourlinkBridge.poison(poison);
        } else {
            courier.send(self, errand, _ -> {});
        }
    }

    void read(Proc self) {
        Errand.Answer answer =
                ask(self, channel.input(), Errand.of(self.extended ? Errand.Kind.START_READ : Errand.Kind.READ, 0));
        self.hold(answer.item(), answer.number() == 1);
    }

    boolean endRead(Proc self) {
        return isDone(self, channel.input(), Errand.Kind.END_READ, 0);
    }

    boolean pending(Proc self, End end) {
        return isDone(self, end, end.isInput() ? Errand.Kind.POLL_INPUT : Errand.Kind.POLL_OUTPUT, 0);
    }

    void poison(Proc self, End end, int strength) {
        isDone(self, end, end.isInput() ? Errand.Kind.POISON_INPUT : Errand.Kind.POISON_OUTPUT, strength);
    }

    /** It never says that the guard is ready, so that the ALT goes on to enable the rest, which it needs if it is refused. */
    boolean enable(Selection selection) {
        channel.lock();
        channel.output().alt = selection;
        if (!refused) {
            selection.claim();
        }
        channel.unlock();
        return false;
    }

    boolean disable() {
        channel.lock();
        channel.output().alt = null;
        boolean worthAsking = !refused;
        channel.unlock();
        return worthAsking;
    }

    boolean confirm(Proc self) {
        return endless
                || Call.make(self, courier, Errand.of(Errand.Kind.COURT, 0), channel.output(), this::noteRefusal)
                                .verdict()
                        == Errand.Verdict.DONE;
    }

    private void noteRefusal(Errand.Answer answer) {
        channel.lock();
        refused = answer.verdict() != Errand.Verdict.DONE;
        channel.unlock();
    }

    private boolean isDone(Proc self, End end, Errand.Kind kind, int number) {
        return ask(self, end, Errand.of(kind, number)).verdict() == Errand.Verdict.DONE;
    }

    private Errand.Answer ask(Proc self, End end, Errand errand) {
        Errand.Answer answer = Call.make(self, courier, errand, end, _ -> {});
        if (answer.verdict() == Errand.Verdict.POISONED) {
            throw FourlinkBridge.poison(answer.number());
        }
        return answer;
    }
}
