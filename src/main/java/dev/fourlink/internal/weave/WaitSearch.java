package dev.fourlink.internal.weave;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Follows a call through a program's class files, to see whether any wait lies beneath it. Code with none needs no
 * twins, and so runs as it was compiled. A wrong "no" costs only speed: the process then takes a thread to wait.
 */
final class WaitSearch {
    /** A search that has met this many calls gives up, and answers that there may be a wait. */
    private static final int MOST_CALLS = 400;

    /** The names of the JDK's methods whose calls are redirected to the kernel before a class is woven. */
    private static final Set<String> REDIRECTED =
            Set.of("sleep", "yield", "onSpinWait", "nanoTime", "currentTimeMillis", "exit", "halt");

    private final ClassSource classes;
    private final Map<String, Optional<ClassOutline>> outlines = new ConcurrentHashMap<>();

    /** Kept, so that a class which is woven again gets the same twins. */
    private final Map<Call, Boolean> answers = new ConcurrentHashMap<>();

    private final Map<Call, Optional<List<Call>>> callsBeneath = new ConcurrentHashMap<>();

    WaitSearch(ClassSource classes) {
        this.classes = classes;
    }

    boolean mayWaitBeneath(Call call) {
        Boolean known = answers.get(call);
        if (known == null) {
            known = search(call);
            answers.put(call, known);
        }
        return known;
    }

    private boolean search(Call first) {
        var seen = new HashSet<>(Set.of(first));
        var unread = new ArrayDeque<>(seen);
        for (Call call = unread.poll(); call != null; call = unread.poll()) {
            Optional<List<Call>> next = callsBeneath.get(call);
            if (next == null) {
                next = follow(call);
                callsBeneath.put(call, next);
            }
            if (next.isEmpty() || seen.size() > MOST_CALLS) {
                return true;
            }
            next.orElseThrow().stream().filter(seen::add).forEach(unread::add);
        }
        return false;
    }

    /** The calls of every method that this call might run. Empty if it may itself wait, or cannot be followed. */
    private Optional<List<Call>> follow(Call call) {
        String owner = call.ownerName();
        if (REDIRECTED.contains(call.name()) || isKernels(owner)) {
            return Optional.empty();
        }
        if (!ProgramCallPolicy.mayReachTwin(call)) {
            return Optional.of(List.of());
        }
        return outline(owner).flatMap(type -> {
            ClassOutline.Body declared = type.methods().get(call.selector());
            return !call.isVirtual() || (declared != null && declared.bound())
                    ? callsOf(call, List.of(type), List.of())
                    : followOverrides(call, type);
        });
    }

    private Optional<List<Call>> followOverrides(Call call, ClassOutline type) {
        PeerClasses peers = classes.peersOf(type.name());
        if (!peers.names().contains(type.name()) || (type.extensible() && !peers.wholeProgram())) {
            return Optional.empty();
        }
        List<ClassOutline> all =
                peers.names().stream().flatMap(name -> outline(name).stream()).toList();
        List<ClassOutline> subtypes = all.stream()
                .filter(peer -> ancestors(peer.name(), new HashSet<>()).contains(type.name()))
                .toList();
        Set<String> names = subtypes.stream().map(ClassOutline::name).collect(Collectors.toSet());
        List<ClassOutline.Lambda> lambdas = all.stream()
                .flatMap(peer -> peer.lambdas().stream())
                .filter(lambda -> names.contains(lambda.type()))
                .toList();
        boolean open = !peers.wholeProgram() && subtypes.stream().anyMatch(ClassOutline::extensible);
        return open || lambdas.stream().anyMatch(lambda -> lambda.call().isEmpty())
                ? Optional.empty()
                : callsOf(call, subtypes, lambdas);
    }

    /** A method that these classes inherit counts even if they override it. */
    private Optional<List<Call>> callsOf(Call call, List<ClassOutline> types, List<ClassOutline.Lambda> lambdas) {
        var calls = new ArrayList<Call>();
        lambdas.forEach(lambda -> calls.add(lambda.call().orElseThrow()));
        boolean implemented = !calls.isEmpty();
        var owners = new HashSet<String>();
        types.forEach(type -> ancestors(type.name(), owners));
        for (String owner : owners) {
            if (ProgramCallPolicy.isJdks(owner)) {
                implemented |= owner.equals("java/lang/Enum");
                continue;
            }
            ClassOutline type = outline(owner).orElse(null);
            ClassOutline.Body body = type == null ? null : type.methods().get(call.selector());
            if (type == null || (body != null && isKernels(owner))) {
                return Optional.empty();
            }
            if (body != null) {
                implemented = true;
                calls.addAll(body.calls());
            }
        }
        return implemented ? Optional.of(calls) : Optional.empty();
    }

    /** Adds the class and all that it extends to the set, and returns that. */
    private Set<String> ancestors(String name, Set<String> found) {
        if (found.add(name)) {
            outline(name).ifPresent(type -> type.parents().forEach(parent -> ancestors(parent, found)));
        }
        return found;
    }

    private Optional<ClassOutline> outline(String name) {
        Optional<ClassOutline> known = outlines.get(name);
        if (known == null) {
            try {
                known = ProgramCallPolicy.isJdks(name)
                        ? Optional.empty()
                        : classes.parse(name).map(ClassOutline::of);
            } catch (IllegalArgumentException malformed) {
                known = Optional.empty();
            }
            outlines.put(name, known);
        }
        return known;
    }

    /** JCSP counts under any of its packages' names. */
    private static boolean isKernels(String owner) {
        return owner.startsWith("org/jcsp/") || owner.startsWith("jcsp/") || owner.startsWith("dev/fourlink/internal/");
    }
}
