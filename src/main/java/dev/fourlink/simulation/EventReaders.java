package dev.fourlink.simulation;

import dev.fourlink.internal.engine.graph.ModelGraph;
import dev.fourlink.internal.engine.station.EventLog;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Those who are told what happened to each job, when a run has ended. */
record EventReaders(
        @Nullable Consumer<JobEvent> jobs, @Nullable Consumer<QueueEvent> queues) {
    static final EventReaders NONE = new EventReaders(null, null);

    boolean isEmpty() {
        return jobs == null && queues == null;
    }

    void tell(ModelGraph graph, EventLog.Entry entry) {
        String node = graph.node(entry.node()).name();
        switch (entry.kind()) {
            case ARRIVE -> tell(jobs, new JobEvent(entry.time(), node, JobEvent.Kind.ARRIVE, entry.job()));
            case DEPART -> tell(jobs, new JobEvent(entry.time(), node, JobEvent.Kind.DEPART, entry.job()));
            case START -> tell(queues, new QueueEvent(entry.time(), node, QueueEvent.Kind.START, entry.job()));
            case DROP -> tell(queues, new QueueEvent(entry.time(), node, QueueEvent.Kind.DROP, entry.job()));
            case ABANDON -> tell(queues, new QueueEvent(entry.time(), node, QueueEvent.Kind.ABANDON, entry.job()));
        }
    }

    private static <E> void tell(@Nullable Consumer<E> reader, E event) {
        if (reader != null) {
            reader.accept(event);
        }
    }
}
