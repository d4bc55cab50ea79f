package dev.fourlink.internal.relevance;

import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.weave.Call;
import dev.fourlink.internal.weave.ReferenceBridges;
import dev.fourlink.internal.weave.RuntimeNames;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Formattable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jcsp.lang.CSProcess;
import org.jspecify.annotations.Nullable;

/**
 * Finds the methods that can run, and joins each call to them. A virtual call reaches every class that has an instance,
 * as in rapid type analysis. What it cannot read it leaves to {@link LibraryModels}.
 */
final class CallGraph {
    private static final String RUN = "run()V";
    private static final int MOST_ROUTINES = 20_000;

    /** A lambda or a method reference. Its routine takes the interface's arguments, and makes the call. */
    record Lambda(Class<?> face, Routine routine, List<Value> captured) {}

    private record VirtualCall(Class<?> owner, CallSite site, boolean toInherited) {}

    final FlowGraph graph;
    final ProgramClasses classes;
    /** Stands for all unanalysed code, and calls whatever that can, but for the bodies of processes. */
    final Routine outside;

    /** By the frame's method and header. */
    final Map<List<Object>, FrameLayout> frames = new HashMap<>();

    /** The results of random draws, by the name of their site. */
    final Map<String, Set<Value>> draws = new HashMap<>();

    /** The names of the static fields that are used, by the name of their class. */
    final SortedMap<String, SortedSet<String>> statics = new TreeMap<>();

    /** The static initialisers that can run, by the name of their class. */
    final SortedMap<String, Routine> initialisers = new TreeMap<>();

    private final LibraryModels models;
    private final List<ProgramClass> instantiated = new ArrayList<>();
    private final Map<String, Lambda> lambdas = new LinkedHashMap<>();
    private final List<VirtualCall> virtualCalls = new ArrayList<>();
    private int routines;

    CallGraph(FlowGraph graph) {
        this.graph = graph;
        classes = new ProgramClasses(graph);
        outside = new Routine(graph, "", graph.outside, ConstantDescs.MTD_void);
        models = new LibraryModels(this);
        graph.hazard(() -> routines > MOST_ROUTINES
                ? Optional.of("the program can reach too much code to analyse")
                : Optional.empty());
    }

    /** The routine of a method that the class {@linkplain ProgramClass#defines defines}, which can now run. */
    Routine routine(ProgramClass owner, String selector) {
        Routine known = owner.routines.get(selector);
        if (known != null) {
            return known;
        }
        MethodModel method = Objects.requireNonNull(owner.methods.get(selector));
        String name = method.methodName().stringValue();
        var routine = new Routine(graph, name, owner.self, method.methodTypeSymbol());
        owner.routines.put(selector, routine);
        MethodModel twin = owner.methods.get(
                name + RuntimeNames.twinType(method.methodTypeSymbol()).descriptorString());
        if (++routines <= MOST_ROUTINES) {
            graph.later(() -> new MethodReader(this, owner, routine, method, false).read());
            if (twin != null) {
                graph.later(() -> new MethodReader(this, owner, routine, twin, true).read());
            }
        }
        initialise(owner, routine);
        return routine;
    }

    /** The routine uses the class, and so may be the one to initialise it. */
    void initialise(ProgramClass type, Routine user) {
        String selector = ConstantDescs.CLASS_INIT_NAME + "()V";
        for (Class<?> ancestor : ProgramClasses.ancestry(type.type)) {
            ProgramClass each = classes.of(ancestor);
            if (each != null && each.defines(selector)) {
                Routine initialiser = routine(each, selector);
                user.callees.add(initialiser);
                if (!ancestor.isSynthetic()) {
                    initialisers.put(ancestor.getName(), initialiser);
                }
            }
        }
    }

    void instantiate(ProgramClass type) {
        if (type.isInstantiated) {
            return;
        }
        type.isInstantiated = true;
        instantiated.add(type);
        for (Class<?> ancestor : ProgramClasses.ancestry(type.type)) {
            ProgramClass analysed = classes.of(ancestor);
            if (analysed == null
                    && (ancestor == Object.class || ancestor == Record.class)
                    && UserFrames.isWovenAsProgram(type.type.getName())) {
                continue; // no program gets hold of a stage of ours, to print or compare it
            }
            if (analysed == null) {
                type.self
                        .alias()
                        .whenOutside(() -> ProgramClasses.selectors(ancestor)
                                .forEach(selector -> whenCallable(
                                        selector,
                                        () -> targets(type.type, selector)
                                                .forEach(target ->
                                                        callFromOutside(target, isBody(ancestor, selector))))));
            } else if (!ancestor.isInterface() || analysed.methods.size() > 1) {
                type.self.aliases(analysed.self);
            }
        }
        if (isCalledWhenPrinted(type)) {
            type.self.escapes();
        }
        if (type.type.isEnum()) {
            named(type, "values"); // the JDK calls it, for valueOf
        }
        List.copyOf(virtualCalls).forEach(call -> dispatch(call, type));
    }

    /** Whether the JDK calls a method of its own other than {@code toString} to make its text. */
    private boolean isCalledWhenPrinted(ProgramClass type) {
        return Formattable.class.isAssignableFrom(type.type)
                || (Throwable.class.isAssignableFrom(type.type)
                        && ProgramClasses.selectors(Throwable.class)
                                .anyMatch(selector ->
                                        !targets(type.type, selector).isEmpty()));
    }

    /** JCSP and the kernel neither print nor compare what they are given. */
    private void whenCallable(String selector, Runnable action) {
        switch (selector) {
            case "toString()Ljava/lang/String;" -> graph.describing.whenRelevant(action);
            case "equals(Ljava/lang/Object;)Z", "hashCode()I" -> graph.comparing.whenRelevant(action);
            default -> action.run();
        }
    }

    /** Every method of this name. */
    List<Routine> named(ProgramClass owner, String name) {
        return owner.methods.entrySet().stream()
                .filter(each -> each.getValue().methodName().equalsString(name)
                        && owner.defines(each.getKey())
                        && !RuntimeNames.isTwin(each.getValue().methodTypeSymbol()))
                .map(each -> routine(owner, each.getKey()))
                .toList();
    }

    /** What a process with a body of this class begins with. */
    List<Routine> bodyOf(ProgramClass type) {
        return targets(type.type, RUN);
    }

    private static boolean isBody(Class<?> face, String selector) {
        return CSProcess.class.isAssignableFrom(face) && selector.equals(RUN);
    }

    private void callFromOutside(Routine target, boolean asProcess) {
        target.parameters.forEach(graph::fill);
        graph.escape(target.result, new Use("is returned by " + target.name + " to the JDK", ""));
        if (!asProcess) {
            outside.callees.add(target);
        }
    }

    /** The lambda that this instruction makes. Null if its interface cannot be loaded. */
    @Nullable
    Lambda lambda(ProgramClass maker, InvokeDynamicInstruction site, String place) {
        Call call = ReferenceBridges.anyCallOf(site).orElse(null);
        Class<?> face = classes.load(site.typeSymbol().returnType(), maker);
        if (call == null || face == null) {
            return null;
        }
        String key = maker.type.getName() + " " + call + site.typeSymbol();
        Lambda known = lambdas.get(key);
        if (known != null) {
            return known;
        }
        var routine = new Routine(
                graph, site.name().stringValue(), graph.value(site.typeSymbol().returnType()), (MethodTypeDesc)
                        site.bootstrapArgs().get(2));
        var lambda = new Lambda(
                face,
                routine,
                site.typeSymbol().parameterList().stream().map(graph::value).toList());
        lambdas.put(key, lambda);
        graph.later(() -> callBody(maker, lambda, call, place));
        routine.receiver.alias().whenOutside(() -> callFromOutside(routine, isBody(face, routine.name + "()V")));
        ProgramClass analysed = classes.of(face);
        if (analysed != null) {
            instantiate(analysed);
            routine.receiver.aliases(analysed.self);
        }
        List.copyOf(virtualCalls).forEach(each -> dispatch(each, lambda));
        return lambda;
    }

    private void callBody(ProgramClass maker, Lambda lambda, Call call, String place) {
        var operands = new ArrayList<>(lambda.captured);
        operands.addAll(lambda.routine.parameters);
        boolean constructs = call.name().equals(ConstantDescs.INIT_NAME);
        Value receiver = constructs
                ? made(call.owner(), maker, lambda.routine)
                : call.hasReceiver() ? operands.removeFirst() : null;
        Value result = graph.value(call.type().returnType());
        lambda.routine.result.receives(constructs ? Objects.requireNonNull(receiver) : result);
        call(new CallSite(maker, lambda.routine, call, receiver, operands, result, place, ""));
    }

    /** A new object. */
    Value made(ClassDesc type, ProgramClass from, Routine maker) {
        Value object = Types.mayHaveParts(type) ? graph.constant(type, null) : graph.value(type);
        ProgramClass analysed = classes.of(classes.load(type, from));
        if (analysed != null) {
            instantiate(analysed);
            initialise(analysed, maker);
            object.aliases(analysed.self);
        }
        return object;
    }

    void call(CallSite site) {
        models.noteHash(site);
        Class<?> owner = classes.load(site.call().owner(), site.from());
        if (owner == null) {
            models.unknown(site);
            return;
        }
        if (site.call().isVirtual()) {
            dispatch(new VirtualCall(owner, site, classes.of(owner) != null));
        }
        if (classes.of(owner) == null) {
            models.apply(site, owner);
        } else {
            resolve(owner, site);
        }
    }

    /** For a call whose caller accounts for the JDK's own methods. */
    void dispatchToAnalysed(Class<?> owner, CallSite site) {
        dispatch(new VirtualCall(owner, site, false));
    }

    /** Joins the call to whichever analysed classes and lambdas it could reach, now or later. */
    private void dispatch(VirtualCall call) {
        virtualCalls.add(call);
        List.copyOf(instantiated).forEach(type -> dispatch(call, type));
        List.copyOf(lambdas.values()).forEach(lambda -> dispatch(call, lambda));
    }

    private void dispatch(VirtualCall call, ProgramClass type) {
        if (!isSubtype(type.type, call.owner)) {
            return;
        }
        if (!call.toInherited) {
            targets(type.type, call.site.call().selector()).forEach(target -> link(call.site, target));
        } else {
            resolve(type.type, call.site);
        }
    }

    private void dispatch(VirtualCall call, Lambda lambda) {
        if (lambda.routine.name.equals(call.site.name())
                && lambda.routine.parameters.size() == call.site.arguments().size()
                && (call.owner.isInterface() || isSubtype(lambda.face, call.owner))
                && (isSubtype(lambda.face, call.owner) || classes.of(call.owner) != null)) {
            link(call.site, lambda.routine);
        }
    }

    /** It goes by name, as the two may come from different loadings of the program. */
    private static boolean isSubtype(Class<?> type, Class<?> of) {
        return of == Object.class
                || ProgramClasses.ancestry(type).stream()
                        .anyMatch(ancestor -> ancestor.getName().equals(of.getName()));
    }

    /** Joins the call to the method that an object of this class would run, whoever declares it. */
    private void resolve(Class<?> start, CallSite site) {
        String selector = site.call().selector();
        targets(start, selector).forEach(target -> link(site, target));
        for (Class<?> ancestor : ProgramClasses.ancestry(start)) {
            ProgramClass analysed = classes.of(ancestor);
            if (analysed != null && analysed.methods.containsKey(selector) && !ancestor.isInterface()) {
                return;
            }
            if (analysed == null && ProgramClasses.selectors(ancestor).anyMatch(selector::equals)) {
                models.apply(site.inheritedFrom(ancestor), ancestor);
                return;
            }
        }
    }

    /** The first analysed superclass's method, or else every default method, with this selector. */
    private List<Routine> targets(Class<?> start, String selector) {
        var found = new ArrayList<Routine>(1);
        for (Class<?> ancestor : ProgramClasses.ancestry(start)) {
            ProgramClass analysed = classes.of(ancestor);
            if (analysed != null && analysed.defines(selector)) {
                found.add(routine(analysed, selector));
                if (!ancestor.isInterface()) {
                    break;
                }
            }
        }
        return found;
    }

    private void link(CallSite site, Routine target) {
        site.caller().callees.add(target);
        if (site.receiver() != null) {
            target.receiver.dependsOn(site.receiver());
        }
        for (int i = 0; i < target.parameters.size(); i++) {
            target.parameters.get(i).receives(site.argument(i));
        }
        site.result().receives(target.result);
    }

    /** Null if the class that declares it is not analysed. */
    @Nullable
    Value field(FieldInstruction instruction, ProgramClass from, Routine user, String place) {
        String name = instruction.name().stringValue();
        boolean isStatic = instruction.opcode() == Opcode.GETSTATIC || instruction.opcode() == Opcode.PUTSTATIC;
        Class<?> named = classes.load(instruction.owner().asSymbol(), from);
        for (Class<?> ancestor : named == null ? List.<Class<?>>of() : ProgramClasses.ancestry(named)) {
            ProgramClass owner = classes.of(ancestor);
            if (owner != null && owner.fields.containsKey(name)) {
                if (isStatic) {
                    initialise(owner, user);
                    if (statics.computeIfAbsent(ancestor.getName(), _ -> new TreeSet<>())
                            .add(name)) {
                        graph.revise();
                    }
                }
                return owner.fields.get(name);
            }
            if (owner == null && isStatic && !ProgramClasses.isPlatform(ancestor) && !ancestor.isEnum()) {
                graph.hazard(() -> Optional.of("`" + name + "` at " + place + " is a field of "
                        + ancestor.getSimpleName() + ", which is not woven"));
            }
        }
        return null;
    }

    LibraryModels models() {
        return models;
    }
}
