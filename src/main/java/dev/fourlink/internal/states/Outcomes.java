package dev.fourlink.internal.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcomes that have been learnt for one move. Each holds in every state that agrees with the one in which it was
 * seen, on the slots that the real step depended on.
 */
public final class Outcomes {
    /** The outcomes that depend on one set of conditions. Most have only the first. */
    private static final class Table {
        final int[] conditions;
        final int[] firstValues;
        final Outcome first;
        final Map<List<Integer>, Outcome> others = new HashMap<>(0);

        Table(int[] conditions, int[] firstValues, Outcome first) {
            this.conditions = conditions;
            this.firstValues = firstValues;
            this.first = first;
        }
    }

    private Table[] tables = {};

    /** Null if it has not been learnt. */
    public @Nullable Outcome in(int[] state, StateSpace space) {
        for (Table table : tables) {
            int agreeing = 0;
            while (agreeing < table.conditions.length
                    && space.read(table.conditions[agreeing], state) == table.firstValues[agreeing]) {
                agreeing++;
            }
            Outcome found = agreeing == table.conditions.length
                    ? table.first
                    : table.others.isEmpty() ? null : table.others.get(values(table.conditions, state, space));
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** The choices of draws that lead to an outcome that has not been learnt, or null if all have. */
    public @Nullable List<Integer> drawsToUnknown(int[] state, StateSpace space) {
        Outcome outcome = in(state, space);
        if (outcome instanceof Outcome.Draw(List<Outcomes> branches)) {
            for (int choice = 0; choice < branches.size(); choice++) {
                List<Integer> rest = branches.get(choice).drawsToUnknown(state, space);
                if (rest != null) {
                    rest.addFirst(choice);
                    return rest;
                }
            }
        }
        return outcome == null ? new ArrayList<>() : null;
    }

    /** The conditions are in order, and are as {@link StateSpace#read} takes them. */
    void add(int[] conditions, int[] state, StateSpace space, Outcome outcome) {
        List<Integer> values = values(conditions, state, space);
        for (Table table : tables) {
            if (Arrays.equals(table.conditions, conditions)) {
                table.others.put(values, outcome);
                return;
            }
        }
        tables = Arrays.copyOf(tables, tables.length + 1);
        tables[tables.length - 1] = new Table(
                conditions, values.stream().mapToInt(Integer::intValue).toArray(), outcome);
    }

    private static List<Integer> values(int[] conditions, int[] state, StateSpace space) {
        var values = new ArrayList<Integer>(conditions.length);
        for (int condition : conditions) {
            values.add(space.read(condition, state));
        }
        return values;
    }
}
