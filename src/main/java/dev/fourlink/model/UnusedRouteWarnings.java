package dev.fourlink.model;

import static dev.fourlink.internal.input.Excerpts.listed;
import static dev.fourlink.internal.input.Excerpts.quoted;

import dev.fourlink.internal.input.Names;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds the nodes that no job comes to, and the routes by class that no job takes. */
final class UnusedRouteWarnings {
    private UnusedRouteWarnings() {}

    static List<String> in(List<NodeSpec> nodes, ClassReachability visits) {
        if (visits.all().isEmpty()) {
            return List.of("the model never has a job; add a node of 'type: source', or give a node some 'jobs'");
        }
        var classes = new LinkedHashSet<String>();
        nodes.forEach(node -> classes.addAll(node.classesGiven()));
        var routes = new WarningList();
        var unreached = new ArrayList<String>();
        for (NodeSpec node : nodes) {
            if (!visits.reaches(node)) {
                unreached.add(node.name());
                continue;
            }
            for (String jobClass : node.classRoutes().keySet()) {
                if (visits.of(node, jobClass).isEmpty()
                        && !(node.classesGiven().contains(jobClass) && !node.becomes.isEmpty())) {
                    routes.add(() -> node + " has a route for class " + quoted(jobClass) + why(jobClass, classes));
                }
            }
        }
        var warnings = new ArrayList<>(routes.list());
        if (!unreached.isEmpty()) {
            String them = unreached.size() == 1 ? "it" : "them";
            warnings.add(
                    "no job can ever come to " + listed(unreached) + "; route jobs to " + them + ", or remove " + them);
        }
        return warnings;
    }

    private static String why(String jobClass, Set<String> classes) {
        return classes.contains(jobClass)
                ? ", but no job of that class can come there; route that class to it, or remove the route"
                : ", but no job is of that class; "
                        + Names.nearest(jobClass, classes)
                                .map(Names::didYouMean)
                                .orElse("give a source that 'class', or remove the route (the classes are "
                                        + listed(classes) + ")");
    }
}
