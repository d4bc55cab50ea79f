package dev.fourlink.internal.states;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A whole graph of states, in words, for a reader to walk through. State 0 is the start.
 *
 * @param processes their names
 * @param places every local state that some process can be in
 * @param moves every move, by its words and who makes it
 */
public record StateDiagram(List<String> processes, List<Place> places, List<Action> moves, List<State> states) {
    /** As the target of a transition: the program ends. */
    public static final int EXIT = Expansion.EXIT;

    /**
     * Where one process stands.
     *
     * @param on the channels and barriers that it waits for
     * @param source as {@code File.java:line}, or empty if that is not known
     */
    public record Place(int process, Offer.Kind kind, List<String> on, boolean daemon, String source) {}

    /** A move. {@code on} names its channel or barrier, or is empty. */
    public record Action(String words, List<Integer> processes, String on) {}

    /**
     * One state.
     *
     * @param places those of the processes that have begun and not ended
     * @param next for each transition, its move and then its target
     */
    public record State(List<Integer> places, List<Integer> next) {}

    /**
     * The graph must be complete, and not reduced. Of several starts, which random numbers can give, it has the first.
     */
    public static StateDiagram of(StateGraph graph) {
        var places = new LinkedHashMap<Offer, Integer>();
        var moves = new LinkedHashMap<Action, Integer>();
        var states = new ArrayList<State>();
        for (int number = 0; number < graph.size(); number++) {
            int[] state = Objects.requireNonNull(graph.state(number));
            var standing = new ArrayList<Integer>();
            for (Component process : graph.space.processes) {
                Offer offer = process.local.in(state);
                if (offer != null && offer.kind != Offer.Kind.ENDED) {
                    standing.add(places.computeIfAbsent(offer, _ -> places.size()));
                }
            }
            var next = new ArrayList<Integer>();
            int transition = graph.begin(number);
            for (List<Step> steps : graph.steps(number)) {
                next.add(moves.computeIfAbsent(action(steps.getFirst()), _ -> moves.size()));
                next.add(graph.transitions.get(transition++));
            }
            states.add(new State(standing, next));
        }
        return new StateDiagram(
                graph.space.processes.stream().map(process -> process.name).toList(),
                places.keySet().stream().map(StateDiagram::place).toList(),
                List.copyOf(moves.keySet()),
                states);
    }

    private static Place place(Offer offer) {
        List<String> on = Stream.of(offer.guards)
                .flatMap(guard -> Stream.ofNullable(guard.target()))
                .map(target -> target.name)
                .toList();
        return new Place(
                offer.process.index, offer.kind, on, offer.daemon, Objects.requireNonNullElse(offer.source, ""));
    }

    private static Action action(Step step) {
        Move move = step.move();
        String draws =
                step.draws().stream().map(choice -> String.valueOf(choice + 1)).collect(Collectors.joining(", "));
        return new Action(
                move.words + (draws.isEmpty() ? "" : " (random outcome " + draws + ")"),
                move.processes.stream().map(process -> process.index).toList(),
                move.target == null ? "" : move.target.name);
    }
}
