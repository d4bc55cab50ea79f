package dev.fourlink.internal.relevance;

import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A method together with its twin, or a lambda: its parameters and result, and what it does to memory and channels. A
 * method does that through its stretches, each of which is a routine that ends with a call or a branch.
 */
public final class Routine {
    /**
     * A use of memory.
     *
     * @param place the field; or, for a container, where the container was
     */
    record Access(Value place, boolean ofContainer, boolean writes) {}

    /** Without the receiver. */
    final List<Value> parameters;

    final Value receiver;
    final Value result;
    final Set<Routine> callees = new LinkedHashSet<>();
    final List<Access> accesses = new ArrayList<>();
    /** The ends that it reads, and those that it writes. */
    final List<Value> inputs = new ArrayList<>(0);

    final List<Value> outputs = new ArrayList<>(0);
    final String name;

    /** For a stretch: those that can come next. */
    final List<Routine> next = new ArrayList<>(0);

    /** Whether it calls something that may start a process. */
    boolean starts;

    /** A new stretch of this method. */
    Routine(Routine method) {
        name = method.name;
        receiver = method.receiver;
        parameters = method.parameters;
        result = method.result;
        method.callees.add(this);
    }

    Routine(FlowGraph graph, String name, Value receiver, MethodTypeDesc type) {
        this.name = name;
        this.receiver = receiver;
        parameters = type.parameterList().stream().map(graph::value).toList();
        result = graph.value(type.returnType());
    }
}
