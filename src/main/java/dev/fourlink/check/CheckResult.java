package dev.fourlink.check;

import dev.fourlink.internal.explore.Coverage;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A check's verdict, and the evidence. {@link #toString()} is the whole report. */
public final class CheckResult {
    private static final int MOST_STEPS_TOLD = 100;
    private static final String ASSUMPTION =
            "This assumes that processes share no memory, and that what each does depends only on what the kernel tells it.";

    private static final String ASSUMPTION_OF_STATES =
            "This assumes that every run starts afresh, and that a counter or a time which is only slept on or printed never overflows so as to throw.";

    private static final int MOST_IDLE_NAMED = 10;

    private final ScheduleSearch.Report report;
    private final List<String> progressChannels;
    private final Optional<SearchResult.Livelock> livelock;
    private final Optional<SearchResult.Found> found;

    CheckResult(ScheduleSearch.Report report, List<String> progressChannels) {
        this.progressChannels = progressChannels;
        livelock = report.conclusion() instanceof SearchResult.Livelock lasso ? Optional.of(lasso) : Optional.empty();
        this.report = report;
        found = report.conclusion() instanceof SearchResult.Found finding ? Optional.of(finding) : Optional.empty();
    }

    public Verdict verdict() {
        return switch (report.conclusion()) {
            case SearchResult.Found finding ->
                finding.fault() instanceof RunEnding.Failed ? Verdict.FAILURE : Verdict.DEADLOCK;
            case SearchResult.Livelock _ -> Verdict.DEADLOCK;
            case SearchResult.Proved _ -> Verdict.PROVED;
            case SearchResult.Incomplete _ -> Verdict.NOT_FOUND;
        };
    }

    /** How many schedules were run to reach the verdict. */
    public long schedules() {
        return report.schedules();
    }

    /** How many states the search of states stored. It is zero if a finding came first. */
    public long states() {
        return report.coverage().states();
    }

    /** The search of states covered every schedule of up to this many steps, and longer ones too if it was complete. */
    public int depth() {
        return report.coverage().depth();
    }

    /** Why there is no proof, each as a clause. It is empty unless the verdict is {@link Verdict#NOT_FOUND}. */
    public List<String> obstacles() {
        if (!(report.conclusion() instanceof SearchResult.Incomplete(String reason))) {
            return List.of();
        }
        return Stream.concat(
                        report.coverage().obstacles().stream().filter(obstacle -> !reason.contains(obstacle)),
                        Stream.of(reason))
                .toList();
    }

    /** For a livelock: the steps that can be repeated for ever, in words. They follow {@link #steps()}. */
    public List<String> loop() {
        return livelock.map(lasso -> List.copyOf(lasso.steps()
                        .subList(
                                lasso.steps().size() - lasso.loop(),
                                lasso.steps().size())))
                .orElse(List.of());
    }

    /** For a finding: a token for {@link Checker#withReplay} and {@code --replay}. */
    public Optional<String> replayToken() {
        return found.map(SearchResult.Found::token).or(() -> livelock.map(SearchResult.Livelock::token));
    }

    /** For a finding: a shortened schedule that leads to it, in words. */
    public List<String> steps() {
        return List.copyOf(found.map(SearchResult.Found::steps)
                .or(() -> livelock.map(
                        lasso -> lasso.steps().subList(0, lasso.steps().size() - lasso.loop())))
                .orElse(List.of()));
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
        require(found.isEmpty() && livelock.isEmpty());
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
        String effort = report.coverage().complete() ? count(states(), "state") : count(schedules(), "schedule");
        return report.network() + ": " + (livelock.isPresent() ? "livelock" : verdict()) + ", after " + effort + ".\n"
                + switch (report.conclusion()) {
                    case SearchResult.Found finding -> "\n" + story(finding);
                    case SearchResult.Livelock lasso -> "\n" + story(lasso);
                    case SearchResult.Proved _ -> proof();
                    case SearchResult.Incomplete _ -> noProof();
                };
    }

    private static String count(long number, String thing) {
        return Quantities.grouped(number) + " " + thing + (number == 1 ? "" : "s");
    }

    private String proof() {
        String claim = "The search was complete: no schedule deadlocks or fails.\n"
                + (progressChannels.isEmpty() ? "" : "No fair schedule goes on for ever without " + progress() + ".\n");
        Coverage coverage = report.coverage();
        if (!coverage.complete()) {
            return claim
                    + ASSUMPTION
                    + coverage.obstacles().stream()
                            .map(obstacle ->
                                    "\nIt is a proof by histories. One by states, which assumes less, was not possible: "
                                            + obstacle + ".")
                            .collect(Collectors.joining());
        }
        List<String> idle = coverage.idle();
        return claim
                + (idle.isEmpty()
                        ? ""
                        : "These can stay idle for ever while others run on, which is no fault: "
                                + String.join(", ", idle.subList(0, Math.min(idle.size(), MOST_IDLE_NAMED)))
                                + (idle.size() > MOST_IDLE_NAMED ? " and others" : "") + ".\n")
                + ASSUMPTION_OF_STATES;
    }

    private String progress() {
        return progressChannels.isEmpty()
                ? "communicating on the channels that were named"
                : "communicating on " + String.join(" or ", progressChannels);
    }

    private String noProof() {
        List<String> obstacles = obstacles();
        return "No deadlock or failure turned up, but that is no proof: " + obstacles.getFirst() + ".\n"
                + (obstacles.size() > 1 ? "Nor is there one by histories: " + obstacles.getLast() + ".\n" : "")
                + (states() == 0
                        ? ""
                        : "The search covered " + count(states(), "state") + ", and every schedule of up to "
                                + count(depth(), "step") + ".\n")
                + longBlocked() + ASSUMPTION;
    }

    private String story(SearchResult.Livelock lasso) {
        List<String> stem = steps();
        return (stem.isEmpty()
                        ? ""
                        : (stem.size() > MOST_STEPS_TOLD ? "The end of the stem:\n" : "The stem:\n") + numbered(stem, 0)
                                + "\n")
                + (lasso.loop() > MOST_STEPS_TOLD ? "The end of the loop:\n" : "The loop:\n")
                + numbered(loop(), stem.size())
                + "\nThe loop can go round for ever without " + progress()
                + ", and is fair to every process.\n\nTo repeat it: --replay " + lasso.token();
    }

    /** The last of them, if there are many. */
    private static String numbered(List<String> steps, int before) {
        var text = new StringBuilder();
        for (int step = Math.max(0, steps.size() - MOST_STEPS_TOLD); step < steps.size(); step++) {
            text.append(String.format(Locale.ROOT, "%5d. %s\n", before + step + 1, steps.get(step)));
        }
        return text.toString();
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
        text.append(numbered(steps, 0));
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
