package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.process.DynamicPlacer;
import dev.fourlink.internal.kernel.process.Proc;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What each placed process spent and sent. The processes that it starts, and that stay with it, count as part of it.
 */
final class ProcessAccounts {
    /** A network can start processes without end, so those after this many share one page on each processor. */
    private static final int MOST_STARTED_WHILE_RUNNING = 10_000;

    private record Place(String process, int processor) {}

    /** One process's accounts. */
    static final class Entry {
        final ActivityTime work;
        final ActivityTime protocol;
        final ActivityTime kernel;
        final ActivityTime timer;
        private final Place place;
        private boolean daemon = true;
        private @Nullable Flow latest;
        private final Map<Entry, Flow> sent = new LinkedHashMap<>(2);

        private Entry(Place place) {
            this.place = place;
            work = ActivityTime.of(Activity.WORK, place.processor, place.process);
            protocol = ActivityTime.of(Activity.PROTOCOL, place.processor, place.process);
            kernel = ActivityTime.of(Activity.KERNEL, place.processor, place.process);
            timer = ActivityTime.of(Activity.TIMER, place.processor, place.process);
        }

        void sent(Entry reader, long bytes) {
            if (reader != this) {
                Flow flow = latest;
                if (flow == null || flow.reader != reader) {
                    flow = sent.computeIfAbsent(reader, Flow::new);
                    latest = flow;
                }
                flow.messages++;
                flow.bytes += bytes;
            }
        }
    }

    private static final class Flow {
        final Entry reader;
        long messages;
        long bytes;

        Flow(Entry reader) {
            this.reader = reader;
        }
    }

    private final Map<Place, Entry> entries = new LinkedHashMap<>();
    private final Map<String, Long> startedWork = new LinkedHashMap<>();
    private int mostPages = MOST_STARTED_WHILE_RUNNING;

    /** The page of a process that is starting. Its parent, if it has one, is the caller. */
    Entry entryOf(Proc process) {
        Entry entry = find(process);
        entry.daemon &= process.isDaemon();
        return entry;
    }

    private Entry find(Proc process) {
        if (process.isDeclared()) {
            mostPages++;
            return entries.computeIfAbsent(new Place(process.name(), process.processor()), Entry::new);
        }
        Proc parent = Proc.current("starting a process");
        DynamicPlacer placer = process.run().placer();
        boolean named = placer.namesStartedProcesses()
                && placer.placeStarted(process.placementName()).isPresent();
        if (!named && !placer.places(parent) && parent.processor() == process.processor()) {
            return ProcessTask.of(parent).entry;
        }
        var place = new Place(named ? process.placementName() : process.name(), process.processor());
        boolean room = entries.size() < mostPages || entries.containsKey(place);
        return entries.computeIfAbsent(room ? place : new Place(TimeUsage.OTHERS, process.processor()), Entry::new);
    }

    /** Notes work of a branch or a spawned process of a described network, if it counts as its declared process's. */
    void noteStartedWork(Proc process, long nanos) {
        if (!process.run().isPlainProgram() && ProcessTask.of(process).entry == ProcessTask.of(process.root).entry) {
            String name = process.placementName();
            if (startedWork.size() < MOST_STARTED_WHILE_RUNNING || startedWork.containsKey(name)) {
                startedWork.merge(name, nanos, Long::sum);
            }
        }
    }

    Map<String, Long> startedWork() {
        return Collections.unmodifiableMap(startedWork);
    }

    List<TimeUsage.OfProcess> processes() {
        return entries.values().stream()
                .map(entry -> new TimeUsage.OfProcess(
                        entry.place.process,
                        entry.place.processor,
                        entry.daemon,
                        entry.work.total(),
                        entry.protocol.total(),
                        entry.kernel.total()))
                .toList();
    }

    List<TimeUsage.Flow> flows() {
        var flows = new ArrayList<TimeUsage.Flow>();
        entries.values()
                .forEach(writer -> writer.sent.forEach((reader, flow) -> flows.add(new TimeUsage.Flow(
                        writer.place.process,
                        reader.place.process,
                        writer.place.processor,
                        reader.place.processor,
                        flow.messages,
                        flow.bytes))));
        return flows;
    }
}
