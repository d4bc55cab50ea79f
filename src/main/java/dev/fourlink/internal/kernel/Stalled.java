package dev.fourlink.internal.kernel;

import java.util.List;
import java.util.Optional;

/**
 * A process that can never continue, as it stood when that was found.
 *
 * @param process its name
 * @param processor where it runs
 * @param operation what it is doing
 * @param needs the channel ends at which it waits
 * @param source the user's line that it waits in
 */
public record Stalled(String process, int processor, String operation, List<Need> needs, Optional<String> source) {
    /**
     * One channel that it waits on.
     *
     * @param channel the channel's name
     * @param reads whether it is to read, rather than write
     * @param partner who holds the other end
     * @param partnerEnded whether that process has ended, rather than being stuck too
     */
    public record Need(String channel, boolean reads, String partner, boolean partnerEnded) {}
}
