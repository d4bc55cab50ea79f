package dev.fourlink.csp;

import dev.fourlink.internal.kernel.channel.PartnerGone;
import dev.fourlink.internal.kernel.channel.PromptAlt;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelOutput;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Waits until one of several things can be done, does it, and runs its handler, as Go's {@code select} does. The
 * selection and the transfer are one step: exactly one branch happens, and the others take and deliver nothing.
 *
 * <pre>{@code
 * var choice = new Choice()
 *         .onRead(orders, order -> book.add(order))
 *         .onRead(queries, query -> query.reply().write(book.size()))
 *         .onTimeout(Duration.ofSeconds(1), () -> book.clear());
 * while (choice.select()) {}
 * }</pre>
 *
 * <p>It works in a process, and in an outside thread if it has a channel among its branches. It belongs to one of them
 * at a time, and may be used again and again.
 */
public final class Choice {
    /** One thing that can be chosen. */
    private static class Branch {
        final Guard guard;
        final Runnable handler;

        @Nullable
        BooleanSupplier condition;

        @Nullable
        Runnable ifClosed;

        boolean closed;

        Branch(Guard guard, Runnable handler) {
            this.guard = guard;
            this.handler = handler;
        }

        /** It takes part in the coming selection. */
        void prepare() {}

        /** It has been selected. */
        void transfer() {}

        void handle() {
            handler.run();
        }

        /** The selection is over. */
        void forget() {}
    }

    private static final class Reading<T> extends Branch {
        private final AltingChannelInput<T> in;
        private final Consumer<? super T> consumer;
        private @Nullable T value;

        Reading(AltingChannelInput<T> in, Consumer<? super T> consumer) {
            super(in, () -> {});
            this.in = in;
            this.consumer = consumer;
        }

        @Override
        void transfer() {
            value = in.read();
        }

        @Override
        @SuppressWarnings("NullAway") // it is what was written
        void handle() {
            T read = value;
            value = null;
            consumer.accept(read);
        }
    }

    private static final class Writing<T> extends Branch {
        private final AltingChannelOutput<T> out;
        private final Supplier<? extends T> supplier;
        private @Nullable T value;

        Writing(AltingChannelOutput<T> out, Supplier<? extends T> supplier, Runnable handler) {
            super(out, handler);
            this.out = out;
            this.supplier = supplier;
        }

        @Override
        void prepare() {
            value = supplier.get();
            if (value == null) {
                throw new NullPointerException("a Choice cannot write null; guard that branch with when()");
            }
        }

        @Override
        @SuppressWarnings("NullAway") // it has been prepared
        void transfer() {
            out.write(value);
        }

        @Override
        void forget() {
            value = null;
        }
    }

    private final List<Branch> branches = new ArrayList<>();
    private @Nullable Runnable otherwise;
    private @Nullable PromptAlt alt;
    private int favourite;

    /** Whether a selection has returned false with every channel closed. */
    private boolean saidAllClosed;

    /** A choice with no branches yet. */
    public Choice() {}

    /** Adds a branch that reads a value, and gives it to the handler. It drops out when its channel closes. */
    public <T> Choice onRead(AltingChannelInput<T> in, Consumer<? super T> handler) {
        return add(new Reading<>(in, Objects.requireNonNull(handler)));
    }

    /**
     * Adds a branch that writes a value, and then runs the handler. If its channel is closed, the selection throws
     * {@link ChannelClosedException}, unless the branch has an {@link #ifClosed} handler.
     *
     * @param value is asked before every selection that the branch takes part in, whether or not it is chosen; so to
     *     send from a queue, peek here and remove in the handler
     */
    public <T> Choice onWrite(AltingChannelOutput<T> out, Supplier<? extends T> value, Runnable handler) {
        return add(new Writing<>(out, Objects.requireNonNull(value), Objects.requireNonNull(handler)));
    }

    /** Adds a branch that is chosen if no other has been, this long after the selection began. */
    public Choice onTimeout(Duration limit, Runnable handler) {
        return add(new Branch(new Timer().setTimeout(limit), Objects.requireNonNull(handler)));
    }

    /** Adds a branch that is chosen when this timer is ready. The caller may set it between selections. */
    public Choice onTimer(Timer timer, Runnable handler) {
        return add(new Branch(timer, Objects.requireNonNull(handler)));
    }

    /** Makes a selection run this handler, in place of waiting, if no branch is ready. */
    public Choice otherwise(Runnable handler) {
        otherwise = Objects.requireNonNull(handler);
        alt = null;
        return this;
    }

    /** Lets the branch that was added last take part only while this holds. It is asked before each selection. */
    public Choice when(BooleanSupplier condition) {
        last("when").condition = Objects.requireNonNull(condition);
        return this;
    }

    /**
     * Gives the read or write that was added last a handler for the closing of its channel. That runs once, in place of
     * the usual one, and the branch then drops out.
     */
    public Choice ifClosed(Runnable handler) {
        Branch branch = last("ifClosed");
        if (!(branch instanceof Reading || branch instanceof Writing)) {
            throw new IllegalStateException("ifClosed() must follow onRead() or onWrite()");
        }
        branch.ifClosed = Objects.requireNonNull(handler);
        return this;
    }

    /**
     * Waits for a branch, and runs it. Of those that are ready, the one that was chosen last comes last, so none
     * starves.
     *
     * @return false, with nothing done, if it has channels but none is left to wait for: every read has closed, and
     *     every write has closed or has a false condition
     * @throws ChannelClosedException if it is called again after it has returned false with every channel closed
     */
    public boolean select() {
        return choose(favourite);
    }

    /** As {@link #select}, but of the branches that are ready it takes the one that was added first. */
    public boolean priSelect() {
        return choose(0);
    }

    private boolean choose(int first) {
        int count = branches.size();
        var enabled = new boolean[count];
        for (int i = 0; i < count; i++) {
            Branch branch = branches.get(i);
            enabled[i] = !branch.closed && (branch.condition == null || branch.condition.getAsBoolean());
            if (enabled[i]) {
                branch.prepare();
            }
        }
        for (boolean again = false; hasWork(enabled); again = true) {
            int chosen = alt().select(enabled, first, again);
            if (chosen == count) {
                forget();
                Objects.requireNonNull(otherwise).run();
                return true;
            }
            Branch branch = branches.get(chosen);
            try {
                branch.transfer();
            } catch (PartnerGone gone) {
                continue;
            } catch (ChannelClosedException closed) {
                if (branch.ifClosed == null && branch instanceof Writing) {
                    throw closed;
                }
                branch.closed = true;
                enabled[chosen] = false;
                if (branch.ifClosed == null) {
                    continue;
                }
                forget();
                branch.ifClosed.run();
                return true;
            }
            favourite = chosen + 1 == count ? 0 : chosen + 1;
            forget();
            branch.handle();
            return true;
        }
        return false;
    }

    /** A loop that ignores the result of a selection must not spin for ever, so it is told only once. */
    private boolean hasWork(boolean[] enabled) {
        boolean anyChannel = false;
        boolean anyOpen = false;
        for (int i = 0; i < branches.size(); i++) {
            Branch branch = branches.get(i);
            if (branch instanceof Reading ? !branch.closed : branch instanceof Writing && enabled[i]) {
                return true;
            }
            anyChannel |= branch instanceof Reading || branch instanceof Writing;
            anyOpen |= branch instanceof Writing && !branch.closed;
        }
        if (anyChannel && !anyOpen && saidAllClosed) {
            throw alt().allClosed();
        }
        saidAllClosed = anyChannel && !anyOpen;
        return !anyChannel;
    }

    private PromptAlt alt() {
        PromptAlt made = alt;
        if (made == null) {
            var guards = new Guard[branches.size()];
            for (int i = 0; i < guards.length; i++) {
                guards[i] = branches.get(i).guard;
            }
            made = new PromptAlt(guards, otherwise != null);
            alt = made;
        }
        return made;
    }

    private void forget() {
        for (int i = 0; i < branches.size(); i++) {
            branches.get(i).forget();
        }
    }

    private Choice add(Branch branch) {
        branches.add(branch);
        alt = null;
        return this;
    }

    private Branch last(String method) {
        if (branches.isEmpty()) {
            throw new IllegalStateException(method + "() must follow the branch that it is for");
        }
        return branches.get(branches.size() - 1);
    }
}
