package org.jcsp.lang;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import org.jspecify.annotations.NullMarked;
import org.jspecify.annotations.Nullable;

/**
 * Not API. JCSP's guard protocol is package-private, so this one class stands in JCSP's package to open it to the
 * kernel.
 */
@NullMarked
public final class FourlinkBridge {
    private static final VarHandle GUARDS = field("guard", Guard[].class);
    private static final VarHandle SELECTED = field("selected", int.class);
    private static final VarHandle HAS_TIMEOUT = field("timeout", boolean.class);
    private static final VarHandle TIMEOUT = field("msecs", long.class);

    private FourlinkBridge() {}

    /** Whether the agent, or the launcher, has put JCSP's own classes on the kernel. */
    public static boolean isJcspRewritten() {
        return Arrays.stream(Alternative.class.getDeclaredFields())
                .anyMatch(field -> field.getName().startsWith("fourlink$"));
    }

    /** The kernel's side of a guard. */
    public interface Hook {
        boolean enableIn(Alternative alternative);

        boolean disableIn();
    }

    /** A guard that is not a channel end. */
    public abstract static class Plain extends Guard {
        private final Hook hook;

        protected Plain(Hook hook) {
            this.hook = hook;
        }

        @Override
        final boolean enable(Alternative alternative) {
            return hook.enableIn(alternative);
        }

        @Override
        final boolean disable() {
            return hook.disableIn();
        }
    }

    /** An input end. */
    public abstract static class Input<T> extends AltingChannelInput<T> {
        private final Hook hook;

        protected Input(Hook hook) {
            this.hook = hook;
        }

        @Override
        final boolean enable(Alternative alternative) {
            return hook.enableIn(alternative);
        }

        @Override
        final boolean disable() {
            return hook.disableIn();
        }
    }

    /** An output end. */
    public abstract static class Output<T> extends AltingChannelOutput<T> {
        private final Hook hook;

        protected Output(Hook hook) {
            this.hook = hook;
        }

        @Override
        final boolean enable(Alternative alternative) {
            return hook.enableIn(alternative);
        }

        @Override
        final boolean disable() {
            return hook.disableIn();
        }
    }

    /** An input end for ints. */
    public abstract static class IntInput extends AltingChannelInputInt {
        private final Hook hook;

        protected IntInput(Hook hook) {
            this.hook = hook;
        }

        @Override
        final boolean enable(Alternative alternative) {
            return hook.enableIn(alternative);
        }

        @Override
        final boolean disable() {
            return hook.disableIn();
        }
    }

    /** An output end for ints. */
    public abstract static class IntOutput extends AltingChannelOutputInt {
        private final Hook hook;

        protected IntOutput(Hook hook) {
            this.hook = hook;
        }

        @Override
        final boolean enable(Alternative alternative) {
            return hook.enableIn(alternative);
        }

        @Override
        final boolean disable() {
            return hook.disableIn();
        }
    }

    /** The kernel's side of this guard, or null if it is one of JCSP's own. */
    public static @Nullable Hook hookOf(Guard guard) {
        return switch (guard) {
            case Plain plain -> plain.hook;
            case Input<?> input -> input.hook;
            case Output<?> output -> output.hook;
            case IntInput input -> input.hook;
            case IntOutput output -> output.hook;
            default -> null;
        };
    }

    public static boolean enable(Guard guard, Alternative alternative) {
        return guard.enable(alternative);
    }

    public static boolean disable(Guard guard) {
        return guard.disable();
    }

    public static Guard[] guards(Alternative alternative) {
        return (Guard[]) GUARDS.get(alternative);
    }

    /** Wakes the alternative, or keeps it from waiting. */
    public static void schedule(Alternative alternative) {
        alternative.schedule();
    }

    /** Whether the selection in progress has found a ready guard. */
    public static boolean hasChosen(Alternative alternative) {
        return (int) SELECTED.get(alternative) >= 0;
    }

    /** Gives the guard being enabled a time-out, on the clock of {@link CSTimer}. */
    public static void setTimeout(Alternative alternative, long millis) {
        alternative.setTimeout(millis);
    }

    /** The earliest time-out of the selection in progress, or {@link Long#MAX_VALUE}. */
    public static long timeout(Alternative alternative) {
        return (boolean) HAS_TIMEOUT.get(alternative) ? (long) TIMEOUT.get(alternative) : Long.MAX_VALUE;
    }

    public static PoisonException poison(int strength) {
        return new PoisonException(strength);
    }

    private static VarHandle field(String name, Class<?> type) {
        try {
            return MethodHandles.privateLookupIn(Alternative.class, MethodHandles.lookup())
                    .findVarHandle(Alternative.class, name, type);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Fourlink needs JCSP 1.1-rc5, on the same class path", e);
        }
    }
}
