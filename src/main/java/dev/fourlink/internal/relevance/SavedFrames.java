package dev.fourlink.internal.relevance;

import dev.fourlink.internal.resume.Workspace;
import dev.fourlink.internal.weave.Call;
import dev.fourlink.internal.weave.RuntimeNames;
import java.lang.constant.ConstantDescs;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows the code that the weaver has added to one twin, to learn the layout of each frame. The twin looks at the
 * workspace's flag once as it begins and then after each call that can pause, in the order of its sites. If that call
 * went through a handle, the call as it was written comes next.
 */
final class SavedFrames {
    private final CallGraph calls;
    private final Routine routine;
    /** By the number of the site. */
    private final Map<Integer, Value> messages = new HashMap<>();

    private int site = -2;
    private boolean looksAtFlag;
    private boolean throughHandle;
    private @Nullable FrameLayout frame;

    SavedFrames(CallGraph calls, Routine routine) {
        this.calls = calls;
        this.routine = routine;
    }

    /** One of the workspace's fields is read. */
    void noteField(String name) {
        looksAtFlag = name.equals("moving");
        site += looksAtFlag ? 1 : 0;
    }

    /** Returns whether this branch is one that the flag decides. */
    boolean takesBranch() {
        boolean taken = looksAtFlag;
        looksAtFlag = false;
        return taken;
    }

    /** A call of the program's own is made, with this message if it reads or writes a channel. */
    void noteCall(@Nullable Value message) {
        if (throughHandle && message != null) {
            messages.put(site, message);
        }
        throughHandle = false;
    }

    /** Returns whether the call is one that the weaver added. */
    boolean takes(Call call, List<Value> arguments) {
        if (call.owner().equals(ConstantDescs.CD_MethodHandle) && RuntimeNames.isTwin(call.type())) {
            throughHandle = true;
            return true;
        }
        if (!call.owner().equals(RuntimeNames.WORKSPACE)) {
            return call.owner().equals(RuntimeNames.FALLBACK);
        }
        if (call.name().equals("pushFrame")) {
            begin(Objects.requireNonNull(arguments.get(0).constant), (Long)
                    Objects.requireNonNull(arguments.get(1).constant));
        } else if (call.name().equals("save")) {
            FrameLayout layout = Objects.requireNonNull(frame);
            (call.type().parameterType(0).isPrimitive() ? layout.words : layout.objects).add(arguments.getFirst());
        }
        return true;
    }

    private void begin(Object method, long header) {
        var layout = new FrameLayout(routine);
        layout.message = messages.get(Workspace.siteOf(header));
        frame = layout;
        if (calls.frames.put(List.of(method, header), layout) != null) {
            calls.graph.hazard(() -> Optional.of(
                    "two methods named " + routine.name + " wait on one line, and so cannot be told apart"));
        }
    }
}
