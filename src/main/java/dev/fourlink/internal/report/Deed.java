package dev.fourlink.internal.report;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.Witness;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One step of a run. Most are never shown, so none is put into words until it is. */
sealed interface Deed {
    /** A deed, with its number in the run and its time. */
    record Dated(long number, long time, Deed deed) {}

    /** A value on its way. It is kept only if it cannot change; otherwise this is a description of it. */
    record Letter(Cast.Player writer, Witness.Purpose purpose, Object value, long sentAt) {
        private static final int LONGEST_VALUE = 60;

        static Object safe(@Nullable Object value) {
            return switch (value) {
                case null -> "null";
                case String text ->
                    text.length() > LONGEST_VALUE ? '"' + text.substring(0, LONGEST_VALUE) + "…\"" : '"' + text + '"';
                case Witness.Legible _, Integer _, Long _, Double _, Float _, Short _, Byte _, Boolean _, Character _ ->
                    value;
                case Enum<?> constant -> constant.name();
                default -> value.getClass();
            };
        }

        String words() {
            return value instanceof Witness.Legible legible
                    ? legible.words()
                    : value instanceof Class<?> type ? "a value of type " + type.getSimpleName() : value.toString();
        }

        double stamp() {
            return value instanceof Witness.Legible legible ? legible.stamp() : Double.NaN;
        }
    }

    Cast.Player who();

    String words();

    record Starts(Cast.Player who) implements Deed {
        @Override
        public String words() {
            return who.name() + " starts.";
        }
    }

    record Ends(Cast.Player who) implements Deed {
        @Override
        public String words() {
            return who.name() + " ends.";
        }
    }

    /** It waits on {@code count} channels and barriers, and {@code on} names the first of them. */
    record Waits(Cast.Player who, String operation, List<String> on, int count, boolean timed) implements Deed {
        private static final int MOST_KEPT = 64;
        private static final int MOST_NAMED = 6;

        static Waits of(Cast.Player who, String operation, List<String> on, boolean timed) {
            List<String> kept = on.size() <= MOST_KEPT ? on : List.copyOf(on.subList(0, MOST_KEPT));
            return new Waits(who, operation, kept, on.size(), timed);
        }

        String state() {
            String names = on.stream().limit(MOST_NAMED).collect(Collectors.joining(" or "))
                    + (count > MOST_NAMED ? " or " + (count - MOST_NAMED) + " more" : "");
            return switch (operation) {
                case "read" -> "waits to read from " + names;
                case "write" -> "waits to write on " + names;
                case "alt" ->
                    "waits in an ALT for "
                            + (on.isEmpty() ? (timed ? "a time" : "ever") : names + (timed ? " or a time-out" : ""));
                case "par" -> "waits for the branches of its PAR";
                default -> on.isEmpty() ? (timed ? "sleeps" : "waits") : "waits to " + operation + " on " + names;
            };
        }

        @Override
        public String words() {
            return who.name() + " " + state() + ".";
        }
    }

    record Wakes(Cast.Player who, boolean timeIsUp) implements Deed {
        @Override
        public String words() {
            return who.name() + (timeIsUp ? " wakes, as its time has come." : " is let go on.");
        }
    }

    record Does(Cast.Player who, String deed) implements Deed {
        @Override
        public String words() {
            return who.name() + " " + deed + ".";
        }
    }

    record Fails(Cast.Player who, Throwable cause) implements Deed {
        @Override
        public String words() {
            return who.name() + " fails: " + cause;
        }
    }

    /** With no length, it is a simulation's handling of a job. */
    record Works(Cast.Player who, long nanos) implements Deed {
        @Override
        public String words() {
            return who.name()
                    + (nanos == 0
                            ? " handles a job."
                            : " computes for " + Quantities.brief((double) nanos / 1e6) + " ms.");
        }
    }

    record Puts(Cast.Player who, Letter letter, String channel, boolean held) implements Deed {
        @Override
        public String words() {
            return who.name() + " puts " + letter.words() + " in the buffer of " + channel + ".";
        }
    }

    /** A rendezvous; or, if it is buffered, the read that ends a {@link Puts}. */
    record Reads(Cast.Player who, Letter letter, Cast.Edge edge, boolean buffered, boolean held) implements Deed {
        /** Whether the writer was waiting for this, and now goes on. */
        boolean freesWriter() {
            return !buffered && !held;
        }

        @Override
        public String words() {
            return buffered
                    ? who.name() + " takes " + letter.words() + ", from " + letter.writer.name() + ", out of "
                            + edge.channel + "."
                    : letter.writer.name() + " and " + who.name() + " meet on " + edge.channel + ", and "
                            + letter.words() + " passes.";
        }
    }

    record Guards(Cast.Player who, String loop, int due) implements Deed {
        String state() {
            return due == 0 ? "guard down: no job is due back" : "guard up: " + due + " due back";
        }

        @Override
        public String words() {
            return who.name() + " has its " + state() + " from " + loop + ".";
        }
    }
}
