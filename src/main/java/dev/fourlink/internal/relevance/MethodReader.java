package dev.fourlink.internal.relevance;

import dev.fourlink.internal.weave.Call;
import dev.fourlink.internal.weave.ControlFlow;
import dev.fourlink.internal.weave.FrameTypes;
import dev.fourlink.internal.weave.RuntimeNames;
import dev.fourlink.internal.weave.SlotType;
import java.lang.classfile.Attributes;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.attribute.StackMapFrameInfo;
import java.lang.classfile.instruction.ArrayLoadInstruction;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ConstantInstruction;
import java.lang.classfile.instruction.ConvertInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.LocalVariable;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.NewMultiArrayInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.NewPrimitiveArrayInstruction;
import java.lang.classfile.instruction.NewReferenceArrayInstruction;
import java.lang.classfile.instruction.OperatorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StackInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.classfile.instruction.ThrowInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DynamicConstantDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Adds one method's instructions to the flow graph. It goes forward as the verifier does, with a value in place of each
 * type. Whatever decides a branch, or could make an instruction throw, matters.
 *
 * <p>In a twin it notes what each frame saves. It leaves out the code that restores a frame, and the calls of twins
 * through handles, as they only repeat the method's own flows.
 */
final class MethodReader {
    /** The locals and the stack. A long or a double is followed by a null. */
    @SuppressWarnings("ArrayRecordComponent") // it is never compared
    private record Frame(@Nullable Value[] locals, List<@Nullable Value> stack) {}

    private final CallGraph calls;
    private final FlowGraph graph;
    private final ProgramClass owner;
    private final Routine routine;
    private final MethodModel method;
    private final ControlFlow flow;
    private final Map<Integer, Frame> joins = new HashMap<>();
    private final List<LocalVariable> variables = new ArrayList<>();
    private final SavedFrames saved;
    private final boolean isTwin;
    private @Nullable Value[] locals;
    private List<@Nullable Value> stack = new ArrayList<>();
    private final Map<Integer, Routine> stretches = new HashMap<>();
    private Routine stretch;
    private int index;

    /** In a constructor: whether another process could have come by the object. */
    private boolean hasPassedOnThis;

    MethodReader(CallGraph calls, ProgramClass owner, Routine routine, MethodModel method, boolean isTwin) {
        this.calls = calls;
        this.owner = owner;
        this.routine = routine;
        this.method = method;
        this.isTwin = isTwin;
        graph = calls.graph;
        flow = new ControlFlow((CodeAttribute) method.code().orElseThrow());
        locals = new Value[flow.code.maxLocals()];
        saved = new SavedFrames(calls, routine);
        stretch = new Routine(routine);
    }

    void read() {
        for (CodeElement element : flow.code) {
            if (element instanceof LocalVariable variable) {
                variables.add(variable);
            }
        }
        flow.code
                .findAttribute(Attributes.stackMapTable())
                .ifPresent(table -> table.entries().forEach(this::addJoin));
        enter();
        int end = flow.size();
        boolean fallsIn = true;
        for (index = 0; index < end; index++) {
            Frame join = joins.get(index);
            if (join != null) {
                if (fallsIn) {
                    jump(index);
                }
                stretch = stretchAt(index);
                locals = join.locals.clone();
                stack = new ArrayList<>(join.stack);
            }
            for (ControlFlow.Handler handler : flow.handlersOf(index)) {
                mergeLocals(join(handler.target()));
                leadTo(stretchAt(handler.target()));
            }
            Instruction instruction = flow.instructions.get(index);
            if (isTwin && end == flow.size() && instruction instanceof BranchInstruction restore) {
                end = flow.indexOf(restore.target());
                pop();
                saved.takesBranch();
                continue;
            }
            execute(instruction);
            if (instruction instanceof BranchInstruction save && saved.takesBranch()) {
                // What is saved is what the method goes on with, so the two must be the same values.
                joins.put(flow.indexOf(save.target()), new Frame(locals.clone(), new ArrayList<>(stack)));
            }
            fallsIn = false;
            for (int next : flow.successors(index)) {
                if (next == index + 1) {
                    fallsIn = true;
                } else {
                    jump(next);
                }
            }
        }
        for (ControlFlow.Handler handler : flow.handlers) {
            Objects.requireNonNull(join(handler.target()).stack.getFirst()).receives(graph.thrown);
        }
    }

    private void enter() {
        int slot = 0;
        if (!method.flags().has(AccessFlag.STATIC)) {
            locals[slot++] = routine.receiver;
        }
        for (Value parameter : routine.parameters) {
            locals[slot] = named(parameter, slot, 0);
            slot += Types.isWide(parameter.type) ? 2 : 1;
        }
        if (isTwin) {
            locals[slot] = graph.value(RuntimeNames.WORKSPACE);
        }
    }

    private void addJoin(StackMapFrameInfo info) {
        int at = flow.indexOf(info.target());
        List<@Nullable Value> known = slots(info.locals());
        @Nullable Value[] all = new Value[locals.length];
        for (int slot = 0; slot < known.size(); slot++) {
            Value value = known.get(slot);
            all[slot] = value == null ? null : named(value, slot, at);
        }
        if (!method.flags().has(AccessFlag.STATIC) && all[0] != null && !storesOver(0)) {
            all[0] = routine.receiver;
        }
        joins.put(at, new Frame(all, slots(info.stack())));
    }

    private boolean storesOver(int slot) {
        return flow.instructions.stream()
                .anyMatch(instruction -> instruction instanceof StoreInstruction store && store.slot() == slot);
    }

    private List<@Nullable Value> slots(List<StackMapFrameInfo.VerificationTypeInfo> infos) {
        var slots = new ArrayList<@Nullable Value>();
        for (StackMapFrameInfo.VerificationTypeInfo info : infos) {
            ClassDesc type = SlotType.of(info, flow).type();
            Value value = info == StackMapFrameInfo.SimpleVerificationTypeInfo.TOP
                    ? null
                    : graph.value(Objects.requireNonNullElse(type, ConstantDescs.CD_Object));
            slots.add(value);
            if (value != null && Types.isWide(value.type)) {
                slots.add(null);
            }
        }
        return slots;
    }

    private Value named(Value value, int slot, int at) {
        for (LocalVariable variable : variables) {
            if (value.name == null
                    && variable.slot() == slot
                    && flow.indexOf(variable.startScope()) <= at
                    && at <= flow.indexOf(variable.endScope())) {
                value.name = variable.name().stringValue();
            }
        }
        return value;
    }

    private Frame join(int target) {
        return Objects.requireNonNull(joins.get(target), "a woven class has stack maps");
    }

    private Routine stretchAt(int join) {
        return stretches.computeIfAbsent(join, _ -> new Routine(routine));
    }

    private void leadTo(Routine following) {
        if (!stretch.next.contains(following)) {
            stretch.next.add(following);
        }
    }

    private void jump(int target) {
        leadTo(stretchAt(target));
        Frame join = join(target);
        mergeLocals(join);
        for (int slot = 0; slot < join.stack.size(); slot++) {
            merge(stack.get(slot), join.stack.get(slot));
        }
    }

    private void mergeLocals(Frame join) {
        for (int slot = 0; slot < locals.length; slot++) {
            merge(locals[slot], join.locals[slot]);
        }
    }

    private static void merge(@Nullable Value from, @Nullable Value into) {
        if (from != null && into != null) {
            into.receives(from);
        }
    }

    private String place() {
        return owner.place(flow.lines[index]);
    }

    private Use use(String what) {
        return new Use(what, place());
    }

    private void execute(Instruction instruction) {
        switch (instruction) {
            case LoadInstruction load -> push(Objects.requireNonNull(locals[load.slot()]));
            case StoreInstruction store -> locals[store.slot()] = named(pop(), store.slot(), index + 1);
            case IncrementInstruction step ->
                locals[step.slot()] = graph.derived(
                        ConstantDescs.CD_int,
                        Value.Operation.ADD,
                        Objects.requireNonNull(locals[step.slot()]),
                        graph.constant(ConstantDescs.CD_int, step.constant()));
            case ConstantInstruction constant -> push(constant(constant));
            case OperatorInstruction operator -> push(operate(operator));
            case ConvertInstruction convert -> push(convert(convert, pop()));
            case StackInstruction shuffle -> FrameTypes.shuffle(stack, shuffle.opcode());
            case BranchInstruction branch -> branch(branch.opcode().name());
            case TableSwitchInstruction table -> select(table.cases());
            case LookupSwitchInstruction lookup -> select(lookup.cases());
            case FieldInstruction field -> access(field);
            case ArrayLoadInstruction load -> loadElement(load);
            case ArrayStoreInstruction _ -> storeElement();
            case NewObjectInstruction made -> push(calls.made(made.className().asSymbol(), owner, stretch));
            case NewPrimitiveArrayInstruction array ->
                newArray(array.typeKind().upperBound().arrayType(), 1);
            case NewReferenceArrayInstruction array ->
                newArray(array.componentType().asSymbol().arrayType(), 1);
            case NewMultiArrayInstruction array -> newArray(array.arrayType().asSymbol(), array.dimensions());
            case TypeCheckInstruction check -> push(check(check, pop()));
            case InvokeInstruction call -> invoke(Call.of(call));
            case InvokeDynamicInstruction site -> {
                List<Value> operands = pop(site.typeSymbol().parameterCount());
                hasPassedOnThis |= operands.contains(routine.receiver);
                push(new DynamicCalls(calls, owner, stretch, place()).result(site, operands));
            }
            case ReturnInstruction exit -> {
                if (exit.typeKind() != TypeKind.VOID) {
                    routine.result.receives(pop());
                }
            }
            case ThrowInstruction _ -> graph.thrown.receives(pop());
            case MonitorInstruction _ -> pop();
            default -> {}
        }
    }

    private Value constant(ConstantInstruction instruction) {
        ClassDesc type =
                Objects.requireNonNullElse(FrameTypes.typeOf(instruction).type(), ConstantDescs.CD_Object);
        if (instruction.opcode() == Opcode.ACONST_NULL) {
            return graph.constant(ConstantDescs.CD_String, null); // a type that is joined with no other
        }
        if (instruction.constantValue() instanceof DynamicConstantDesc<?>) {
            Value made = graph.value(type);
            graph.fill(made);
            return made;
        }
        return graph.constant(type, instruction.constantValue());
    }

    private Value operate(OperatorInstruction operator) {
        String name = operator.opcode().name().substring(1);
        ClassDesc type = name.startsWith("CMP")
                ? ConstantDescs.CD_int
                : operator.typeKind().upperBound();
        Value right = pop();
        if (operator.opcode() == Opcode.ARRAYLENGTH) {
            return calls.models().size();
        }
        if (name.equals("NEG")) {
            return graph.derived(type, Value.Operation.SUBTRACT, graph.constant(type, 0), right);
        }
        boolean divides = name.equals("DIV") || name.equals("REM");
        if (divides && !Types.isFloating(type) && !(Math.abs(right.number()) > 0)) {
            right.need(Value.CONTENT, use("is a divisor, which could be zero"));
        }
        Value.Operation operation = switch (name) {
            case "ADD" -> Value.Operation.ADD;
            case "SUB" -> Value.Operation.SUBTRACT;
            case "MUL" -> Value.Operation.MULTIPLY;
            case "DIV" -> Value.Operation.DIVIDE;
            case "REM" -> Value.Operation.REMAINDER;
            case "AND" -> Value.Operation.AND;
            case "CMP", "CMPL", "CMPG" -> Value.Operation.COMPARE;
            default -> Value.Operation.OTHER;
        };
        return graph.derived(type, operation, pop(), right);
    }

    private Value convert(ConvertInstruction convert, Value operand) {
        ClassDesc type = convert.toType().asLoadable().upperBound();
        Value.Operation operation = switch (convert.opcode()) {
            case I2L, I2D, F2D, L2D -> Value.Operation.COPY;
            case D2I, D2L, F2I, F2L, L2I -> Value.Operation.TRUNCATE;
            case I2F, L2F, D2F -> Value.Operation.BETWEEN;
            default -> Value.Operation.OTHER;
        };
        return graph.derived(type, operation, operand);
    }

    private void branch(String opcode) {
        Use use = use("decides a branch");
        if (opcode.startsWith("IF_ICMP")) {
            Value right = pop();
            Value left = pop();
            compare(left, right, use);
            compare(right, left, use);
        } else if (opcode.startsWith("IF_ACMP")) {
            List<Value> both = pop(2);
            if (both.stream().noneMatch(this::isOnlyCopy)) {
                both.forEach(each -> each.need(Value.CONTENT | Value.IDENTITY, use));
            }
        } else if (opcode.endsWith("NULL")) {
            pop();
        } else if (opcode.startsWith("IF")) {
            pop().compare(0, use);
        }
    }

    /** Whether no two objects of its type are alike. */
    private boolean isOnlyCopy(Value value) {
        Class<?> type = calls.classes.load(value.type, owner);
        return type != null && (type.isEnum() || type == Class.class);
    }

    private static void compare(Value value, Value with, Use use) {
        if (Double.isNaN(with.number())) {
            value.need(Value.CONTENT, use);
        } else {
            value.compare(with.number(), use);
        }
    }

    private void select(List<SwitchCase> cases) {
        Value key = pop();
        cases.forEach(each -> key.compare(each.caseValue(), use("decides a branch")));
    }

    private void access(FieldInstruction instruction) {
        boolean writes = instruction.opcode() == Opcode.PUTFIELD || instruction.opcode() == Opcode.PUTSTATIC;
        boolean isStatic = instruction.opcode() == Opcode.GETSTATIC || instruction.opcode() == Opcode.PUTSTATIC;
        Value value = writes ? pop() : graph.value(instruction.typeSymbol());
        Value object = isStatic ? null : pop();
        hasPassedOnThis |= value == routine.receiver;
        if (instruction.owner().asSymbol().equals(RuntimeNames.WORKSPACE)) {
            saved.noteField(instruction.name().stringValue());
            push(value);
            return;
        }
        Value field = calls.field(instruction, owner, stretch, place());
        boolean builds = isStatic
                ? routine.name.equals(ConstantDescs.CLASS_INIT_NAME) && owner.fields.containsValue(field)
                : routine.name.equals(ConstantDescs.INIT_NAME) && object == routine.receiver && !hasPassedOnThis;
        if (field != null && !builds) {
            stretch.accesses.add(new Routine.Access(field, false, writes));
        }
        if (!writes) {
            if (field == null) {
                graph.fill(value);
            } else {
                value.receives(field);
            }
            push(value);
        } else if (field == null) {
            graph.escape(value, use("is kept in `" + instruction.name().stringValue() + "`"));
        } else {
            field.receives(value);
            if (!builds) {
                field.markWritten();
            }
        }
    }

    private void loadElement(ArrayLoadInstruction load) {
        pop().need(Value.CONTENT, use("is an index"));
        Value array = pop();
        Value element = graph.value(
                load.typeKind() != TypeKind.REFERENCE
                        ? load.typeKind().asLoadable().upperBound()
                        : array.type.isArray() ? array.type.componentType() : ConstantDescs.CD_Object);
        element.receives(array.element());
        stretch.accesses.add(new Routine.Access(array, true, false));
        push(element);
    }

    private void storeElement() {
        Value value = pop();
        pop().need(Value.CONTENT, use("is an index"));
        Value array = pop();
        array.element().receives(value);
        hasPassedOnThis |= value == routine.receiver;
        if (array.operation != Value.Operation.CONSTANT) {
            stretch.accesses.add(new Routine.Access(array, true, true));
        }
    }

    private void newArray(ClassDesc type, int dimensions) {
        pop(dimensions).forEach(length -> length.need(Value.CONTENT, use("is the length of an array")));
        push(graph.constant(type, null));
    }

    private Value check(TypeCheckInstruction check, Value object) {
        if (check.opcode() == Opcode.INSTANCEOF) {
            return graph.derived(ConstantDescs.CD_int, Value.Operation.OTHER);
        }
        Value cast = graph.value(check.type().asSymbol());
        cast.receives(object);
        return cast;
    }

    private void invoke(Call written) {
        List<Value> arguments = pop(written.type().parameterCount());
        Value receiver = written.opcode() == Opcode.INVOKESTATIC ? null : pop();
        Value result = graph.value(written.type().returnType());
        push(result);
        hasPassedOnThis |= arguments.contains(routine.receiver)
                || (receiver == routine.receiver
                        && (!written.name().equals(ConstantDescs.INIT_NAME)
                                || calls.classes.mayPassOnThis(written.owner(), owner)));
        if (saved.takes(written, arguments)) {
            return;
        }
        Call call = RuntimeNames.isTwin(written.type()) ? RuntimeNames.originalOf(written) : written;
        var site = new CallSite(
                owner,
                stretch,
                call,
                receiver,
                arguments.subList(0, call.type().parameterCount()),
                result,
                place(),
                flow.instructions.get(index + 1) instanceof InvokeInstruction next
                        ? next.name().stringValue()
                        : "");
        saved.noteCall(KernelModels.messageOf(site));
        calls.call(site);
        var following = new Routine(routine);
        leadTo(following);
        stretch = following;
    }

    private void push(Value value) {
        if (!value.type.equals(ConstantDescs.CD_void)) {
            stack.add(value);
            if (Types.isWide(value.type)) {
                stack.add(null);
            }
        }
    }

    private Value pop() {
        Value top = stack.removeLast();
        return top != null ? top : Objects.requireNonNull(stack.removeLast());
    }

    /** In the order in which they were pushed. */
    private List<Value> pop(int count) {
        var values = new ArrayList<Value>(count);
        for (int i = 0; i < count; i++) {
            values.addFirst(pop());
        }
        return values;
    }
}
