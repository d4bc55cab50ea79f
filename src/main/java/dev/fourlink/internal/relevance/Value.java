package dev.fourlink.internal.relevance;

import java.lang.constant.ClassDesc;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place that holds values: a field, a parameter, the result of an instruction, what a container holds, or what a
 * channel carries. Values flow into it from its sources, and what is needed of it is needed of them.
 *
 * <p>Needs only ever grow. If one grows after it was asked about, the graph is {@linkplain FlowGraph#revise revised}.
 */
public final class Value {
    /** The number or the text that it holds. Whether a reference is null, and its class, are always needed. */
    static final int CONTENT = 1;

    /** Which object it is, unless that object has an {@code equals} of the JDK's that goes by content. */
    static final int EQUALITY = 2;

    static final int IDENTITY = 4;

    /** The order in which a collection gives its members. */
    static final int ORDER = 8;

    /** That a collection is given keys which could hash by identity. */
    static final int ODD_KEYS = 16;

    /** How it is made of its sources. */
    enum Operation {
        COPY,
        CONSTANT,
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        REMAINDER,
        AND,
        ABSOLUTE,
        /** To a whole number, towards zero. */
        TRUNCATE,
        /** Lies between the whole numbers that are round its sources. */
        BETWEEN,
        COMPARE,
        /** A random number from the first source up to the second. */
        DRAW,
        OTHER
    }

    final ClassDesc type;
    final Operation operation;
    final List<Value> sources = new ArrayList<>(2);
    final List<Value> users = new ArrayList<>(2);
    /** The whole numbers with which a branch compares it. */
    final List<Double> comparands = new ArrayList<>(0);
    /** Whether it is needed for anything but such comparisons and its users. */
    boolean isNeededWhole;

    @Nullable
    Object constant;

    /** The values that it is known to have had, apart from those of its sources. */
    Range given = Range.EMPTY;

    @Nullable
    String name;

    boolean isField;

    /** For a field: whether any code but its own constructors sets it. */
    boolean isWritten;

    private final FlowGraph graph;
    private final List<Runnable> whenRelevant = new ArrayList<>(0);
    private final Set<Object> tags = new HashSet<>(0);
    private @Nullable AliasClass alias;
    private @Nullable Use use;
    private int needs;
    private int asked;
    private boolean askedIfWritten;

    Value(FlowGraph graph, ClassDesc type, Operation operation) {
        this.graph = graph;
        this.type = type;
        this.operation = operation;
    }

    /** Whether the number or the text here can matter. */
    public boolean matters() {
        return ask(CONTENT);
    }

    /** Whether the program could tell an object here from an equal copy. */
    public boolean mattersByIdentity() {
        return ask(IDENTITY);
    }

    /** Whether the JDK may call {@code equals} on an object here. */
    public boolean mattersByEquality() {
        return ask(EQUALITY);
    }

    public boolean mattersByOrder() {
        return ask(ORDER);
    }

    /** For a field: whether it can change once its object is built. */
    public boolean mayChange() {
        askedIfWritten = true;
        return isWritten;
    }

    /** Where the members of an array or a collection that is here are held, or the state of a generator. */
    public Value element() {
        return alias().element();
    }

    /** Says that the same array or collection has been seen here and there. */
    public void aliases(Value other) {
        alias().merge(other.alias());
    }

    /** Says that an object has been seen here whose methods are not modelled. */
    public void escapes() {
        aliases(graph.outside);
    }

    public boolean isOutside() {
        return alias().isOutside();
    }

    /** Says that this number was here when the program began. */
    public void beganWith(double number) {
        Range wider = given.join(Range.of(number, number));
        graph.rangesChanged |= !wider.equals(given);
        given = wider;
    }

    /** Says that the channel with this tag has been seen here. */
    public void holds(Object tag) {
        tags.add(tag);
    }

    /** Values flow here from there. */
    public void receives(Value source) {
        dependsOn(source);
        if (Types.mayHaveParts(type) && Types.mayHaveParts(source.type)) {
            aliases(source);
        }
    }

    /** The variable's name, or that of the nearest one that it is made of. */
    public Optional<String> name() {
        return upstream().stream()
                .map(value -> value.name)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Why it matters, if it does. */
    public Optional<Use> use() {
        return Optional.ofNullable(use);
    }

    /** What comes from the outside could be a view of anything. */
    boolean mayComeFrom(Value place) {
        List<Value> upstream = upstream();
        return upstream.contains(place) || upstream.contains(graph.outside);
    }

    boolean mayHold(Object tag) {
        return upstream().stream().anyMatch(value -> value.tags.contains(tag));
    }

    /** This and all that it is made of, the nearest first. */
    List<Value> upstream() {
        var found = new ArrayList<>(List.of(this));
        var seen = new HashSet<>(found);
        for (int i = 0; i < found.size(); i++) {
            for (Value source : found.get(i).sources) {
                if (seen.add(source)) {
                    found.add(source);
                }
            }
        }
        return found;
    }

    void dependsOn(Value source) {
        if (source != this && (operation != Operation.COPY || graph.isNewEdge(source, this))) {
            sources.add(source);
            source.users.add(this);
            graph.rangesChanged = true;
            source.spread(needs, use);
        }
    }

    void need(int wanted, @Nullable Use why) {
        if ((wanted & CONTENT) != 0 && !isNeededWhole) {
            isNeededWhole = true;
            graph.rangesChanged = true;
        }
        spread(wanted, why);
    }

    /** A branch compares it with this number. */
    void compare(double with, Use why) {
        comparands.add(with);
        graph.rangesChanged = true;
        spread(CONTENT, why);
    }

    boolean has(int wanted) {
        return (needs & wanted) == wanted;
    }

    void whenRelevant(Runnable action) {
        if (has(CONTENT)) {
            graph.later(action);
        } else {
            whenRelevant.add(action);
        }
    }

    void markWritten() {
        if (!isWritten && askedIfWritten) {
            graph.revise();
        }
        isWritten = true;
    }

    AliasClass alias() {
        AliasClass found = alias == null ? new AliasClass(graph) : alias.root();
        alias = found;
        return found;
    }

    /** NaN unless it is a constant number. */
    double number() {
        return constant instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    private boolean ask(int need) {
        asked |= need;
        return has(need);
    }

    private void spread(int wanted, @Nullable Use why) {
        if (has(wanted)) {
            return;
        }
        var pending = new ArrayDeque<>(List.of(this));
        for (Value value = pending.poll(); value != null; value = pending.poll()) {
            int added = wanted & ~value.needs;
            if (added == 0) {
                continue;
            }
            value.needs |= added;
            if ((added & value.asked) != 0) {
                graph.revise();
            }
            if ((added & CONTENT) != 0) {
                value.use = why;
                value.whenRelevant.forEach(graph::later);
                value.whenRelevant.clear();
                graph.rangesChanged = true;
            }
            pending.addAll(value.sources);
        }
    }
}
