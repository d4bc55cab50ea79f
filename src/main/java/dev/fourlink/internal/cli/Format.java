package dev.fourlink.internal.cli;

import dev.fourlink.internal.input.Names;

/** The values of {@code --format}. */
enum Format {
    TEXT,
    JSON,
    CSV;

    static Format parse(String name) {
        return Names.constant(Format.class, "format", name);
    }
}
