package dev.fourlink.internal.report;

/** A part of the grid that does one thing at a time. It has a track in a trace, and a lane on a page's timeline. */
sealed interface TimelineTrack {
    String name();

    record Processor(int number) implements TimelineTrack {
        @Override
        public String name() {
            return "processor " + number;
        }
    }

    /** One direction of a link. The links between the same two processors count from 0, and it is on {@code link}. */
    record Wire(int from, int to, int link) implements TimelineTrack {
        @Override
        public String name() {
            return from + " to " + to + (link == 0 ? "" : " (link " + (link + 1) + ")");
        }
    }
}
