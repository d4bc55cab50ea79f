package dev.fourlink.internal.kernel.ending;

import java.util.List;
import java.util.Optional;

/**
 * A process that can never continue, as it stood when that was found.
 *
 * @param process its name
 * @param processor where it runs
 * @param daemon whether the run would end without it
 * @param operation what it is doing
 * @param needs the channel ends and barriers at which it waits, or its stuck branches
 * @param source the user's line that it waits in
 */
public record StuckProcess(
        String process, int processor, boolean daemon, String operation, List<Need> needs, Optional<String> source) {
    /** The operation of a process that waits for nothing. */
    public static final String STOP = "stop";

    /** Whether it runs on another host, which alone knows what it waits for. */
    public boolean isOnlyNamed() {
        return operation.equals(STOP);
    }

    /** The names of the channels and barriers at which it waits. */
    public List<String> waitsOn() {
        return needs.stream().map(Need::name).filter(name -> !name.isEmpty()).toList();
    }

    /**
     * One thing that it waits on.
     *
     * @param name of the channel or barrier; empty for a branch
     * @param operation what it would do there
     * @param role what its partners are called there, such as {@code reader}
     * @param stuckPartners those who could release it but are stuck, as positions in the report
     * @param endedPartners the names of those who could have released it but have ended
     * @param remark what else is known if no partner is, or nothing
     */
    public record Need(
            String name,
            String operation,
            String role,
            List<Integer> stuckPartners,
            List<String> endedPartners,
            String remark) {}
}
