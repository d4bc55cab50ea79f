package dev.fourlink.internal.relevance;

import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The flows of the {@code invokedynamic} instructions that compilers and the weaver write. */
record DynamicCalls(CallGraph calls, ProgramClass owner, Routine routine, String place) {
    Value result(InvokeDynamicInstruction site, List<Value> operands) {
        FlowGraph graph = calls.graph;
        Value result = graph.derived(site.typeSymbol().returnType(), Value.Operation.OTHER);
        var use = new Use("decides a branch", place);
        CallGraph.Lambda lambda = calls.lambda(owner, site, place);
        if (lambda != null) {
            for (int i = 0; i < operands.size(); i++) {
                lambda.captured().get(i).receives(operands.get(i));
            }
            result.aliases(lambda.routine().receiver);
            return result;
        }
        switch (site.bootstrapMethod().owner().displayName()) {
            case "Linker" -> {}
            case "StringConcatFactory" -> operands.forEach(operand -> describe(operand, result));
            case "ObjectMethods" -> ofRecord(site.name().stringValue(), result);
            case "SwitchBootstraps" -> {
                operands.getLast().need(Value.CONTENT, use);
                if (!site.bootstrapArgs().stream().allMatch(ClassDesc.class::isInstance)) {
                    result.dependsOn(operands.getFirst());
                }
            }
            default -> graph.hazard(() -> Optional.of("the dynamic call at " + place + " cannot be analysed"));
        }
        return result;
    }

    private void ofRecord(String method, Value result) {
        for (RecordComponent component : owner.type.getRecordComponents()) {
            Value field = Objects.requireNonNull(owner.fields.get(component.getName()));
            if (method.equals("toString")) {
                describe(field, result);
            } else {
                calls.graph.escape(field, new Use("is compared by a record's equals or hashCode", place));
                routine.callees.add(calls.outside);
            }
        }
    }

    private void describe(Value operand, Value text) {
        calls.models().describe(operand, text, owner, routine, place);
    }
}
