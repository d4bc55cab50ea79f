package dev.fourlink.internal.relevance;

import dev.fourlink.internal.resume.SavedFrame;
import dev.fourlink.internal.weave.ReferenceBridges;
import java.lang.classfile.CodeModel;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which values of one program can matter: those that decide a branch or could make something throw, in this process or
 * in one that they are sent to. When in doubt a value matters.
 *
 * <p>The analysis reads the code that the search shows it to be in use, and the search tells it which places share an
 * object or a channel. So it learns as the search goes on. Whenever that changes an answer that it has given,
 * {@link #revision} changes, and the search must begin again. A search that ends under one revision has left out only
 * values that no instruction on any of its paths needed.
 */
public final class Relevance {
    /**
     * What a lambda has captured.
     *
     * @param routine what calling it does
     */
    public record Lambda(Routine routine, List<Value> captured) {}

    private record Draw(String site, double origin, double bound) {}

    private final FlowGraph graph = new FlowGraph();
    private final CallGraph calls = new CallGraph(graph);
    private final Map<Object, Value> channels = new HashMap<>();
    private final Map<String, Optional<CallGraph.Lambda>> lambdas = new HashMap<>();
    private final SortedSet<String> withEffects = new TreeSet<>();
    private final Map<Draw, Optional<List<Double>>> choices = new HashMap<>();

    /** Whether it is the JDK's, Fourlink's, or part of {@code org.jcsp.lang}. */
    public static boolean isPlatform(Class<?> type) {
        return ProgramClasses.isPlatform(type);
    }

    public boolean isAnalysed(Class<?> type) {
        return calls.classes.of(type) != null;
    }

    /** The place of all that unanalysed code holds. */
    public Value outside() {
        return graph.outside;
    }

    /** The place of what the kernel's own frames hold. */
    public Value plumbing() {
        return graph.plumbing;
    }

    /** What the channel with this tag carries. */
    public Value channel(Object tag) {
        return channels.computeIfAbsent(tag, _ -> graph.value(ConstantDescs.CD_Object));
    }

    /** The place of a field, static or not. */
    public Value field(Field field) {
        ProgramClass owner = calls.classes.of(field.getDeclaringClass());
        return owner == null ? graph.outside : owner.fields.getOrDefault(field.getName(), graph.outside);
    }

    /** Says that an object of an analysed class has been seen at this place. */
    public void saw(Class<?> type, Value place) {
        ProgramClass analysed = Objects.requireNonNull(calls.classes.of(type));
        calls.instantiate(analysed);
        analysed.self.aliases(place);
    }

    public void sawUnseededGenerator(Value place) {
        if (!place.alias().unseeded) {
            place.alias().unseeded = true;
            graph.hazard(() -> place.isOutside()
                    ? Optional.of("an unseeded generator"
                            + place.name().map(name -> ", `" + name + "`,").orElse("")
                            + " is given to the JDK, which makes random choices that the search cannot try")
                    : Optional.empty());
        }
    }

    /**
     * Says that a lambda has been seen at this place. Empty unless the class that made it is analysed.
     *
     * @param calls the methods that the lambda's class calls, each as {@code a/B.name(I)V}
     */
    public Optional<Lambda> sawLambda(Class<?> maker, Class<?> face, int captures, List<String> calls, Value place) {
        Optional<CallGraph.Lambda> found = lambdas.computeIfAbsent(
                maker.getName() + face.getName() + captures + calls, _ -> find(maker, face, captures, calls));
        found.ifPresent(lambda -> lambda.routine().receiver.aliases(place));
        return found.map(lambda -> new Lambda(lambda.routine(), lambda.captured()));
    }

    private Optional<CallGraph.Lambda> find(Class<?> maker, Class<?> face, int captures, List<String> made) {
        ProgramClass owner = calls.classes.of(maker);
        if (owner == null) {
            return Optional.empty();
        }
        List<CallGraph.Lambda> found = owner.methods.values().stream()
                .flatMap(method -> method.code().stream())
                .flatMap(CodeModel::elementStream)
                .flatMap(element -> element instanceof InvokeDynamicInstruction site ? Stream.of(site) : Stream.empty())
                .filter(site ->
                        site.typeSymbol().returnType().descriptorString().equals(face.descriptorString())
                                && site.typeSymbol().parameterCount() == captures
                                && ReferenceBridges.anyCallOf(site)
                                        .filter(call -> made.contains(call.ownerName() + "." + call.selector()))
                                        .isPresent())
                .map(site -> calls.lambda(owner, site, owner.file))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return found.size() == 1 ? Optional.of(found.getFirst()) : Optional.empty();
    }

    /** What a process whose body is of this analysed class begins with. */
    public List<Routine> bodyOf(Class<?> type) {
        return calls.bodyOf(Objects.requireNonNull(calls.classes.of(type)));
    }

    /** Says that a method of this name runs, called by code that is not analysed. */
    public List<Routine> runs(Class<?> type, String method) {
        ProgramClass owner = calls.classes.of(type);
        return owner == null ? List.of() : calls.named(owner, method);
    }

    /** The layout of a saved frame. Empty if its class is not analysed. */
    public Optional<FrameLayout> frame(SavedFrame frame, Supplier<@Nullable ClassLoader> loader) {
        List<Object> key = List.of(frame.method(), frame.header());
        if (!calls.frames.containsKey(key)) {
            Class<?> type = calls.classes.load(frame.className(), loader.get());
            if (type != null && !runs(type, frame.methodName()).isEmpty()) {
                settle();
            }
        }
        return Optional.ofNullable(calls.frames.get(key));
    }

    /** The names of the static fields that the analysed code uses, by the name of their class. */
    public SortedMap<String, SortedSet<String>> statics() {
        return calls.statics;
    }

    /**
     * The numbers to try for an unseeded draw. Absent if the draw cannot matter, and an empty list if there are too
     * many.
     *
     * @param site the class and the method that draws, and a number, with a space between each
     */
    public Optional<List<Double>> choices(String site, double origin, double bound, @Nullable ClassLoader loader) {
        if (!calls.draws.containsKey(site)) {
            String[] parts = site.split(" ", -1);
            Optional.ofNullable(calls.classes.load(parts[0], loader)).ifPresent(type -> runs(type, parts[1]));
        }
        settle();
        Set<Value> draws = calls.draws.get(site);
        if (draws != null && draws.stream().noneMatch(draw -> draw.has(Value.CONTENT))) {
            draws.forEach(Value::matters);
            return Optional.empty();
        }
        return choices.computeIfAbsent(new Draw(site, origin, bound), this::choicesOf);
    }

    /** A method and its twin each have the draw. */
    private Optional<List<Double>> choicesOf(Draw draw) {
        var all = new TreeSet<Double>();
        for (Value value : calls.draws.getOrDefault(draw.site, Set.of())) {
            double[] some = DrawChoices.of(value, draw.origin, draw.bound);
            if (some.length == 0) {
                return Optional.of(List.of());
            }
            Arrays.stream(some).forEach(all::add);
        }
        return Optional.of(List.copyOf(all));
    }

    /** The names of the classes whose initialisers can change what is not their own. */
    public SortedSet<String> initialisersWithEffects() {
        return withEffects;
    }

    /** Draws every conclusion from what it has been told. */
    public void settle() {
        if (!graph.settle()) {
            return;
        }
        calls.initialisers.forEach((name, initialiser) -> {
            if (new Footprint(List.of(initialiser)).setsFields() && withEffects.add(name)) {
                graph.revise();
            }
        });
        if (choices.entrySet().removeIf(each -> !each.getValue().equals(choicesOf(each.getKey())))) {
            graph.revise();
        }
    }

    public int revision() {
        return graph.revision();
    }

    /** What in the code stands in the way of a proof, as a clause. */
    public Optional<String> obstacle() {
        return graph.obstacle();
    }
}
