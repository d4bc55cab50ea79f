package dev.fourlink.internal.report;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelListener;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import dev.fourlink.internal.kernel.process.RunListener;
import dev.fourlink.internal.kernel.process.SpinLock;
import dev.fourlink.internal.placing.ProcessGraph;
import dev.fourlink.internal.reflect.UserFrames;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Records one run, in bounded memory: exact totals, a window of its steps, and its last steps. The lock guards
 * everything, until the run is over.
 */
final class RunStepRecorder extends SpinLock implements RunListener, ChannelListener {
    private static final int LAST_STEPS = 2000;

    /** A buffer that overwrites forgets values without telling us, so only this many are followed. */
    private static final int MOST_LETTERS_IF_LOSSY = 1024;

    final Run run;
    final Participants participants = new Participants();
    final StepSequence chosen;
    final StepSequence last = new StepSequence(new RecordingWindow(0, Long.MAX_VALUE, LAST_STEPS), true);
    private final Map<Integer, Purpose> labels = new HashMap<>();
    private final Map<Integer, Long> waitingSince = new HashMap<>();
    private final Map<Channel, ArrayDeque<RunStep.Message>> buffers = new WeakHashMap<>();
    private long steps;

    RunStepRecorder(Run run, RecordingWindow window) {
        this.run = run;
        chosen = new StepSequence(window, false);
    }

    long steps() {
        return steps;
    }

    /** Under {@code check} there is no time, and a step's is its number. */
    boolean isTimed() {
        return !run.isExplored();
    }

    @Override
    public void declared(ProcessGraph graph) {
        participants.declare(run.declared(), graph);
    }

    @Override
    public void starts(Proc self) {
        record(self, RunStep.Starts::new);
    }

    @Override
    public void ends(Proc self) {
        record(self, RunStep.Ends::new);
    }

    @Override
    public void waits(Proc self, String operation, List<String> on, boolean timed) {
        record(self, who -> {
            waitingSince.put(who.id(), now());
            return RunStep.Waits.of(who, operation, on, timed);
        });
    }

    @Override
    public void fails(Proc self, Throwable cause) {
        record(self, who -> new RunStep.Fails(who, cause));
    }

    @Override
    public void does(Proc self, String runStep) {
        record(self, who -> new RunStep.Does(who, runStep));
    }

    /** A wait that a message ended has had its step. */
    @Override
    public void wakes(Proc self, boolean timeIsUp) {
        record(self, who -> waitingSince.remove(who.id()) == null ? null : new RunStep.Wakes(who, timeIsUp));
    }

    @Override
    public void works(Proc self, long nanos) {
        record(self, who -> new RunStep.Works(who, nanos));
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
        record(
                reader,
                writer.isCurrent() ? writer : reader,
                who -> reads(who, letter(writer, held), channel, false, held));
    }

    @Override
    public void puts(Proc writer, Channel channel, boolean held) {
        record(writer, who -> {
            ArrayDeque<RunStep.Message> buffer = buffers.computeIfAbsent(channel, _ -> new ArrayDeque<>());
            buffer.add(letter(writer, held));
            if (buffer.size() > MOST_LETTERS_IF_LOSSY
                    && !Objects.requireNonNull(channel.store()).isQueue()) {
                buffer.remove();
            }
            return new RunStep.Puts(who, buffer.getLast(), channel.name(), held);
        });
    }

    @Override
    public void takes(Proc reader, Channel channel) {
        record(reader, who -> {
            RunStep.Message put =
                    buffers.getOrDefault(channel, new ArrayDeque<>(0)).poll();
            return put == null
                    ? null
                    : reads(
                            who,
                            new RunStep.Message(
                                    put.writer(), put.purpose(), RunStep.Message.safe(reader.message()), put.sentAt()),
                            channel,
                            true,
                            false);
        });
    }

    @Override
    public void guards(Proc transfer, String loop, int due) {
        record(transfer, who -> new RunStep.Guards(who, loop, due));
    }

    @Override
    public void computed(int processor, Activity activity, @Nullable Proc process, long start, long end) {
        Participants.Group group =
                process == null ? null : participants.player(process).group();
        if (group != null) {
            participants.work.merge(group, activity == Activity.WORK ? end - start : 0, Long::sum);
        }
        add(new StepSequence.Span(
                new TimelineTrack.Processor(processor), activity, group == null ? null : group.name(), start, end));
    }

    @Override
    public void carried(int from, int to, int link, long start, long end) {
        add(new StepSequence.Span(new TimelineTrack.Wire(from, to, link), Activity.LINK, null, start, end));
    }

    /** Only the virtual machine has spans, and it runs one process at a time. */
    private void add(StepSequence.Span span) {
        chosen.add(span);
        last.add(span);
    }

    private RunStep.Message letter(Proc writer, boolean held) {
        Participants.Member from = participants.player(writer);
        return new RunStep.Message(
                from,
                Objects.requireNonNullElse(labels.remove(from.id()), Purpose.JOB),
                RunStep.Message.safe(writer.message()),
                Objects.requireNonNullElse(held ? waitingSince.get(from.id()) : waitingSince.remove(from.id()), now()));
    }

    private RunStep reads(
            Participants.Member who, RunStep.Message message, Channel channel, boolean buffered, boolean held) {
        Participants.Edge edge =
                participants.edge(channel.name(), message.writer().group(), who.group());
        edge.counts.merge(message.purpose(), 1L, Long::sum);
        waitingSince.remove(who.id());
        return new RunStep.Reads(who, message, edge, buffered, held);
    }

    /** To walk a stack costs far more than a step, so it is done only for those that a page can show. */
    private RunStep.@Nullable Line line(Proc mover) {
        if (!mover.isCurrent() || !chosen.wouldShow(now())) {
            return null;
        }
        return UserFrames.here()
                .map(place -> new RunStep.Line(participants.player(mover), place))
                .orElse(null);
    }

    private long now() {
        return isTimed() ? run.scheduler().now() : steps;
    }

    private void record(Proc self, Function<Participants.Member, @Nullable RunStep> maker) {
        record(self, self, maker);
    }

    /**
     * Unwinding is no part of the story. The step has the line of {@code mover}, if that is the one that is running.
     */
    private void record(Proc self, Proc mover, Function<Participants.Member, @Nullable RunStep> maker) {
        if (run.isStopping()) {
            return;
        }
        lock();
        try {
            RunStep runStep = maker.apply(participants.player(self));
            if (runStep != null) {
                var step = new RunStep.Timed(steps + 1, now(), runStep, line(mover));
                steps++;
                chosen.add(step);
                last.add(step);
            }
        } finally {
            unlock();
        }
    }
}
