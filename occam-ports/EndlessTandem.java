import dev.fourlink.csp.Network;

/**
 * {@link TandemQueue}'s own processes, with no end to simulated time. No time stamp then decides anything, so a check
 * leaves them out and proves the tandem free of deadlock for any number of jobs. Try {@code bin/fourlink check
 * occam-ports/EndlessTandem.java}.
 */
public final class EndlessTandem {
    private EndlessTandem() {}

    public static Network network() {
        return TandemQueue.network(
                "endless-tandem",
                name -> new Queueing.EndlessStation(name, TandemQueue.MEAN_SERVICE),
                _ -> true,
                System.out::println);
    }
}
