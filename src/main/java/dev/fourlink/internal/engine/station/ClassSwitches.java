package dev.fourlink.internal.engine.station;

import dev.fourlink.internal.access.ClassSwitch;
import dev.fourlink.model.Job;
import dev.fourlink.model.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/** Gives each job that leaves a node the class that the node's {@code becomes} says. */
final class ClassSwitches {
    private record Series(List<String> classes, IntSupplier choices) {}

    private final Map<String, ClassSwitch> rules;
    private final Map<String, Series> begun = new HashMap<>(4);

    ClassSwitches(Map<String, ClassSwitch> rules) {
        this.rules = rules;
    }

    /** Each class has a stream of its own, which the context keeps. */
    Job apply(Job job, Node.Context context) {
        String jobClass = job.jobClass();
        Series series = begun.get(jobClass);
        if (series == null) {
            ClassSwitch rule = rules.get(jobClass);
            if (rule == null) {
                return job;
            }
            series = new Series(
                    rule.classes().stream().map(String::intern).toList(),
                    rule.chooser().apply(context.random("#becomes " + jobClass)));
            begun.put(jobClass, series);
        }
        return job.withClass(series.classes.get(series.classes.size() == 1 ? 0 : series.choices.getAsInt()));
    }
}
