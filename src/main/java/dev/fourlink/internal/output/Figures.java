package dev.fourlink.internal.output;

import java.util.Map;

/** The statistics of a node, of the system or of a class: those of one run, or their means over several. */
interface Figures {
    /** NaN if it is undefined. */
    double value(Figure figure);

    /** Of its 95% interval; NaN if it has none. */
    double halfWidth(Figure figure);

    /** The same for each class, in order of name. */
    Map<String, Figures> classes();
}
