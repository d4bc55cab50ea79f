package dev.fourlink.simulation;

import dev.fourlink.BadInputException;
import dev.fourlink.csp.Network;
import dev.fourlink.internal.protocol.Engine;
import dev.fourlink.internal.protocol.Plan;
import dev.fourlink.internal.protocol.dmp.Dmp;
import dev.fourlink.internal.protocol.nullmessage.NullMessage;
import dev.fourlink.internal.protocol.partitioned.Division;
import dev.fourlink.internal.protocol.partitioned.Partitioned;
import dev.fourlink.internal.protocol.recovery.Recovery;
import dev.fourlink.internal.protocol.restructured.Restructured;
import dev.fourlink.internal.protocol.restructured.Restructuring;
import dev.fourlink.internal.protocol.sequential.Sequential;
import dev.fourlink.internal.protocol.tandem.Tandem;
import dev.fourlink.internal.protocol.texs.Texs;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A protocol with its options, and, if {@code auto} chose it, why. */
record Choice(Protocol protocol, LoopGuard guard, int transfers, Optional<String> reason) {
    static final Choice AUTO = new Choice(Protocol.AUTO, LoopGuard.COUNT, 1, Optional.empty());

    /** Why the protocol cannot run this model, if it cannot. */
    static Optional<String> objection(Protocol protocol, Plan plan) {
        return switch (protocol) {
            case TANDEM -> Tandem.objection(plan);
            case TEXS -> Texs.objection(plan);
            case NULL_MESSAGE -> NullMessage.objection(plan);
            case AUTO, SEQUENTIAL, RESTRUCTURED, RECOVERY, DMP, PARTITIONED -> Optional.empty();
        };
    }

    Choice requireRuns(Plan plan) {
        objection(protocol, plan).ifPresent(why -> {
            List<String> others = Stream.of(Protocol.values())
                    .filter(other ->
                            other != Protocol.AUTO && objection(other, plan).isEmpty())
                    .map(Protocol::toString)
                    .toList();
            throw new BadInputException("the " + protocol + " protocol cannot run model '" + plan.model() + "': " + why
                    + ". These can: " + String.join(", ", others));
        });
        return this;
    }

    /** {@code parallelism} is that of the machine. */
    Network network(Engine engine, int parallelism) {
        return switch (protocol) {
            case AUTO -> throw new IllegalStateException("auto has not chosen yet");
            case SEQUENTIAL -> Sequential.network(engine);
            case TANDEM -> Tandem.network(engine);
            case TEXS -> Texs.network(engine);
            case NULL_MESSAGE -> NullMessage.network(engine);
            case RECOVERY -> Recovery.network(engine);
            case DMP -> Dmp.network(engine);
            case PARTITIONED -> Partitioned.network(engine, new Division(engine.plan(), parallelism));
            case RESTRUCTURED ->
                Restructured.network(engine, new Restructuring(engine.plan(), transfers), guard == LoopGuard.TIME);
        };
    }

    List<Result.Transfer> transfers(Plan plan) {
        return protocol != Protocol.RESTRUCTURED
                ? List.of()
                : new Restructuring(plan, transfers)
                        .parts().stream()
                                .map(part -> new Result.Transfer(
                                        part.name(),
                                        part.loops().stream().map(Choice::names).toList(),
                                        names(part.sources()),
                                        names(part.pulledIn())))
                                .toList();
    }

    private static List<String> names(List<Plan.Vertex> nodes) {
        return nodes.stream().map(Plan.Vertex::name).toList();
    }
}
