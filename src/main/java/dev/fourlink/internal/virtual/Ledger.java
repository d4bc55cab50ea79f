package dev.fourlink.internal.virtual;

import dev.fourlink.grid.Activity;
import dev.fourlink.internal.kernel.Proc;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each placed process spent and sent. The processes that it starts, and that stay with it, count as part of it. */
final class Ledger {
    /** A network can start processes without end, so those after this many share one page on each processor. */
    private static final int MOST_STARTED_WHILE_RUNNING = 10_000;

    private record Place(String process, int processor) {}

    /** One process's accounts. */
    static final class Page {
        final Account work;
        final Account protocol;
        final Account kernel;
        final Account timer;
        private final Place place;
        private boolean daemon = true;
        private @Nullable Flow latest;
        private final Map<Page, Flow> sent = new LinkedHashMap<>(2);

        private Page(Place place) {
            this.place = place;
            work = Account.of(Activity.WORK, place.processor, place.process);
            protocol = Account.of(Activity.PROTOCOL, place.processor, place.process);
            kernel = Account.of(Activity.KERNEL, place.processor, place.process);
            timer = Account.of(Activity.TIMER, place.processor, place.process);
        }

        void sent(Page reader, long bytes) {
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
        final Page reader;
        long messages;
        long bytes;

        Flow(Page reader) {
            this.reader = reader;
        }
    }

    private final Map<Place, Page> pages = new LinkedHashMap<>();
    private int mostPages = MOST_STARTED_WHILE_RUNNING;

    /** The page of a process that is starting. Its parent, if it has one, is the caller. */
    Page pageOf(Proc process) {
        Page page = find(process);
        page.daemon &= process.isDaemon();
        return page;
    }

    private Page find(Proc process) {
        if (process.isDeclared()) {
            mostPages++;
            return pages.computeIfAbsent(new Place(process.name(), process.processor()), Page::new);
        }
        Proc parent = Proc.current("starting a process");
        if (!process.run().placer().places(parent) && parent.processor() == process.processor()) {
            return ProcessTask.of(parent).page;
        }
        var place = new Place(process.name(), process.processor());
        boolean room = pages.size() < mostPages || pages.containsKey(place);
        return pages.computeIfAbsent(room ? place : new Place(Usage.OTHERS, process.processor()), Page::new);
    }

    List<Usage.OfProcess> processes() {
        return pages.values().stream()
                .map(page -> new Usage.OfProcess(
                        page.place.process,
                        page.place.processor,
                        page.daemon,
                        page.work.total(),
                        page.protocol.total(),
                        page.kernel.total()))
                .toList();
    }

    List<Usage.Flow> flows() {
        var flows = new ArrayList<Usage.Flow>();
        pages.values()
                .forEach(writer -> writer.sent.forEach((reader, flow) -> flows.add(
                        new Usage.Flow(writer.place.process, reader.place.process, flow.messages, flow.bytes))));
        return flows;
    }
}
