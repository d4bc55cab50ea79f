package dev.fourlink.study;

import dev.fourlink.BadInputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/**
 * A paper's experiments, run on the virtual machine with the real protocol. Immutable: each {@code with} method returns
 * a changed copy.
 *
 * <pre>{@code
 * Findings findings = Reproduction.of(Paper.KUMAR_HAROUS).with("network", "2").with("jobs", "16").run();
 * }</pre>
 */
public final class Reproduction {
    private final Paper paper;
    private final Map<String, String> parameters;
    private final DoubleConsumer progress;

    private Reproduction(Paper paper, Map<String, String> parameters, DoubleConsumer progress) {
        this.paper = paper;
        this.parameters = parameters;
        this.progress = progress;
    }

    /** All of the paper's cases. */
    public static Reproduction of(Paper paper) {
        return new Reproduction(paper, Map.of(), _ -> {});
    }

    /**
     * Only the cases with this value of a parameter. The paper need not have tried that value.
     *
     * @throws BadInputException if {@link Paper} does not list the parameter for this paper
     */
    public Reproduction with(String parameter, String value) {
        List<String> known = switch (paper) {
            case NEVISON -> List.of("figure", "jobs");
            case KUMAR_HAROUS -> List.of("network", "jobs", "delay");
            case CHANDY_MISRA, TAY_TEO, JOVANOVICH -> List.of();
        };
        if (!known.contains(parameter)) {
            throw new BadInputException(paper + " has no parameter '" + parameter + "'; it takes "
                    + (known.isEmpty() ? "none" : String.join(", ", known)));
        }
        var more = new HashMap<>(parameters);
        more.put(parameter, value.strip());
        return new Reproduction(paper, more, progress);
    }

    /** Tells this listener what fraction of the runs is done. Several threads call it. */
    public Reproduction withProgress(DoubleConsumer listener) {
        return new Reproduction(paper, parameters, listener);
    }

    /**
     * Runs the cases on all cores, and blocks until they are done. The findings are the same every time.
     *
     * @throws BadInputException if a parameter's value is out of range
     * @throws java.util.concurrent.CancellationException if the caller is interrupted
     */
    public Findings run() {
        var runner = new CaseRunner(parameters, progress);
        return switch (paper) {
            case CHANDY_MISRA -> ChandyMisra.reproduce();
            case TAY_TEO -> TayTeo.reproduce(runner);
            case NEVISON -> Nevison.reproduce(runner);
            case KUMAR_HAROUS -> KumarHarous.reproduce(runner);
            case JOVANOVICH -> Jovanovich.reproduce();
        };
    }
}
