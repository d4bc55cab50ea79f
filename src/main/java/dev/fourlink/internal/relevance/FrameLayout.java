package dev.fourlink.internal.relevance;

import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a twin saves at one of its calls, in the order of their depths in the workspace. */
public final class FrameLayout {
    final List<Value> objects = new ArrayList<>();
    final List<Value> words = new ArrayList<>();

    /** If the call reads or writes a channel: the message. */
    @Nullable
    Value message;

    private final Routine routine;

    FrameLayout(Routine routine) {
        this.routine = routine;
    }

    public Routine routine() {
        return routine;
    }

    public Value object(int position) {
        return objects.get(position);
    }

    public Value word(int position) {
        return words.get(position);
    }

    /** What a saved word stands for. */
    public Number decode(int position, long word) {
        ClassDesc type = words.get(position).type;
        if (type.equals(ConstantDescs.CD_double)) {
            return Double.longBitsToDouble(word);
        }
        return type.equals(ConstantDescs.CD_float) ? (Number) Float.intBitsToFloat((int) word) : (Number) word;
    }

    public Optional<Value> message() {
        return Optional.ofNullable(message);
    }
}
