package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_MethodHandle;
import static java.lang.constant.ConstantDescs.CD_MethodType;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.Attributes;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.StackMapFrameInfo;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.ConstantDynamicEntry;
import java.lang.classfile.constantpool.MethodHandleEntry;
import java.lang.classfile.constantpool.MethodTypeEntry;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.DiscontinuedInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.classfile.instruction.StackInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The types of a method's locals and stack before each instruction. It goes forward from the method's own stack map, as
 * the verifier does, so it merges no types and needs no other class.
 */
public final class FrameTypes {
    record Frame(List<SlotType> locals, List<SlotType> stack) {}

    /** The instructions that the stack map describes. */
    final BitSet mapped = new BitSet();

    private final ControlFlow flow;
    private final List<Frame> frames = new ArrayList<>();
    private List<SlotType> locals;
    private List<SlotType> stack = new ArrayList<>();

    FrameTypes(ClassDesc owner, MethodModel method, ControlFlow flow) {
        this.flow = flow;
        var declared = new HashMap<Integer, StackMapFrameInfo>();
        flow.code
                .findAttribute(Attributes.stackMapTable())
                .ifPresent(table ->
                        table.entries().forEach(frame -> declared.put(flow.indexOf(frame.target()), frame)));
        locals = padded(parameters(owner, method));
        for (int index = 0; index < flow.size(); index++) {
            StackMapFrameInfo frame = declared.get(index);
            if (frame != null) {
                mapped.set(index);
                locals = padded(slots(frame.locals()));
                stack = slots(frame.stack());
            }
            frames.add(new Frame(locals, stack));
            stack = new ArrayList<>(stack);
            execute(index, flow.instructions.get(index));
        }
    }

    /** The receiver, if there is one, and the parameters. */
    static List<SlotType> parameters(ClassDesc owner, MethodModel method) {
        var slots = new ArrayList<SlotType>();
        if (!method.flags().has(AccessFlag.STATIC)) {
            slots.add(SlotType.of(owner));
        }
        method.methodTypeSymbol()
                .parameterList()
                .forEach(parameter -> SlotType.of(parameter).addTo(slots));
        return slots;
    }

    Frame before(int index) {
        return frames.get(index);
    }

    private List<SlotType> slots(List<StackMapFrameInfo.VerificationTypeInfo> infos) {
        var slots = new ArrayList<SlotType>();
        infos.forEach(info -> SlotType.of(info, flow).addTo(slots));
        return slots;
    }

    private List<SlotType> padded(List<SlotType> slots) {
        slots.addAll(Collections.nCopies(flow.code.maxLocals() - slots.size(), SlotType.TOP));
        return slots;
    }

    private void execute(int index, Instruction instruction) {
        switch (instruction) {
            case LoadInstruction load -> locals.get(load.slot()).addTo(stack);
            case StoreInstruction store -> store(store.slot(), popValue());
            case ConstantInstruction constant -> typeOf(constant).addTo(stack);
            case InvokeInstruction call -> invoke(call);
            case InvokeDynamicInstruction site ->
                replace(site.typeSymbol().parameterCount(), site.typeSymbol().returnType());
            case FieldInstruction field -> {
                int receiver = field.opcode() == Opcode.GETFIELD || field.opcode() == Opcode.PUTFIELD ? 1 : 0;
                boolean reads = field.opcode() == Opcode.GETFIELD || field.opcode() == Opcode.GETSTATIC;
                replace(receiver + (reads ? 0 : 1), reads ? field.typeSymbol() : CD_void);
            }
            case OperatorInstruction operator -> operate(operator);
            case ConvertInstruction convert -> replace(1, convert.toType().upperBound());
            case ArrayLoadInstruction load -> {
                popValue();
                ClassDesc array = popValue().type();
                (load.typeKind() != TypeKind.REFERENCE
                                ? SlotType.of(load.typeKind())
                                : array == null ? SlotType.NULL : SlotType.of(array.componentType()))
                        .addTo(stack);
            }
            case ArrayStoreInstruction _ -> replace(3, CD_void);
            case NewObjectInstruction _ -> stack.add(new SlotType(TypeKind.REFERENCE, null, index));
            case NewPrimitiveArrayInstruction array ->
                replace(1, array.typeKind().upperBound().arrayType());
            case NewReferenceArrayInstruction array ->
                replace(1, array.componentType().asSymbol().arrayType());
            case NewMultiArrayInstruction array ->
                replace(array.dimensions(), array.arrayType().asSymbol());
            case TypeCheckInstruction check ->
                replace(1, check.opcode() == Opcode.CHECKCAST ? check.type().asSymbol() : CD_int);
            case StackInstruction shuffle -> shuffle(stack, shuffle.opcode());
            case BranchInstruction branch -> {
                String name = branch.opcode().name();
                replace(name.startsWith("GOTO") ? 0 : name.startsWith("IF_") ? 2 : 1, CD_void);
            }
            case MonitorInstruction _ -> popValue();
            case DiscontinuedInstruction _ -> throw new IllegalArgumentException("a subroutine cannot be woven");
            default -> {} // it changes no type, or the next instruction has a frame of its own
        }
    }

    private void store(int slot, SlotType value) {
        locals = new ArrayList<>(locals);
        if (slot > 0 && locals.get(slot - 1).kind().slotSize() == 2) {
            locals.set(slot - 1, SlotType.TOP);
        }
        locals.set(slot, value);
        if (value.kind().slotSize() == 2) {
            locals.set(slot + 1, SlotType.TOP);
        }
    }

    private void invoke(InvokeInstruction call) {
        MethodTypeDesc type = call.typeSymbol();
        if (!call.name().equalsString(INIT_NAME)) {
            replace(type.parameterCount() + (call.opcode() == Opcode.INVOKESTATIC ? 0 : 1), type.returnType());
            return;
        }
        replace(type.parameterCount(), CD_void);
        int madeAt = popValue().madeAt();
        UnaryOperator<SlotType> build =
                slot -> slot.madeAt() == madeAt ? SlotType.of(call.owner().asSymbol()) : slot;
        locals = new ArrayList<>(locals);
        locals.replaceAll(build);
        stack.replaceAll(build);
    }

    private void operate(OperatorInstruction operator) {
        switch (operator.opcode()) {
            case ARRAYLENGTH -> replace(1, CD_int);
            case INEG, LNEG, FNEG, DNEG -> {}
            case LCMP, FCMPL, FCMPG, DCMPL, DCMPG -> replace(2, CD_int);
            default -> replace(2, operator.typeKind().upperBound());
        }
    }

    /** Does to a stack of slots what one of the instructions that pop, swap or duplicate does. */
    public static <T extends @Nullable Object> void shuffle(List<T> stack, Opcode opcode) {
        int top = stack.size();
        switch (opcode) {
            case POP -> stack.removeLast();
            case POP2 -> stack.subList(top - 2, top).clear();
            case SWAP -> Collections.swap(stack, top - 1, top - 2);
            case DUP -> duplicate(stack, 1, 0);
            case DUP_X1 -> duplicate(stack, 1, 1);
            case DUP_X2 -> duplicate(stack, 1, 2);
            case DUP2 -> duplicate(stack, 2, 0);
            case DUP2_X1 -> duplicate(stack, 2, 1);
            default -> duplicate(stack, 2, 2);
        }
    }

    private static <T extends @Nullable Object> void duplicate(List<T> stack, int count, int under) {
        int top = stack.size();
        stack.addAll(top - count - under, new ArrayList<>(stack.subList(top - count, top)));
    }

    private void replace(int values, ClassDesc result) {
        for (int i = 0; i < values; i++) {
            popValue();
        }
        if (!result.equals(CD_void)) {
            SlotType.of(result).addTo(stack);
        }
    }

    private SlotType popValue() {
        SlotType top = stack.removeLast();
        return top.kind() == TypeKind.VOID ? stack.removeLast() : top;
    }

    public static SlotType typeOf(ConstantInstruction constant) {
        if (constant.opcode() == Opcode.ACONST_NULL) {
            return SlotType.NULL;
        }
        if (!(constant instanceof ConstantInstruction.LoadConstantInstruction load)) {
            return SlotType.of(constant.typeKind());
        }
        return SlotType.of(
                switch (load.constantEntry()) {
                    case StringEntry _ -> CD_String;
                    case ClassEntry _ -> CD_Class;
                    case MethodTypeEntry _ -> CD_MethodType;
                    case MethodHandleEntry _ -> CD_MethodHandle;
                    case ConstantDynamicEntry dynamic -> dynamic.typeSymbol();
                    default -> constant.typeKind().upperBound();
                });
    }
}
