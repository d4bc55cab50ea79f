package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.relevance.Footprint;
import dev.fourlink.internal.relevance.Value;
import dev.fourlink.internal.states.Component;
import dev.fourlink.internal.states.Obstacle;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds memory that two processes use, and that matters. A search that switches processes only where they wait cannot
 * try the orders of those uses, so there is then no proof.
 *
 * <p>For fields, arrays and collections it goes by what the processes' code could do. For anything else it looks for a
 * change.
 */
final class SharedMemory {
    /**
     * Memory in a shared region.
     *
     * @param container its class, unless it is a field
     * @param scope the process whose branches share it, or null for the whole run
     * @param users if it is not empty, only these share it
     */
    private record Variable(
            Value place,
            Set<Value> otherPlaces,
            @Nullable String container,
            @Nullable Component scope,
            List<Component> users) {}

    private final Knowledge known;
    private final Map<Variable, Class<?>> variables = new LinkedHashMap<>();

    SharedMemory(Knowledge known) {
        this.known = known;
    }

    /** The node is in a shared region, and held this when it was last seen there. */
    void note(HeapNode node, @Nullable Component scope, @Nullable List<@Nullable Object> before) {
        addVariables(node, scope, List.of());
        Object object = node.identity;
        if (object == null) {
            return;
        }
        boolean changes = (before != null && !isSame(before, node.unanalysed))
                || (node.place.isOutside()
                        && (object.getClass().getPackageName().startsWith("java.util.concurrent")
                                || ClassLayout.of(object.getClass()).kind() == ClassLayout.Kind.CELL));
        if (changes && node.place.isOutside()) {
            List<Component> within = within(scope);
            if (within.stream().anyMatch(one -> within.stream().anyMatch(one::runsBeside))) {
                throw new Obstacle(
                        "the " + object.getClass().getSimpleName()
                                + node.place
                                        .name()
                                        .map(name -> " in `" + name + "`")
                                        .orElse("")
                                + " is shared memory that changes; give it to one process, and let the others ask through a channel");
            }
        }
    }

    /** One process has given the node to another that it spawned, and may still hold it. */
    void noteHandedOver(HeapNode node, Component giver, Component spawned) {
        addVariables(node, null, List.of(giver, spawned));
    }

    private void addVariables(HeapNode node, @Nullable Component scope, List<Component> users) {
        node.variables.forEach(
                field -> variables.putIfAbsent(new Variable(field, Set.of(), null, scope, users), Object.class));
        if (node.holdsMembers) {
            Class<?> type = Objects.requireNonNull(node.identity).getClass();
            variables.putIfAbsent(
                    new Variable(node.place, Set.copyOf(node.otherPlaces), type.getName(), scope, users), type);
        }
    }

    private static boolean isSame(List<@Nullable Object> before, List<@Nullable Object> now) {
        return before.size() == now.size()
                && IntStream.range(0, now.size()).allMatch(i -> {
                    Object value = now.get(i);
                    return value == before.get(i)
                            || (value != null
                                    && ClassLayout.of(value.getClass()).kind() == ClassLayout.Kind.PLAIN
                                    && value.equals(before.get(i)));
                });
    }

    private List<Component> within(@Nullable Component scope) {
        return known.space.processes().stream()
                .filter(process -> scope == null || (process != scope && process.isWithin(scope)))
                .toList();
    }

    /** As a clause. */
    Optional<String> race() {
        var footprints = new HashMap<Component, Footprint>();
        for (Map.Entry<Variable, Class<?>> each : variables.entrySet()) {
            Variable variable = each.getKey();
            BiPredicate<Component, Boolean> uses = (process, writing) -> {
                Footprint code = footprints.computeIfAbsent(process, known::footprint);
                return variable.container == null
                        ? code.usesField(variable.place, writing)
                        : Stream.concat(Stream.of(variable.place), variable.otherPlaces.stream())
                                .anyMatch(place -> code.usesContainer(place, each.getValue(), writing));
            };
            List<Component> within = variable.users.isEmpty() ? within(variable.scope) : variable.users;
            for (Component writer : within) {
                Optional<Component> other = !uses.test(writer, true)
                        ? Optional.empty()
                        : within.stream()
                                .filter(process -> process.runsBeside(writer) && uses.test(process, false))
                                .findFirst();
                if (other.isPresent()) {
                    return Optional.of(describe(variable, writer, other.get()));
                }
            }
        }
        return Optional.empty();
    }

    private static String describe(Variable variable, Component writer, Component other) {
        Value content = variable.container == null ? variable.place : variable.place.element();
        return variable.place.name().map(name -> "`" + name + "`").orElse("an array or a collection")
                + " is shared memory, which process '" + writer.name + "' can change and process '" + other.name
                + "' can use"
                + content.use()
                        .filter(use -> !use.place().isEmpty())
                        .map(use -> ", and it " + use.what() + " at " + use.place())
                        .orElse("")
                + "; give it to one process, and let the others ask through a channel";
    }
}
