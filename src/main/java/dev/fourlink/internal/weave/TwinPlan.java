package dev.fourlink.internal.weave;

import dev.fourlink.internal.resume.Weaving;
import java.lang.classfile.Instruction;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.constant.ClassDesc;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The calls at which one method's twin can pause, and what it saves at each. It cannot pause under a monitor, or with a
 * value that it could not put back.
 *
 * <p>A half-built object, as in {@code new Packet(in.read())}, cannot be saved. It has no state either, so the twin
 * makes it later, just before its constructor runs.
 */
final class TwinPlan {
    /** The JIT compiles no method that is longer. */
    private static final int LONGEST_COMPILED = 8000;

    /** A longer one might need wide jumps. */
    private static final int LONGEST = Short.MAX_VALUE;

    private static final int BYTES_A_SITE = 80;
    private static final int BYTES_A_SAVED_VALUE = 23;
    private static final int BYTES_AN_OTHER_SLOT = 3;
    private static final int BYTES_A_CHECK = 14;

    /**
     * @param index the number of its instruction
     * @param beneath the stack under the call's operands, less half-built objects
     * @param receiver null if the call has none
     * @param saved the local variables that are saved
     */
    record Site(
            int index,
            Call call,
            List<SlotType> beneath,
            @Nullable SlotType receiver,
            BitSet saved) {}

    final MethodModel method;
    final ControlFlow flow;
    final FrameTypes types;

    /** By instruction. */
    final SortedMap<Integer, Site> sites = new TreeMap<>();

    /** The {@code new} instructions that are put off. */
    final BitSet postponed = new BitSet();

    /** Whether the receiver stays in its slot, so that the caller gives it back. */
    final boolean keepsReceiver;

    private final ClassDesc owner;
    private final ClassSource classes;

    TwinPlan(ClassDesc owner, MethodModel method, ClassSource classes, Predicate<Call> mayWait) {
        this.owner = owner;
        this.method = method;
        this.classes = classes;
        flow = new ControlFlow((CodeAttribute) method.code().orElseThrow());
        types = new FrameTypes(owner, method, flow);
        boolean receiverStays = !method.flags().has(AccessFlag.STATIC);
        for (Instruction instruction : flow.instructions) {
            receiverStays &= !(instruction instanceof StoreInstruction store && store.slot() == 0);
        }
        keepsReceiver = receiverStays;
        BitSet[] live = flow.liveLocals();
        BitSet locked = flow.underMonitors();
        for (int index = 0; index < flow.size(); index++) {
            if (flow.instructions.get(index) instanceof InvokeInstruction call
                    && !locked.get(index)
                    && mayWait.test(Call.of(call))) {
                addSite(index, Call.of(call), live[index]);
            }
        }
    }

    /** Whether the twin would be short enough, to be loaded and to have its loops compiled if the method's would be. */
    boolean fits() {
        int size = flow.code.codeLength() + BYTES_A_SITE;
        for (int index = 0; index < flow.size(); index++) {
            if (flow.instructions.get(index) instanceof InvokeInstruction call) {
                size += (sites.containsKey(index) ? 0 : BYTES_A_CHECK)
                        + 8 * call.typeSymbol().parameterCount();
            }
        }
        for (Site site : sites.values()) {
            size += BYTES_A_SITE
                    + BYTES_A_SAVED_VALUE * (site.saved.cardinality() + site.beneath.size() + 1)
                    + BYTES_AN_OTHER_SLOT * (flow.code.maxLocals() - site.saved.cardinality());
        }
        boolean needsJit = flow.code.codeLength() <= LONGEST_COMPILED && flow.hasLoop() && !Weaving.weavesEveryLength();
        return flow.code.maxLocals() < 200 && size < (needsJit ? LONGEST_COMPILED : LONGEST);
    }

    /** The stack as the twin has it. */
    List<SlotType> withoutPostponed(List<SlotType> stack) {
        var kept = new ArrayList<>(stack);
        kept.removeIf(slot -> slot.isHalfBuilt() && postponed.get(slot.madeAt()));
        return kept;
    }

    private void addSite(int index, Call call, BitSet live) {
        FrameTypes.Frame frame = types.before(index);
        int operands = frame.stack().size() - call.argumentSlot(0, call.type().parameterCount());
        var values = new ArrayList<>(frame.stack().subList(0, operands));
        var beneath = new ArrayList<>(values.subList(0, operands - (call.hasReceiver() ? 1 : 0)));
        SlotType receiver = call.hasReceiver() ? values.getLast() : null;
        var saved = new BitSet();
        for (int slot = keepsReceiver ? 1 : 0; slot < frame.locals().size(); slot++) {
            SlotType local = frame.locals().get(slot);
            if (local.isHalfBuilt()) {
                return;
            }
            if (live.get(slot) && local.hasValue()) {
                saved.set(slot);
                values.add(local);
            }
        }
        if (!classes.isAccessible(call.type().returnType(), owner) || (receiver != null && !receiver.hasValue())) {
            return;
        }
        var halfBuilt = new BitSet();
        for (SlotType value : values) {
            if (value.isHalfBuilt()
                    ? !canPostpone(value.madeAt())
                    : value.type() != null && !classes.isAccessible(value.type(), owner)) {
                return;
            }
            if (value.isHalfBuilt()) {
                halfBuilt.set(value.madeAt());
            }
        }
        postponed.or(halfBuilt);
        beneath.removeIf(SlotType::isHalfBuilt);
        sites.put(index, new Site(index, call, beneath, receiver, saved));
    }

    /** Whether the object is duplicated at once, and both copies then lie untouched until its constructor is called. */
    private boolean canPostpone(int madeAt) {
        if (flow.instructions.get(madeAt + 1).opcode() != Opcode.DUP || types.mapped.get(madeAt + 1)) {
            return false;
        }
        var made = new SlotType(TypeKind.REFERENCE, null, madeAt);
        int base = types.before(madeAt).stack().size();
        for (int index = 0; index < flow.size(); index++) {
            List<SlotType> stack = types.before(index).stack();
            if (index != madeAt + 1 && stack.contains(made)) {
                Instruction instruction = flow.instructions.get(index);
                int above = stack.size() - base - 2;
                if (stack.indexOf(made) != base || stack.lastIndexOf(made) != base + 1 || above < reach(instruction)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** How far down the stack an instruction could take a half-built object, other than by constructing it. */
    private static int reach(Instruction instruction) {
        return switch (instruction.opcode()) {
            case POP, DUP, IFNULL, IFNONNULL, MONITORENTER, MONITOREXIT -> 1;
            case POP2, DUP2, DUP_X1, SWAP, IF_ACMPEQ, IF_ACMPNE -> 2;
            case DUP_X2, DUP2_X1 -> 3;
            case DUP2_X2 -> 4;
            default -> instruction instanceof StoreInstruction ? 1 : 0;
        };
    }
}
