package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_MethodHandle;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_boolean;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.StackMapFrameInfo;
import java.lang.classfile.attribute.StackMapTableAttribute;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LocalVariable;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Writes one twin: the method's own code, with its own lines and variables, and then the code that saves and restores
 * its frame. That comes last, outside every handler.
 *
 * <p>In plumbing, a call that ends the method saves no frame if none has been saved beneath it. On resuming, the first
 * such twin goes straight to the pause.
 */
final class TwinWriter {
    private final TwinPlan plan;
    private final ClassPlan owner;
    private final CodeBuilder code;
    private final FrameSaver saver;
    private final Label[] labels;
    private final BitSet framed;
    private final List<StackMapFrameInfo> frames = new ArrayList<>();

    /** The twin's own variables follow the method's: the workspace, a call's receiver, its twin, and its arguments. */
    private final int workspace;

    private final int receiver;
    private final int handle;
    private final int spare;

    private record Exits(TwinPlan.Site site, Label save, Label resume, SlotType result) {}

    private final List<Exits> exits = new ArrayList<>();

    TwinWriter(ClassPlan owner, TwinPlan plan, CodeBuilder code) {
        this.owner = owner;
        this.plan = plan;
        this.code = code;
        workspace = plan.flow.code.maxLocals();
        receiver = workspace + 1;
        handle = workspace + 2;
        spare = workspace + 3;
        saver = new FrameSaver(owner, plan, code, workspace, receiver);
        labels = new Label[plan.flow.size() + 1];
        for (int index = 0; index < labels.length; index++) {
            labels[index] = code.newLabel();
        }
        framed = (BitSet) plan.types.mapped.clone();
        for (TwinPlan.Site site : plan.sites.values()) {
            framed.set(site.index() + 1);
            framed.set(
                    site.index(), framed.get(site.index()) || site.call().type().parameterCount() == 0);
        }
    }

    void write() {
        List<SlotType> parameters = FrameTypes.parameters(owner.type, plan.method);
        Label restore = code.newLabel();
        int line = plan.flow.lines[0];
        if (line > 0) {
            code.lineNumber(line);
        }
        code.aload(parameters.size())
                .dup()
                .astore(workspace)
                .getfield(RuntimeNames.WORKSPACE, "moving", CD_boolean)
                .ifne(restore);
        for (int index = 0; index < plan.flow.size(); index++) {
            code.labelBinding(labels[index]);
            if (plan.flow.lines[index] != line) {
                line = plan.flow.lines[index];
                code.lineNumber(line);
            }
            if (framed.get(index)) {
                FrameTypes.Frame frame = plan.types.before(index);
                describe(labels[index], frame.locals(), List.of(), plan.withoutPostponed(frame.stack()));
            }
            copy(index);
        }
        code.labelBinding(labels[plan.flow.size()]);
        for (int site = 0; site < exits.size(); site++) {
            writeSave(site, exits.get(site));
        }
        writeRestore(restore, parameters);
        copyTables();
    }

    private void copy(int index) {
        Instruction instruction = plan.flow.instructions.get(index);
        TwinPlan.Site site = plan.sites.get(index);
        if (site != null) {
            writeSite(site);
        } else if (plan.postponed.get(index)) {
            code.with(instruction).pop(); // its class is still initialised here
        } else if (index == 0 || !plan.postponed.get(index - 1)) {
            switch (instruction) {
                case BranchInstruction branch -> code.branch(branch.opcode(), label(branch.target()));
                case TableSwitchInstruction table ->
                    code.tableswitch(
                            table.lowValue(), table.highValue(), label(table.defaultTarget()), cases(table.cases()));
                case LookupSwitchInstruction lookup ->
                    code.lookupswitch(label(lookup.defaultTarget()), cases(lookup.cases()));
                case InvokeInstruction call -> copyCall(index, call);
                default -> owner.writeChecked(plan.method, instruction, code, spare);
            }
        }
    }

    private void copyCall(int index, InvokeInstruction instruction) {
        Call call = Call.of(instruction);
        if (call.owner().equals(RuntimeNames.WORKSPACE) && call.name().equals("own")) {
            code.aload(workspace);
            return;
        }
        if (call.name().equals(INIT_NAME)) {
            List<SlotType> stack = plan.types.before(index).stack();
            if (plan.postponed.get(
                    stack.get(stack.size() - call.argumentSlot(0, call.type().parameterCount()) - 1)
                            .madeAt())) {
                call.storeArguments(code, spare);
                call.loadArguments(code.new_(call.owner()).dup(), spare);
            }
        }
        owner.writeChecked(plan.method, instruction, code, spare);
    }

    /** Calls the callee's twin if there is one to call, and otherwise makes the call as it was written. */
    private void writeSite(TwinPlan.Site site) {
        Call call = site.call();
        List<SlotType> locals = plan.types.before(site.index()).locals();
        var arguments = new ArrayList<>(List.of(SlotType.TOP, SlotType.TOP));
        call.type().parameterList().forEach(parameter -> SlotType.of(parameter).addTo(arguments));
        var operands = new ArrayList<>(site.beneath());
        if (site.receiver() != null) {
            operands.add(site.receiver());
        }
        Label resume = labels[site.index()];
        if (call.type().parameterCount() > 0) {
            call.storeArguments(code, spare);
            resume = code.newBoundLabel();
            describe(resume, locals, arguments, operands);
        }
        Label plain = code.newLabel();
        Label save = code.newLabel();
        boolean known = owner.hasKnownTwin(call);
        boolean checksForNull = call.hasReceiver() && !owner.policy.isPlumbing();
        if (known && checksForNull) {
            code.dup().ifnull(plain); // the call as it was written knows what to throw
        }
        Label called = code.newLabel();
        List<ClassDesc> likely = known ? List.of() : owner.policy.likelyReceivers(call, owner.type);
        for (ClassDesc type : likely) {
            Label other = code.newLabel();
            code.dup().instanceOf(type).ifeq(other).checkcast(type);
            callTwin(new Call(Opcode.INVOKEVIRTUAL, type, call.name(), call.type(), false));
            code.goto_(called).labelBinding(other);
            describe(other, locals, arguments, operands);
        }
        ClassDesc returned = known ? callTwin(call) : callLinkedTwin(call, plain);
        if (!likely.isEmpty()) {
            code.labelBinding(called);
            describe(called, locals, List.of(SlotType.of(CD_Object)), withResult(site, SlotType.of(returned)));
        }
        code.aload(workspace)
                .getfield(RuntimeNames.WORKSPACE, "moving", CD_boolean)
                .ifne(save);
        if (!returned.equals(call.type().returnType())) {
            saver.cast(call.type().returnType());
        }
        if (!known || checksForNull) {
            code.goto_(labels[site.index() + 1]).labelBinding(plain);
            describe(plain, locals, arguments, operands);
            call.loadArguments(code, spare);
            call.write(code);
        }
        exits.add(new Exits(site, save, resume, SlotType.of(returned)));
    }

    private ClassDesc callTwin(Call call) {
        if (call.hasReceiver()) {
            code.dup().astore(receiver);
        }
        call.loadArguments(code, spare);
        Opcode opcode = call.hasReceiver() && call.owner().equals(owner.type) ? Opcode.INVOKESPECIAL : call.opcode();
        code.aload(workspace)
                .invoke(opcode, call.owner(), call.name(), RuntimeNames.twinType(call.type()), call.onInterface());
        return call.type().returnType();
    }

    private ClassDesc callLinkedTwin(Call call, Label plain) {
        RuntimeNames.link(call.isVirtual() ? code.dup() : code.aconst_null(), call, true);
        code.dup().astore(handle).ifnull(plain);
        if (!owner.policy.isPlumbing()) {
            code.aload(workspace)
                    .getfield(RuntimeNames.WORKSPACE, "threaded", CD_boolean)
                    .ifne(plain);
        }
        var erased = new ArrayList<ClassDesc>();
        if (call.hasReceiver()) {
            code.astore(receiver).aload(handle).aload(receiver);
            erased.add(CD_Object);
        } else {
            code.aload(handle);
        }
        call.type().parameterList().forEach(parameter -> erased.add(erase(parameter)));
        call.loadArguments(code, spare);
        ClassDesc returned = erase(call.type().returnType());
        code.aload(workspace)
                .invokevirtual(
                        CD_MethodHandle, "invokeExact", RuntimeNames.twinType(MethodTypeDesc.of(returned, erased)));
        return returned;
    }

    private void writeSave(int number, Exits exit) {
        TwinPlan.Site site = exit.site;
        var locals = new ArrayList<>(plan.types.before(site.index()).locals());
        List<SlotType> extras = site.receiver() == null ? List.of() : List.of(SlotType.of(CD_Object));
        describe(exit.save, locals, extras, withResult(site, exit.result));
        code.labelBinding(exit.save);
        if (plan.flow.lines[site.index()] > 0) {
            code.lineNumber(plan.flow.lines[site.index()]);
        }
        saver.discard(exit.result.kind());
        if (maySkipFrame(site)) {
            Label needed = code.newLabel();
            code.aload(workspace)
                    .invokevirtual(RuntimeNames.WORKSPACE, "hasFrames", MethodTypeDesc.of(CD_boolean))
                    .ifne(needed);
            saver.returnNothing();
            describe(needed, locals, extras, site.beneath());
            code.labelBinding(needed);
        }
        saver.save(number, site);
        saver.returnNothing();
    }

    private static List<SlotType> withResult(TwinPlan.Site site, SlotType result) {
        var stack = new ArrayList<>(site.beneath());
        if (result.kind() != TypeKind.VOID) {
            result.addTo(stack);
        }
        return stack;
    }

    private void writeRestore(Label restore, List<SlotType> parameters) {
        var entry = new ArrayList<>(parameters);
        entry.addAll(Collections.nCopies(workspace - entry.size(), SlotType.TOP));
        describe(restore, entry, List.of(), List.of());
        code.labelBinding(restore);
        if (plan.sites.values().stream().anyMatch(this::maySkipFrame)) {
            Label saved = code.newLabel();
            ClassDesc result = plan.method.methodTypeSymbol().returnType();
            String pause =
                    result.equals(CD_void) ? "pauseForWrite" : result.equals(CD_int) ? "pauseForInt" : "pauseForObject";
            code.aload(workspace)
                    .invokevirtual(RuntimeNames.WORKSPACE, "hasFrames", MethodTypeDesc.of(CD_boolean))
                    .ifne(saved);
            code.aload(workspace)
                    .invokestatic(RuntimeNames.WORKSPACE, pause, MethodTypeDesc.of(result, RuntimeNames.WORKSPACE))
                    .return_(TypeKind.from(result));
            describe(saved, entry, List.of(), List.of());
            code.labelBinding(saved);
        }
        var cases = new ArrayList<SwitchCase>();
        for (int site = 0; site < exits.size(); site++) {
            cases.add(SwitchCase.of(site, code.newLabel()));
        }
        code.aload(workspace).invokevirtual(RuntimeNames.WORKSPACE, "site", MethodTypeDesc.of(CD_int));
        code.tableswitch(cases.getFirst().target(), cases);
        for (SwitchCase each : cases) {
            Exits exit = exits.get(each.caseValue());
            describe(each.target(), entry, List.of(), List.of());
            code.labelBinding(each.target());
            saver.restore(each.caseValue(), exit.site);
            for (ClassDesc parameter : exit.site.call().type().parameterList()) {
                saver.pushNothing(TypeKind.from(parameter));
            }
            exit.site.call().storeArguments(code, spare);
            code.goto_(exit.resume);
        }
    }

    private boolean maySkipFrame(TwinPlan.Site site) {
        ClassDesc result = plan.method.methodTypeSymbol().returnType();
        return owner.policy.isPlumbing()
                && (result.equals(CD_void) || result.equals(CD_int) || result.equals(CD_Object))
                && result.equals(site.call().type().returnType())
                && plan.flow.isLast(site.index());
    }

    private void copyTables() {
        for (ControlFlow.Handler handler : plan.flow.handlers) {
            code.exceptionCatch(
                    labels[handler.start()], labels[handler.end()], labels[handler.target()], handler.type());
        }
        for (CodeElement element : plan.flow.code) {
            if (element instanceof LocalVariable variable) {
                code.localVariable(
                        variable.slot(),
                        variable.name(),
                        variable.type(),
                        label(variable.startScope()),
                        label(variable.endScope()));
            }
        }
        code.with(StackMapTableAttribute.of(frames));
    }

    /** Adds a frame to the stack map. The extras are the variables after the workspace. */
    private void describe(Label at, List<SlotType> locals, List<SlotType> extras, List<SlotType> stack) {
        var all = new ArrayList<>(locals);
        all.add(SlotType.of(RuntimeNames.WORKSPACE));
        all.addAll(extras);
        while (all.getLast().equals(SlotType.TOP)) {
            all.removeLast(); // the twin may never use that variable, and so not have it
        }
        IntFunction<Label> made = index -> labels[index];
        frames.add(StackMapFrameInfo.of(at, SlotType.forStackMap(all, made), SlotType.forStackMap(stack, made)));
    }

    private Label label(Label original) {
        return labels[plan.flow.indexOf(original)];
    }

    private List<SwitchCase> cases(List<SwitchCase> originals) {
        return originals.stream()
                .map(each -> SwitchCase.of(each.caseValue(), label(each.target())))
                .toList();
    }

    private static ClassDesc erase(ClassDesc type) {
        return type.isPrimitive() ? type : CD_Object;
    }
}
