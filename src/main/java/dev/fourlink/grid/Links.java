package dev.fourlink.grid;

/** How channels may use a grid's links. */
public enum Links {
    /** Any two processors can talk: channels share links, and messages are forwarded hop by hop. */
    ROUTED,
    /** The rule of occam: a channel joins neighbours only, and a link carries one channel each way. */
    DIRECT
}
