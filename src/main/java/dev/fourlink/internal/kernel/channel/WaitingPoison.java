package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Wait;
import dev.fourlink.internal.kernel.process.WaitTarget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Poison at a shared end of one of JCSP's own channels. It takes its turn behind those who are already using that end,
 * so it destroys no value of theirs. The channel's lock guards {@link #ahead}.
 */
final class WaitingPoison implements Wait, WaitTarget {
    final Proc poisoner;
    final ChannelEnd end;
    final int strength;

    /** The last of those that it waits behind; null once there is nobody. */
    @Nullable
    Proc ahead;

    WaitingPoison(Proc poisoner, ChannelEnd end, int strength, Proc ahead) {
        this.poisoner = poisoner;
        this.end = end;
        this.strength = strength;
        this.ahead = ahead;
    }

    @Override
    public String name() {
        return end.name();
    }

    @Override
    public String operation() {
        return "poison";
    }

    @Override
    public List<WaitTarget> dependencies() {
        return List.of(this);
    }

    @Override
    public Releasers releasers() {
        return new Releasers(List.of(), false, Others.ANYONE, ahead);
    }

    @Override
    public String role() {
        return end.isInput() ? "current reader" : "current writer";
    }
}
