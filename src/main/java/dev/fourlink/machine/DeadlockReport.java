package dev.fourlink.machine;

import dev.fourlink.internal.kernel.Stalled;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a deadlock into words. */
record DeadlockReport(String network, List<Stalled> stuck, boolean placed) {
    private static final int MOST_TOLD = 50;

    String text() {
        var text = new StringBuilder("Deadlock in network '" + network + "': " + stuck.size()
                + (stuck.size() == 1 ? " process" : " processes") + " can never continue.");
        stuck.stream().limit(MOST_TOLD).forEach(process -> text.append("\n  ").append(line(process)));
        if (stuck.size() > MOST_TOLD) {
            text.append("\n  ... and ").append(stuck.size() - MOST_TOLD).append(" more.");
        }
        return text.toString();
    }

    private String line(Stalled process) {
        String where = Stream.concat(
                        process.source().stream(),
                        placed ? Stream.of("processor " + process.processor()) : Stream.empty())
                .collect(Collectors.joining(", "));
        return process.process() + " " + waits(process) + (where.isEmpty() ? "" : " (" + where + ")");
    }

    private static String waits(Stalled process) {
        String needs = process.needs().stream().map(DeadlockReport::need).collect(Collectors.joining("; or "));
        return switch (process.operation()) {
            case "par" -> "waits for the branches of its PAR to end";
            case "alt" ->
                needs.isEmpty() ? "waits in an ALT with no guard that can become ready" : "waits in an ALT " + needs;
            default -> "waits " + needs;
        };
    }

    private static String need(Stalled.Need need) {
        return (need.reads() ? "to read from " : "to write on ")
                + need.channel()
                + (need.reads() ? ", whose writer " : ", whose reader ")
                + need.partner()
                + (need.partnerEnded() ? " has ended" : " is stuck");
    }
}
