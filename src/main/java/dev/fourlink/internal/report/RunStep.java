package dev.fourlink.internal.report;

import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.process.RunListener;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One step of a run. Most are never shown, so none is put into words until it is. */
sealed interface RunStep {
    /** A step, with its number in the run and its time, and the line of a process that took part if that is known. */
    record Timed(
            long number,
            long time,
            RunStep runStep,
            @Nullable Line line) {}

    /** Where a process stands, as {@code File.java:line}. */
    record Line(Participants.Member who, String place) {}

    /** A value on its way. It is kept only if it cannot change; otherwise this is a description of it. */
    record Message(Participants.Member writer, RunListener.Purpose purpose, Object value, long sentAt) {
        private static final int LONGEST_VALUE = 60;

        static Object safe(@Nullable Object value) {
            return switch (value) {
                case null -> "null";
                case String text ->
                    text.length() > LONGEST_VALUE ? '"' + text.substring(0, LONGEST_VALUE) + "…\"" : '"' + text + '"';
                case RunListener.Printable _,
                        Integer _,
                        Long _,
                        Double _,
                        Float _,
                        Short _,
                        Byte _,
                        Boolean _,
                        Character _ -> value;
                case Enum<?> constant -> constant.name();
                default -> value.getClass();
            };
        }

        String words() {
            return value instanceof RunListener.Printable printable
                    ? printable.words()
                    : value instanceof Class<?> type ? "a value of type " + type.getSimpleName() : value.toString();
        }

        double stamp() {
            return value instanceof RunListener.Printable printable ? printable.stamp() : Double.NaN;
        }
    }

    Participants.Member who();

    String words();

    record Starts(Participants.Member who) implements RunStep {
        @Override
        public String words() {
            return who.name() + " starts.";
        }
    }

    record Ends(Participants.Member who) implements RunStep {
        @Override
        public String words() {
            return who.name() + " ends.";
        }
    }

    /** It waits on {@code count} channels and barriers, and {@code on} names the first of them. */
    record Waits(Participants.Member who, String operation, List<String> on, int count, boolean timed)
            implements RunStep {
        private static final int MOST_KEPT = 64;
        private static final int MOST_NAMED = 6;

        static Waits of(Participants.Member who, String operation, List<String> on, boolean timed) {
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

    record Wakes(Participants.Member who, boolean timeIsUp) implements RunStep {
        @Override
        public String words() {
            return who.name() + (timeIsUp ? " wakes, as its time has come." : " stops waiting, and goes on.");
        }
    }

    record Does(Participants.Member who, String runStep) implements RunStep {
        @Override
        public String words() {
            return who.name() + " " + runStep + ".";
        }
    }

    record Fails(Participants.Member who, Throwable cause) implements RunStep {
        @Override
        public String words() {
            return who.name() + " fails: " + cause;
        }
    }

    /** With no length, it is a simulation's handling of a job. */
    record Works(Participants.Member who, long nanos) implements RunStep {
        @Override
        public String words() {
            return who.name()
                    + (nanos == 0
                            ? " handles a job."
                            : " computes for " + Quantities.brief((double) nanos / 1e6) + " ms.");
        }
    }

    record Puts(Participants.Member who, Message message, String channel, boolean held) implements RunStep {
        @Override
        public String words() {
            return who.name() + " puts " + message.words() + " in the buffer of " + channel + ".";
        }
    }

    /** A rendezvous; or, if it is buffered, the read that ends a {@link Puts}. */
    record Reads(Participants.Member who, Message message, Participants.Edge edge, boolean buffered, boolean held)
            implements RunStep {
        /** Whether the writer was waiting for this, and now goes on. */
        boolean freesWriter() {
            return !buffered && !held;
        }

        @Override
        public String words() {
            return buffered
                    ? who.name() + " takes " + message.words() + ", from " + message.writer.name() + ", out of "
                            + edge.channel + "."
                    : message.writer.name() + " and " + who.name() + " meet on " + edge.channel + ", and "
                            + message.words() + " passes.";
        }
    }

    record Guards(Participants.Member who, String loop, int due) implements RunStep {
        String state() {
            return due == 0 ? "guard down: no job is due back" : "guard up: " + due + " due back";
        }

        @Override
        public String words() {
            return due == 0
                    ? who.name() + " has no job out on the loop of " + loop + ", so it need not wait for that loop."
                    : who.name() + " has " + due + (due == 1 ? " job" : " jobs") + " out on the loop of " + loop
                            + ", so that loop's guard is up.";
        }
    }
}
