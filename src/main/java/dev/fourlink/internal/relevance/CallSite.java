package dev.fourlink.internal.relevance;

import dev.fourlink.internal.weave.Call;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One call, with its operands.
 *
 * @param receiver null for a static method; for a constructor, the new object
 * @param place as in {@code Consumer.java:14}
 * @param next the name of the method that the very next instruction calls, or empty
 */
record CallSite(
        ProgramClass from,
        Routine caller,
        Call call,
        @Nullable Value receiver,
        List<Value> arguments,
        Value result,
        String place,
        String next) {

    String name() {
        return call.name();
    }

    Value self() {
        return Objects.requireNonNull(receiver);
    }

    Value argument(int index) {
        return arguments.get(index);
    }

    /** The receiver, if there is one, and the arguments. */
    List<Value> operands() {
        return Stream.concat(Stream.ofNullable(receiver), arguments.stream()).toList();
    }

    /** As in {@code Map.put}. */
    String callee() {
        String owner = call.owner().displayName();
        return name().equals(ConstantDescs.INIT_NAME) ? "new " + owner : owner + "." + name();
    }

    Use passing() {
        return new Use("is given to " + callee(), place);
    }

    /** The same call, as one of the method that it inherits from that class. */
    CallSite inheritedFrom(Class<?> owner) {
        var inherited =
                new Call(call.opcode(), ClassDesc.ofDescriptor(owner.descriptorString()), name(), call.type(), false);
        return new CallSite(from, caller, inherited, receiver, arguments, result, place, next);
    }
}
