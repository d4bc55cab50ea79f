package dev.fourlink.internal.relevance;

import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A method together with its twin, or a lambda: its parameters and result, and what it does to memory and channels. */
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

    Routine(FlowGraph graph, String name, Value receiver, MethodTypeDesc type) {
        this.name = name;
        this.receiver = receiver;
        parameters = type.parameterList().stream().map(graph::value).toList();
        result = graph.value(type.returnType());
    }
}
