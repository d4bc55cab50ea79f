package dev.fourlink.internal.output;

/** The values of {@code --format}. */
public enum OutputFormat {
    TEXT,
    JSON,
    CSV
}
