package dev.fourlink.internal.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import dev.fourlink.grid.Activity;
import dev.fourlink.internal.input.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Trace Event JSON, which Perfetto opens: a track for each process, processor and wire, and a flow for each message.
 */
final class TraceFile {
    private static final int PROCESSES = 1;
    private static final int PROCESSORS = 2;
    private static final int WIRES = 3;

    private final Gson gson = new Gson();
    private final JsonWriter out;
    private final Map<List<Object>, Integer> tracks = new HashMap<>();

    /** What each process has been doing, and since when. */
    private final Map<Participants.Member, RunStep.Timed> doing = new LinkedHashMap<>();

    private long start;

    TraceFile(Writer writer) {
        out = new JsonWriter(writer);
    }

    /** {@code cutShort} says so, if the run was. */
    void write(StepSequence sequence, Optional<String> cutShort) {
        try {
            out.beginObject().name("displayTimeUnit").value("ns");
            if (cutShort.isPresent()) {
                out.name("otherData")
                        .beginObject()
                        .name("cut_short")
                        .value(true)
                        .endObject();
            }
            out.name("traceEvents").beginArray();
            Map.of(PROCESSES, "Processes", PROCESSORS, "Processors", WIRES, "Links").entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(group -> name("process_name", group.getKey(), 0, group.getValue()));
            List<RunStep.Timed> steps = sequence.steps();
            start = steps.isEmpty() ? 0 : steps.getFirst().time();
            sequence.prelude()
                    .forEach(step -> doing.put(
                            step.runStep().who(), new RunStep.Timed(step.number(), start, step.runStep(), null)));
            steps.forEach(this::step);
            List.copyOf(doing.keySet())
                    .forEach(who ->
                            close(who, steps.isEmpty() ? start : steps.getLast().time()));
            sequence.spans().forEach(this::span);
            cutShort.ifPresent(note -> emit(event(
                    "i",
                    note,
                    PROCESSES,
                    "(the run)",
                    steps.isEmpty() ? start : steps.getLast().time())));
            out.endArray().endObject().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void step(RunStep.Timed step) {
        close(step.runStep().who(), step.time());
        if (step.runStep() instanceof RunStep.Reads reads) {
            RunStep.Message message = reads.message();
            if (reads.freesWriter()) {
                close(message.writer(), step.time());
            }
            long sent = Math.max(start, message.sentAt());
            mark("s", step.number(), message.writer(), "write " + reads.edge().channel, sent, message);
            mark("f", step.number(), reads.who(), "read " + reads.edge().channel, step.time(), message);
        }
        doing.put(step.runStep().who(), step);
    }

    /** A wait or a computation lasts until the process's next step. */
    private void close(Participants.Member who, long time) {
        RunStep.Timed began = doing.remove(who);
        if (began != null
                && (began.runStep() instanceof RunStep.Waits || began.runStep() instanceof RunStep.Works)
                && time > began.time()) {
            emit(slice(
                    began.runStep() instanceof RunStep.Waits waits ? waits.state() : "works",
                    PROCESSES,
                    who.name(),
                    began.time(),
                    time));
        }
    }

    /** A flow has to begin and end in a slice, so each of its ends gets one of no length. */
    private void mark(String phase, long id, Participants.Member who, String name, long time, RunStep.Message message) {
        JsonObject slice = slice(name, PROCESSES, who.name(), time, time);
        var arguments = new JsonObject();
        arguments.addProperty("message", message.words());
        slice.add("args", arguments);
        emit(slice);
        JsonObject flow = event(phase, Names.keyword(message.purpose()), PROCESSES, who.name(), time);
        flow.addProperty("cat", "message");
        flow.addProperty("id", id);
        flow.addProperty("bp", "e");
        emit(flow);
    }

    private void span(StepSequence.Span span) {
        String activity = Names.keyword(span.activity());
        emit(
                span.activity() == Activity.LINK
                        ? slice("message", WIRES, span.track().name(), span.start(), span.end())
                        : slice(
                                span.process() == null ? activity : span.process() + ": " + activity,
                                PROCESSORS,
                                span.track().name(),
                                span.start(),
                                span.end()));
    }

    private JsonObject slice(String name, int group, String track, long from, long to) {
        JsonObject slice = event("X", name, group, track, from);
        slice.addProperty("dur", BigDecimal.valueOf(to - from, 3));
        return slice;
    }

    private JsonObject event(String phase, String name, int group, String track, long time) {
        int known = tracks.size();
        int number = tracks.computeIfAbsent(List.of(group, track), _ -> WIRES + 1 + known);
        if (tracks.size() > known) {
            name("thread_name", group, number, track);
        }
        JsonObject event = header(phase, name, group, number);
        event.addProperty("ts", BigDecimal.valueOf(time, 3));
        return event;
    }

    private void name(String what, int group, int track, String name) {
        JsonObject event = header("M", what, group, track);
        var arguments = new JsonObject();
        arguments.addProperty("name", name);
        event.add("args", arguments);
        emit(event);
    }

    private static JsonObject header(String phase, String name, int group, int track) {
        var event = new JsonObject();
        event.addProperty("ph", phase);
        event.addProperty("name", name);
        event.addProperty("pid", group);
        event.addProperty("tid", track);
        return event;
    }

    private void emit(JsonObject event) {
        gson.toJson(event, out);
    }
}
