package dev.fourlink.internal.kernel.process;

/** The costs of an ALT that are special cases of a {@link Cost}. A chip knows them by name. */
public enum AltCost {
    TIMER_ALT_BEGIN,
    SKIP_ENABLE,
    SKIP_DISABLE
}
