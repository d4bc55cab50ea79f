package dev.fourlink.internal.weave;

import java.lang.classfile.CodeElement;
import java.lang.classfile.Instruction;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;
import java.lang.classfile.attribute.CodeAttribute;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.BranchInstruction;
import java.lang.classfile.instruction.ExceptionCatch;
import java.lang.classfile.instruction.IncrementInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.LoadInstruction;
import java.lang.classfile.instruction.LookupSwitchInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.classfile.instruction.ReturnInstruction;
import java.lang.classfile.instruction.StoreInstruction;
import java.lang.classfile.instruction.SwitchCase;
import java.lang.classfile.instruction.TableSwitchInstruction;
import java.lang.classfile.instruction.ThrowInstruction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A method's instructions, numbered from 0, with the ways between them. */
public final class ControlFlow {
    /** The instructions from {@code start} up to {@code end} are covered. With no type it catches everything. */
    public record Handler(int start, int end, int target, Optional<ClassEntry> type) {}

    public final CodeAttribute code;
    public final List<Instruction> instructions = new ArrayList<>();
    public final List<Handler> handlers = new ArrayList<>();

    /** Each instruction's line, or zero. */
    public final int[] lines;

    private final int[] indexAt;

    public ControlFlow(CodeAttribute code) {
        this.code = code;
        indexAt = new int[code.codeLength() + 1];
        lines = new int[code.codeLength()];
        int offset = 0;
        int line = 0;
        for (CodeElement element : code) {
            if (element instanceof LineNumber number) {
                line = number.line();
            } else if (element instanceof Instruction instruction) {
                indexAt[offset] = size();
                lines[size()] = line;
                instructions.add(instruction);
                offset += instruction.sizeInBytes();
            }
        }
        indexAt[offset] = size();
        for (ExceptionCatch handler : code.exceptionHandlers()) {
            handlers.add(new Handler(
                    indexOf(handler.tryStart()),
                    indexOf(handler.tryEnd()),
                    indexOf(handler.handler()),
                    handler.catchType()));
        }
    }

    public int size() {
        return instructions.size();
    }

    public int indexOf(Label label) {
        return indexAt[code.labelToBci(label)];
    }

    /** Where control goes if the instruction does not throw. */
    public int[] successors(int index) {
        return switch (instructions.get(index)) {
            case BranchInstruction branch ->
                isGoto(branch) ? new int[] {indexOf(branch.target())} : new int[] {index + 1, indexOf(branch.target())};
            case TableSwitchInstruction table -> targets(table.defaultTarget(), table.cases());
            case LookupSwitchInstruction lookup -> targets(lookup.defaultTarget(), lookup.cases());
            case ReturnInstruction _, ThrowInstruction _ -> new int[0];
            default -> new int[] {index + 1};
        };
    }

    /** The handlers that could get what the instruction throws. */
    public List<Handler> handlersOf(int index) {
        var found = new ArrayList<Handler>(0);
        for (Handler handler : handlers) {
            if (handler.start <= index && index < handler.end) {
                found.add(handler);
                if (handler.type.isEmpty()) {
                    break;
                }
            }
        }
        return found;
    }

    boolean hasLoop() {
        for (int index = 0; index < size(); index++) {
            for (int next : successors(index)) {
                if (next <= index) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the method returns straight after this instruction, with no handler to run. */
    boolean isLast(int index) {
        int next = instructions.get(index + 1) instanceof BranchInstruction branch && isGoto(branch)
                ? indexOf(branch.target())
                : index + 1;
        return instructions.get(next) instanceof ReturnInstruction
                && handlersOf(index).isEmpty();
    }

    /** For each instruction, the local variables that may yet be read. */
    BitSet[] liveLocals() {
        var live = new BitSet[size()];
        for (int index = 0; index < size(); index++) {
            live[index] = new BitSet();
        }
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int index = size() - 1; index >= 0; index--) {
                var now = new BitSet();
                for (int next : successors(index)) {
                    now.or(live[next]);
                }
                switch (instructions.get(index)) {
                    case StoreInstruction store -> now.clear(store.slot());
                    case LoadInstruction load -> now.set(load.slot());
                    case IncrementInstruction increment -> now.set(increment.slot());
                    default -> {}
                }
                for (Handler handler : handlersOf(index)) {
                    now.or(live[handler.target]);
                }
                changed |= !now.equals(live[index]);
                live[index] = now;
            }
        }
        return live;
    }

    /**
     * The instructions at which a monitor is held. If the count of monitors is anywhere in doubt, that is all that can
     * follow the entry to one.
     */
    BitSet underMonitors() {
        var held = new BitSet();
        var depths = new int[size()];
        Arrays.fill(depths, -1);
        var pending = new ArrayDeque<int[]>();
        pending.add(new int[] {0, 0});
        for (int[] step = pending.poll(); step != null; step = pending.poll()) {
            int index = step[0];
            int depth = step[1];
            if (depth < 0 || (depths[index] >= 0 && depths[index] != depth)) {
                return afterAnyMonitor();
            }
            if (depths[index] < 0) {
                depths[index] = depth;
                held.set(index, depth > 0);
                Opcode opcode = instructions.get(index).opcode();
                int after = depth + (opcode == Opcode.MONITORENTER ? 1 : opcode == Opcode.MONITOREXIT ? -1 : 0);
                for (int next : successors(index)) {
                    pending.add(new int[] {next, after});
                }
                for (Handler handler : handlersOf(index)) {
                    pending.add(new int[] {handler.target, depth});
                }
            }
        }
        return held;
    }

    private BitSet afterAnyMonitor() {
        var reached = new BitSet();
        var pending = new ArrayDeque<Integer>();
        for (int index = 0; index < size(); index++) {
            if (instructions.get(index) instanceof MonitorInstruction) {
                pending.add(index);
            }
        }
        for (Integer index = pending.poll(); index != null; index = pending.poll()) {
            if (!reached.get(index)) {
                reached.set(index);
                Arrays.stream(successors(index)).forEach(pending::add);
                handlersOf(index).forEach(handler -> pending.add(handler.target));
            }
        }
        return reached;
    }

    private static boolean isGoto(BranchInstruction branch) {
        return branch.opcode() == Opcode.GOTO || branch.opcode() == Opcode.GOTO_W;
    }

    private int[] targets(Label otherwise, List<SwitchCase> cases) {
        var targets = new int[cases.size() + 1];
        for (int i = 0; i < cases.size(); i++) {
            targets[i] = indexOf(cases.get(i).target());
        }
        targets[cases.size()] = indexOf(otherwise);
        return targets;
    }
}
