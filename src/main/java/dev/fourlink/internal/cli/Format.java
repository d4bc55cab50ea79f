package dev.fourlink.internal.cli;

/** The values of {@code --format}. */
enum Format {
    TEXT,
    JSON,
    CSV
}
