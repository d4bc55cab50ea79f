package dev.fourlink.internal.kernel;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Under a manual scheduler, a wait for leave to do something. With no object it affects nobody else. */
record Step(String deed, @Nullable Object object) implements Wait {
    @Override
    public String operation() {
        return "step";
    }

    @Override
    public void addMoves(Proc waiter, List<Move> moves) {
        List<Object> objects = object == null ? List.of() : List.of(object);
        moves.add(new Move(Move.Kind.STEP, List.of(waiter), 0, deed, objects, object == null, waiter::wake));
    }
}
