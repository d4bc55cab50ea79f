package dev.fourlink.check;

import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.explore.SearchResult;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.kernel.deadlock.DeadlockReport;
import dev.fourlink.internal.kernel.ending.RunEnding;
import dev.fourlink.internal.kernel.ending.UnfinishedProcess;
import dev.fourlink.machine.DeadlockException.Stuck;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** A check's verdict, and the evidence. {@link #toString()} is the whole report. */
public final class CheckResult {
    private static final int MOST_STEPS_TOLD = 100;
    private static final String ASSUMPTION =
            "This assumes that processes share no memory, and that what each does depends only on what the kernel tells it.";

    private final ScheduleSearch.Report report;
    private final Optional<SearchResult.Found> found;

    CheckResult(ScheduleSearch.Report report) {
        this.report = report;
        found = report.conclusion() instanceof SearchResult.Found finding ? Optional.of(finding) : Optional.empty();
    }

    public Verdict verdict() {
        return switch (report.conclusion()) {
            case SearchResult.Found finding ->
                finding.fault() instanceof RunEnding.Failed ? Verdict.FAILURE : Verdict.DEADLOCK;
            case SearchResult.Proved _ -> Verdict.PROVED;
            case SearchResult.Incomplete _ -> Verdict.NOT_FOUND;
        };
    }

    /** How many schedules were run to reach the verdict. */
    public long schedules() {
        return report.schedules();
    }

    /** For a finding: a token for {@link Checker#withReplay} and {@code --replay}. */
    public Optional<String> replayToken() {
        return found.map(SearchResult.Found::token);
    }

    /** For a finding: a shortened schedule that leads to it, in words. */
    public List<String> steps() {
        return found.map(finding -> List.copyOf(finding.steps())).orElse(List.of());
    }

    /** For a deadlock: who is stuck at the end of that schedule. */
    public List<Stuck> stuck() {
        return deadlock().map(DeadlockReport::inOrder).orElse(List.of()).stream()
                .map(process -> new Stuck(
                        process.process(),
                        process.operation(),
                        process.waitsOn(),
                        OptionalInt.empty(),
                        process.source()))
                .toList();
    }

    /** For a failure: what the process threw. */
    public Optional<Throwable> failure() {
        return found.flatMap(finding ->
                finding.fault() instanceof RunEnding.Failed failed ? Optional.of(failed.cause()) : Optional.empty());
    }

    /** Throws {@link AssertionError}, with the report, if there is a finding. */
    public void assertNoFault() {
        require(found.isEmpty());
    }

    /** Throws {@link AssertionError}, with the report, unless the verdict is {@link Verdict#DEADLOCK}. */
    public void assertDeadlock() {
        require(verdict() == Verdict.DEADLOCK);
    }

    /** Throws {@link AssertionError}, with the report, unless the verdict is {@link Verdict#PROVED}. */
    public void assertProved() {
        require(verdict() == Verdict.PROVED);
    }

    @Override
    public String toString() {
        String effort = String.format(Locale.ROOT, "%,d schedule%s", schedules(), schedules() == 1 ? "" : "s");
        return report.network() + ": " + verdict() + ", after " + effort + ".\n"
                + switch (report.conclusion()) {
                    case SearchResult.Found finding -> "\n" + story(finding);
                    case SearchResult.Proved _ ->
                        "The search was complete: no schedule deadlocks or fails.\n" + ASSUMPTION;
                    case SearchResult.Incomplete(String reason) ->
                        "No deadlock or failure turned up, but that is no proof: " + reason + ".\n" + longBlocked()
                                + ASSUMPTION;
                };
    }

    private String longBlocked() {
        return report.longBlocked().isEmpty()
                ? ""
                : "In one long schedule these were blocked for most of the time while others ran on. They may be stuck, or only idle:"
                        + UnfinishedProcess.lines(
                                report.longBlocked(), false, steps -> Quantities.grouped(steps) + " steps")
                        + "\n";
    }

    private String story(SearchResult.Found finding) {
        var text = new StringBuilder();
        List<String> steps = finding.steps();
        int first = Math.max(0, steps.size() - MOST_STEPS_TOLD);
        text.append(
                steps.isEmpty()
                        ? finding.hasSteps()
                                ? "Its steps cannot be told, as no later run repeated it.\n"
                                : "It happens before any step.\n"
                        : first == 0 ? "The schedule:\n" : "The end of the schedule:\n");
        for (int step = first; step < steps.size(); step++) {
            text.append(String.format(Locale.ROOT, "%5d. %s\n", step + 1, steps.get(step)));
        }
        String fault = finding.fault() instanceof RunEnding.Failed failed
                ? "Then " + failed.text()
                : deadlock().orElseThrow().text();
        String advice = finding.repeatable()
                ? "To repeat it"
                : "The program does not repeat itself under one schedule; " + ScheduleSearch.UNREPEATABLE_CAUSES
                        + ".\nTo try that schedule again";
        return text + "\n" + fault + "\n\n" + advice + ": --replay " + finding.token();
    }

    private Optional<DeadlockReport> deadlock() {
        return found.flatMap(finding -> finding.fault() instanceof RunEnding.Deadlocked deadlock
                ? Optional.of(new DeadlockReport(report.network(), deadlock.stuck(), false))
                : Optional.empty());
    }

    private void require(boolean condition) {
        if (!condition) {
            throw new AssertionError(toString(), failure().orElse(null));
        }
    }
}
