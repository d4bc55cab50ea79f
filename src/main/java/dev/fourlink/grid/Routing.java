package dev.fourlink.grid;

/** How a message crosses the processors between its two ends. Neither way can add a deadlock. */
public enum Routing {
    /** Each processor on the way receives it whole, and spends {@link Cost#FORWARD} on passing it on. */
    STORE_AND_FORWARD,

    /**
     * It goes on as soon as its header has arrived, and costs the processors on the way nothing. If the next wire is
     * busy, it is stored there, and holds up no wire behind it.
     */
    WORMHOLE
}
