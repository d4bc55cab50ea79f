package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds which of Fourlink's own calls may wait, from all its classes at once. Our code knows when it needs a thread, so
 * it gets no checks. It never waits beneath one of the JDK's interfaces.
 */
public final class OwnCallGraph {
    private static final String OURS = "dev/fourlink/";
    private static final Set<String> JCSP_WAITS =
            Set.of("run", "read", "write", "startRead", "endRead", "pending", "poison");

    /** A method, or a lambda, which counts as a method of its interface. */
    private record Body(String owner, String selector, List<Call> calls) {}

    private final Map<String, Set<String>> ancestors = new HashMap<>();
    private final Map<String, ClassModel> classes = new HashMap<>();

    /** For each selector, the classes in which it may wait. */
    private final Map<String, Set<String>> waiting = new HashMap<>();

    /** For each class, the methods whose twins other classes may call. */
    private final Map<String, Set<String>> openTwins = new HashMap<>();

    private final ClassSource source;

    public OwnCallGraph(Collection<byte[]> code, ClassSource source) {
        this.source = source;
        var bodies = new ArrayList<Body>();
        for (byte[] bytes : code) {
            ClassModel model = ClassFile.of().parse(bytes);
            classes.put(model.thisClass().asInternalName(), model);
            model.methods().forEach(method -> collect(model.thisClass().asInternalName(), method, bodies));
        }
        int before;
        do {
            before = bodies.size();
            bodies.removeIf(this::noteIfWaiting);
        } while (bodies.size() < before);
        classes.forEach((name, model) -> openTwins.put(name, findOpenTwins(model)));
    }

    /** Weaves one of the classes. It is plumbing unless reports show its lines. */
    public byte[] weave(byte[] code, boolean plumbing) {
        return Weaver.weave(code, source, new Policy(plumbing));
    }

    private Set<String> findOpenTwins(ClassModel model) {
        if (Weaver.isWoven(model)) {
            return Set.of();
        }
        var plan = new ClassPlan(model, source, new Policy(true));
        plan.planTwins();
        return plan.twins.values().stream()
                .map(twin -> twin.method)
                .filter(plan::opensTwin)
                .map(Call::selectorOf)
                .collect(Collectors.toSet());
    }

    private static void collect(String owner, MethodModel method, List<Body> bodies) {
        var calls = new ArrayList<Call>();
        method.code().stream().flatMap(CodeModel::elementStream).forEach(element -> {
            if (element instanceof InvokeInstruction call) {
                calls.add(Call.of(call));
            } else if (element instanceof InvokeDynamicInstruction site) {
                ReferenceBridges.callOf(site).ifPresent(call -> {
                    String implemented =
                            site.typeSymbol().returnType().descriptorString().replaceAll("^L|;$", "");
                    String selector = site.name().stringValue()
                            + ((MethodTypeDesc) site.bootstrapArgs().getFirst()).descriptorString();
                    bodies.add(new Body(implemented, selector, List.of(call)));
                });
            }
        });
        bodies.add(new Body(owner, Call.selectorOf(method), calls));
    }

    private boolean noteIfWaiting(Body body) {
        boolean waits = body.calls.stream().anyMatch(this::mayWait);
        if (waits) {
            waiting.computeIfAbsent(body.selector, _ -> new HashSet<>()).add(body.owner);
        }
        return waits;
    }

    private boolean mayWait(Call call) {
        String owner = call.ownerName();
        if (call.owner().equals(RuntimeNames.WORKSPACE)) {
            return RuntimeNames.isPause(call);
        }
        if (owner.startsWith("org/jcsp/lang/")) {
            return call.isVirtual() && JCSP_WAITS.contains(call.name());
        }
        return !call.name().equals(INIT_NAME)
                && owner.startsWith(OURS)
                && waiting.getOrDefault(call.selector(), Set.of()).stream()
                        .anyMatch(other -> ancestors(owner).contains(other)
                                || (call.isVirtual() && ancestors(other).contains(owner)));
    }

    /** A class, and all that it extends as far as our own classes tell. */
    private Set<String> ancestors(String name) {
        Set<String> known = ancestors.get(name);
        if (known == null) {
            known = new HashSet<>(Set.of(name));
            ClassModel model = classes.get(name);
            if (model != null) {
                for (ClassEntry parent : Stream.concat(model.superclass().stream(), model.interfaces().stream())
                        .toList()) {
                    known.addAll(ancestors(parent.asInternalName()));
                }
            }
            ancestors.put(name, known);
        }
        return known;
    }

    private final class Policy implements CallPolicy {
        private final boolean plumbing;

        Policy(boolean plumbing) {
            this.plumbing = plumbing;
        }

        @Override
        public boolean mayWait(Call call) {
            return OwnCallGraph.this.mayWait(call);
        }

        @Override
        public Check check(Call call) {
            return Check.NONE;
        }

        @Override
        public boolean checksMonitors() {
            return false;
        }

        @Override
        public boolean isPlumbing() {
            return plumbing;
        }

        @Override
        public boolean opensTwinsOf(ClassDesc type) {
            return type.descriptorString().startsWith("L" + OURS + "internal/");
        }

        @Override
        public boolean hasOpenTwin(Call call) {
            ClassModel owner = classes.get(call.ownerName());
            while (owner != null && !declares(owner, call)) {
                owner = owner.superclass()
                        .map(parent -> classes.get(parent.asInternalName()))
                        .orElse(null);
            }
            return owner != null
                    && openTwins
                            .getOrDefault(owner.thisClass().asInternalName(), Set.of())
                            .contains(call.selector());
        }

        @Override
        public List<ClassDesc> likelyReceivers(Call call, ClassDesc caller) {
            if (!call.isVirtual()) {
                return List.of();
            }
            return waiting.getOrDefault(call.selector(), Set.of()).stream()
                    .filter(name -> openTwins.getOrDefault(name, Set.of()).contains(call.selector()))
                    .filter(name -> mayBeOneOf(name, call))
                    .sorted()
                    .map(ClassDesc::ofInternalName)
                    .filter(type -> source.isAccessible(type, caller))
                    .toList();
        }

        /** A channel's ends implement JCSP's interfaces through classes that are not among ours. */
        private boolean mayBeOneOf(String name, Call call) {
            return ancestors(name).contains(call.ownerName())
                    || (call.ownerName().startsWith("org/jcsp/lang/")
                            && ancestors(name).stream().anyMatch(parent -> parent.startsWith("org/jcsp/lang/Four")));
        }

        private static boolean declares(ClassModel type, Call call) {
            return type.methods().stream()
                    .anyMatch(method -> method.methodName().equalsString(call.name())
                            && method.methodTypeSymbol().equals(call.type()));
        }
    }
}
