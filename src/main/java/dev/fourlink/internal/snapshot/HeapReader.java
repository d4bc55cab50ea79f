package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.jcsp.RunBinding;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.KernelGuard;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ReflectiveBody;
import dev.fourlink.internal.reflect.JdkInternals;
import dev.fourlink.internal.relevance.Relevance;
import dev.fourlink.internal.relevance.Routine;
import dev.fourlink.internal.relevance.Value;
import dev.fourlink.internal.rewriting.RandomDraws;
import dev.fourlink.internal.states.Obstacle;
import dev.fourlink.internal.states.Target;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/**
 * Turns objects into {@link HeapNode}s for one snapshot, leaving out the numbers and texts that cannot matter. It tells
 * the analysis where it finds each object, since the code that put it there may not have been analysed.
 */
final class HeapReader {
    private static final int MOST_PARTS = 500_000;
    private static final int DEEPEST_COPY = 32;

    private final Knowledge known;
    private final Relevance relevance;
    private final TargetNames targets;
    private final ProgramLoaders loaders;
    private final boolean atStart;
    private final IdentityHashMap<Object, HeapNode> nodes = new IdentityHashMap<>();
    private final ArrayDeque<HeapNode> unread = new ArrayDeque<>();
    private final List<Object> copying = new ArrayList<>();
    private int parts;

    /** The routines that the bodies of processes begin with, of all that have been read since this was cleared. */
    final List<Routine> bodies = new ArrayList<>();

    HeapReader(Knowledge known, TargetNames targets, ProgramLoaders loaders, boolean atStart) {
        this.known = known;
        this.targets = targets;
        this.loaders = loaders;
        this.atStart = atStart;
        relevance = known.relevance;
    }

    /** Adds a reference to the node's parts. What it refers to may not be read until {@link #finish}. */
    void addReference(HeapNode node, @Nullable Object value, Value place) {
        if (++parts > MOST_PARTS) {
            throw new Obstacle("the processes hold too much to compare" + in(place));
        }
        node.parts.add(value == null ? HeapNode.NULL : read(value, place));
    }

    /** Adds a number, a character or a truth value to the node's parts, if it can matter. */
    void addPrimitive(HeapNode node, Object value, Value place) {
        if (matters(value, place)) {
            parts++;
            node.parts.add(value);
        }
    }

    void addField(HeapNode node, Field field, @Nullable Object object, Value place) {
        Object value = JdkInternals.read(field, object);
        boolean primitive = field.getType().isPrimitive();
        if (primitive) {
            addPrimitive(node, Objects.requireNonNull(value), place);
        } else {
            addReference(node, value, place);
        }
        if (place == relevance.outside()) {
            node.unanalysed.add(value);
        } else if ((!primitive || place.matters()) && !field.getDeclaringClass().isHidden() && place.mayChange()) {
            node.variables.add(place);
        }
    }

    /** An object that has an identity, as it is now. */
    HeapNode reread(HeapNode earlier) {
        Object object = Objects.requireNonNull(earlier.identity);
        if (object instanceof Barrier.Member) {
            return (HeapNode) readKernels(object, earlier.place);
        }
        HeapNode node = nodes.computeIfAbsent(object, _ -> {
            unread.add(new HeapNode(object, earlier.place));
            return unread.getLast();
        });
        node.otherPlaces.addAll(earlier.otherPlaces);
        node.otherPlaces.add(earlier.place);
        return node;
    }

    void finish() {
        for (HeapNode node = unread.poll(); node != null; node = unread.poll()) {
            fill(node, Objects.requireNonNull(node.identity));
        }
    }

    private boolean matters(Object value, Value place) {
        if (atStart) {
            switch (value) {
                case Number number -> place.beganWith(number.doubleValue());
                case Duration length -> place.beganWith((double) length.toSeconds());
                case Character letter -> place.beganWith(letter);
                default -> {}
            }
        }
        if (place.matters()) {
            known.growth.note(place, value);
        }
        return place.matters();
    }

    private Object read(Object object, Value place) {
        Class<?> type = object.getClass();
        ClassLayout layout = ClassLayout.of(type);
        switch (layout.kind()) {
            case PLAIN -> {
                if (!place.mattersByIdentity() || isCanonical(object)) {
                    return matters(object, place) ? object : layout.mark();
                }
            }
            case CONSTANT -> {
                return layout.mark();
            }
            case KERNEL -> {
                return readKernels(object, place);
            }
            case DEVICE -> {
                if (!place.mattersByIdentity()) {
                    return layout.mark();
                }
            }
            case OPAQUE -> throw new Obstacle("the search cannot read the state of the " + type.getName() + in(place));
            case CELL -> {
                if (RandomDraws.isUnseeded(object)) {
                    relevance.sawUnseededGenerator(place);
                    return layout.mark();
                }
            }
            default -> noteSeen(object, layout, place);
        }
        HeapNode node = nodes.get(object);
        if (isCopyable(object, layout, place)) {
            node = new HeapNode(null, place);
            copying.add(object);
            fill(node, object);
            copying.removeLast();
        } else if (node == null) {
            node = new HeapNode(object, place);
            nodes.put(object, node);
            unread.add(node);
        } else if (layout.kind() == ClassLayout.Kind.END) {
            fill(new HeapNode(null, place), object);
        } else if (layout.kind() != ClassLayout.Kind.PLAIN) {
            place.aliases(node.place);
            node.otherPlaces.add(place);
        }
        return node;
    }

    /** Whether every equal text or number that the JDK keeps one copy of is this very object. */
    private static boolean isCanonical(Object plain) {
        Object kept = switch (plain) {
            case String text -> new String(text).intern();
            case Integer number -> Integer.valueOf(number.intValue());
            case Long number -> Long.valueOf(number.longValue());
            case Character letter -> Character.valueOf(letter.charValue());
            case Boolean truth -> Boolean.valueOf(truth.booleanValue());
            default -> HeapNode.NULL;
        };
        return kept == plain;
    }

    private void noteSeen(Object object, ClassLayout layout, Value place) {
        Class<?> type = object.getClass();
        if (layout.kind() == ClassLayout.Kind.LAMBDA) {
            Optional<Relevance.Lambda> lambda = lambda(type, place);
            if (lambda.isPresent() && object instanceof CSProcess && !isInsideAnalysed()) {
                bodies.add(lambda.get().routine());
            }
        } else if (layout.kind() == ClassLayout.Kind.FIELDS && relevance.isAnalysed(type)) {
            loaders.note(type);
            relevance.saw(type, place);
            if (object instanceof CSProcess && !isInsideAnalysed()) {
                bodies.addAll(relevance.bodyOf(type));
            }
            if (!(object instanceof Throwable) && layout.fields().stream().anyMatch(HeapReader::isInheritedState)) {
                place.escapes();
            }
        } else if (layout.kind() == ClassLayout.Kind.FIELDS && !(object instanceof Throwable)) {
            if (!Relevance.isPlatform(type)) {
                throw new Obstacle("the " + type.getName() + in(place) + " is of a class that is not woven");
            }
            place.escapes();
            if (place.mattersByOrder() && HashOrder.mayVary(object)) {
                throw new Obstacle("the program goes through the " + type.getSimpleName() + in(place)
                        + ", whose order can depend on identity hashes; use a list, or a linked or sorted one");
            }
        }
    }

    /** Analysed code runs what it holds by calls that the analysis sees, or else as processes of their own. */
    private boolean isInsideAnalysed() {
        return copying.stream().anyMatch(outer -> !Relevance.isPlatform(outer.getClass()));
    }

    private static boolean isInheritedState(Field field) {
        return Relevance.isPlatform(field.getDeclaringClass()) && field.getDeclaringClass() != Enum.class;
    }

    private Optional<Relevance.Lambda> lambda(Class<?> type, Value place) {
        Class<?> maker = known.makerOf(type);
        if (Relevance.isPlatform(maker)) {
            place.escapes();
            return Optional.empty();
        }
        loaders.note(maker);
        ClassLayout layout = ClassLayout.of(type);
        return Optional.of(relevance
                .sawLambda(maker, type.getInterfaces()[0], layout.fields().size(), layout.calls(), place)
                .orElseThrow(() -> new Obstacle(
                        "a lambda of " + maker.getName() + in(place) + " is of a class that is not woven")));
    }

    /** Whether nothing can tell the object from a copy: it cannot change, and its identity is never looked at. */
    private boolean isCopyable(Object object, ClassLayout layout, Value place) {
        if (copying.size() >= DEEPEST_COPY || copying.stream().anyMatch(outer -> outer == object)) {
            return false;
        }
        boolean onlyOne = object instanceof Enum<?>
                || (layout.kind() == ClassLayout.Kind.LAMBDA && layout.fields().isEmpty());
        boolean constant = switch (layout.kind()) {
            case LAMBDA, END -> true;
            case CELL -> !place.element().matters();
            case FIELDS -> layout.fields().stream().allMatch(this::isConstant);
            default -> false;
        };
        return constant
                && (onlyOne
                        || (!place.mattersByIdentity()
                                && (object instanceof Record || isOwn(object) || !place.mattersByEquality())));
    }

    /** Whether it is one of the kernel's delegates, which no program can get hold of. */
    private static boolean isOwn(Object object) {
        return object.getClass().getPackageName().equals(RunBinding.class.getPackageName());
    }

    private boolean isConstant(Field field) {
        Value place = relevance.field(field);
        return Modifier.isFinal(field.getModifiers())
                || (place != relevance.outside()
                        && ((field.getType().isPrimitive() && !place.matters()) || !place.mayChange()));
    }

    private void fill(HeapNode node, Object object) {
        ClassLayout layout = ClassLayout.of(object.getClass());
        Value place = node.place;
        node.parts.add(layout.mark());
        switch (layout.kind()) {
            case PLAIN -> node.parts.add(object);
            case DEVICE -> node.parts.add(List.of(object == System.out, object == System.err, object == System.in));
            case ARRAY -> fillArray(node, object);
            case SEQUENCE -> {
                fillArray(node, ((Collection<?>) object).toArray());
                node.holdsMembers = !object.getClass().getName().startsWith("java.util.ImmutableCollections");
            }
            case CELL -> {
                node.holdsMembers = place.element().matters();
                addPrimitive(node, contentOf(object), place.element());
            }
            case LAMBDA -> {
                Optional<List<Value>> captured =
                        lambda(object.getClass(), place).map(Relevance.Lambda::captured);
                for (Field field : layout.fields()) {
                    int position = Integer.parseInt(field.getName().substring("arg$".length())) - 1;
                    addField(
                            node,
                            field,
                            object,
                            captured.isPresent() ? captured.get().get(position) : relevance.outside());
                }
            }
            default -> fillFields(node, object, layout);
        }
    }

    private void fillFields(HeapNode node, Object object, ClassLayout layout) {
        for (Field field : layout.fields()) {
            if (field.getName().equals("expectedModCount") && ClassLayout.isJdks(field.getDeclaringClass())) {
                Object collection = Objects.requireNonNull(JdkInternals.named(object, "this$0"));
                node.parts.add(
                        Objects.equals(JdkInternals.read(field, object), JdkInternals.named(collection, "modCount")));
            } else if (field.getDeclaringClass() == Throwable.class) {
                Object value = JdkInternals.read(field, object);
                addReference(
                        node,
                        value == object || (value instanceof List<?> none && none.isEmpty()) ? null : value,
                        value instanceof List<?> ? relevance.outside() : node.place.element());
            } else if (layout.kind() != ClassLayout.Kind.FIELDS
                    && !field.getType().isPrimitive()) {
                addReference(node, JdkInternals.read(field, object), node.place);
            } else {
                addField(node, field, object, relevance.field(field));
            }
        }
        node.holdsMembers = (object instanceof Collection<?> || object instanceof Map<?, ?> || object instanceof BitSet)
                && !object.getClass().getName().startsWith("java.util.ImmutableCollections");
    }

    private void fillArray(HeapNode node, Object array) {
        int length = Array.getLength(array);
        Value element = node.place.element();
        node.parts.add(length);
        known.growth.noteSize(node.place, length);
        node.holdsMembers = array instanceof Object[] || element.matters();
        for (int index = 0; index < length && (node.holdsMembers || atStart); index++) {
            Object member = Array.get(array, index);
            if (array instanceof Object[]) {
                addReference(node, member, element);
            } else {
                addPrimitive(node, member, element);
            }
            if (element == relevance.outside()) {
                node.unanalysed.add(member);
            }
        }
    }

    private static Object contentOf(Object cell) {
        return switch (cell) {
            case Number number -> number.longValue();
            case Random generator ->
                List.of(
                        ((AtomicLong) Objects.requireNonNull(JdkInternals.named(generator, "seed"))).get(),
                        Objects.requireNonNull(JdkInternals.named(generator, "haveNextNextGaussian")),
                        Objects.requireNonNull(JdkInternals.named(generator, "nextNextGaussian")));
            case SplittableRandom generator ->
                List.of(
                        Objects.requireNonNull(JdkInternals.named(generator, "seed")),
                        Objects.requireNonNull(JdkInternals.named(generator, "gamma")));
            default -> cell.toString();
        };
    }

    private Object readKernels(Object object, Value place) {
        var node = new HeapNode(object instanceof Barrier.Member member && member.isKnown() ? object : null, place);
        node.parts.add(ClassLayout.of(object.getClass()).mark());
        switch (object) {
            case Proc process -> node.parts.add(process.identity());
            case Class<?> type -> node.parts.add(ClassLayout.of(type).mark());
            case ReflectiveBody body -> {
                loaders.note(body.method().getDeclaringClass());
                bodies.addAll(relevance.runs(
                        body.method().getDeclaringClass(), body.method().getName()));
                addReference(node, body.instance(), relevance.plumbing());
            }
            case ChannelEnd end -> node.parts.addAll(List.of(end.isInput(), target(end.channel(), place)));
            case Lease lease ->
                node.parts.addAll(List.of(lease.index(), target(lease.end().channel(), place)));
            case Barrier.Member member -> {
                node.parts.addAll(List.of(member.standing(), target(member.barrier(), place)));
                node.unanalysed.addAll(member.standing());
                return member.isKnown() ? nodes.computeIfAbsent(member, _ -> node) : node;
            }
            case KernelGuard guard -> node.parts.add(guard.name());
            default -> node.parts.add(target(object, place));
        }
        return node;
    }

    private Target target(Object object, Value place) {
        Target target = targets.of(object);
        place.holds(target.key);
        return target;
    }

    private static String in(Value place) {
        return place.name().map(name -> " in `" + name + "`").orElse(" that a process holds");
    }
}
