package dev.fourlink.grid;

/** What a virtual run spends time on. */
public enum Activity {
    /** Computation: {@code Cpu.work}, and what a simulation's nodes do for each job. */
    WORK,
    /** A simulation protocol's own steps: event lists, transfers, nulls and control messages. */
    PROTOCOL,
    /** The kernel's instructions: input, output, ALT, and starting and ending a process. */
    KERNEL,
    /** Passing on a message between two other processors. */
    FORWARDING,
    /** A message on a link's wire, or in its latency. */
    LINK,
    /** Waiting for a time. */
    TIMER
}
