package dev.fourlink.internal.relevance;

import dev.fourlink.internal.weave.Call;
import java.lang.classfile.Opcode;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jcsp.lang.CSProcess;

/**
 * What the methods that are not analysed do with their operands. A method with no model here or in
 * {@link KernelModels}, {@link ContainerModels} or {@link RandomModels} is taken to do anything with them, and to
 * depend on nothing else. So a model is needed only to leave a value out, or for a method that has hidden inputs.
 */
final class LibraryModels {
    private static final String NUMBERS = "java/lang/(Integer|Long|Short|Byte|Double|Float|Number|Character|Boolean)";

    /** Their result is their one operand in another form, with the same sign. */
    private static final Pattern CONVERSIONS = Pattern.compile(NUMBERS + "\\.valueOf\\([IJSBDFCZ]\\).*"
            + "|java/lang/(Integer\\.(int|long|double)|Long\\.(long|double)|Double\\.double|Float\\.float"
            + "|Boolean\\.boolean|Character\\.char|Short\\.short|Byte\\.byte)Value.*"
            + "|" + NUMBERS + "\\.<init>\\([IJSBDFCZ]\\)V|java/time/Duration\\.of(Nanos|Millis|Seconds)\\(J\\).*");

    /** A duration of up to this many of any unit can be added to another for years, and be given in any other unit. */
    private static final double LONGEST_DURATION = 9e9;

    /** They cannot throw, whatever numbers or texts they are given. */
    private static final Pattern TOTAL = Pattern.compile(NUMBERS
            + "\\.(\\w+Value\\(\\)|(toString|toHexString|toBinaryString|hashCode|compare|sum|signum)\\(.*\\)).*"
            + "|java/lang/(Strict)?Math\\.(abs|min|max|round|rint|floor|ceil|sqrt|cbrt|pow|exp|log|log10|a?(sin|cos|tan)"
            + "|atan2|hypot|signum)\\(.*"
            + "|java/lang/String\\.(length|isEmpty|isBlank|concat|trim|strip|to(Upper|Lower)Case|hashCode|startsWith"
            + "|endsWith|indexOf)\\((Ljava/lang/String;)?\\).*"
            + "|java/math/BigInteger\\.(valueOf|add|subtract|multiply|negate|longValue|intValue)\\(.*"
            + "|java/util/concurrent/TimeUnit\\.to[A-Z]\\w+s\\(J.*"
            + "|java/time/Duration\\.(plus|minus|plusMillis|plusNanos|toMillis|toNanos|toSeconds)"
            + "\\((J|Ljava/time/Duration;)?\\).*");

    /** They neither keep nor look into what they are given. */
    private static final Pattern INERT = Pattern.compile("java/lang/(Object|Record|Enum)\\.<init>.*"
            + "|java/lang/Enum\\.(ordinal|name|equals|compareTo).*|java/lang/Object\\.getClass.*"
            + "|java/lang/Class\\.(desiredAssertionStatus|getName|getSimpleName).*"
            + "|java/io/PrintStream\\.flush.*");

    private static final Pattern PRINTS = Pattern.compile("java/(io/PrintStream|lang/IO)\\.print(ln)?\\(.*"
            + "|java/(lang/String\\.valueOf|util/(Objects|Arrays)\\.toString)\\(\\[?([A-Z]|Ljava/lang/Object;)\\).*");

    private static final Pattern FORMATS =
            Pattern.compile("java/(io/PrintStream|lang/String)\\.(printf|format|formatted)"
                    + "\\((Ljava/lang/String;)?\\[Ljava/lang/Object;\\).*");

    /** A number is not always a character, and a hash is not made by {@code toString}. */
    private static final Pattern FORMATS_CHARACTER = Pattern.compile("%[^a-zA-Z%]*[cChH]");

    private static final Pattern CLOCKS = Pattern.compile("java/lang/System\\.(currentTimeMillis|nanoTime).*"
            + "|java/time/\\w+\\.(now|instant|millis)\\(.*|java/util/(Date|GregorianCalendar)\\.<init>\\(\\).*"
            + "|java/util/Calendar\\.getInstance.*");

    /** Their effects lie in state that the search cannot see. */
    private static final Pattern HIDDEN = Pattern.compile(
            "java/util/(Locale|TimeZone)\\.setDefault.*"
                    + "|java/lang/(invoke/VarHandle|ref/\\w+)\\..*|java/util/WeakHashMap\\..*"
                    + "|java/util/concurrent/atomic/\\w+FieldUpdater\\..*|java/lang/Class\\.(forName|newInstance).*|java/lang/\\w+\\.getStackTrace.*|org/jcsp/lang/ProcessManager\\.getPriority.*");

    private static final Pattern FUNCTIONS =
            Pattern.compile("java/(util/function/\\w+\\.(apply|test|accept|get)\\w*|lang/Runnable\\.run)\\(.*");

    /** They call none of {@code equals}, {@code hashCode} and {@code toString}. */
    private static final Pattern BLIND = Pattern.compile("(org/jcsp/lang|dev/fourlink/(csp|internal))/.*"
            + "|java/[\\w/]+(Exception|Error)\\.<init>\\((Ljava/lang/String;)?\\)V"
            + "|java/util/(List|ArrayList|LinkedList|ArrayDeque|Iterator|Arrays)\\.(add|get|set|size|iterator|next|hasNext"
            + "|toArray|fill|copyOf|forEach)\\(.*");

    /** They do not call {@code toString}, but for the message of an exception. */
    private static final Pattern COLLECTING = Pattern.compile(
            "java/util/(concurrent/)?\\w*(Map|Set|List|Queue|Deque|Collections?|Optional|Entry|Iterator)[$\\w]*\\..*");

    private static final Pattern STARTS = Pattern.compile("(?!java/).*(\\.(start|run|process|daemon)|/Crew\\.<init>)");

    private final CallGraph calls;
    private final FlowGraph graph;
    private final KernelModels kernel;
    private final ContainerModels containers;
    private final RandomModels random;

    LibraryModels(CallGraph calls) {
        this.calls = calls;
        graph = calls.graph;
        kernel = new KernelModels(graph);
        containers = new ContainerModels(graph, this);
        random = new RandomModels(calls);
    }

    void apply(CallSite site, Class<?> owner) {
        String method = site.call().ownerName() + "." + site.call().selector();
        if (HIDDEN.matcher(method).matches()) {
            graph.hazard(() ->
                    Optional.of(site.callee() + " at " + site.place() + " uses state that the search cannot see"));
        }
        boolean jdks = method.startsWith("java/") || owner.isArray();
        boolean modelled = jdks
                ? applyJdks(site, method) || random.apply(site, method) || containers.apply(site, owner, method)
                : random.apply(site, method) || kernel.apply(site, method);
        if (!modelled) {
            unknown(site);
        }
    }

    private boolean applyJdks(CallSite site, String method) {
        Value result = site.result();
        if (CONVERSIONS.matcher(method).matches()) {
            boolean constructs = site.name().equals(ConstantDescs.INIT_NAME);
            (constructs ? site.self() : result).dependsOn(site.operands().getLast());
            boundDuration(site);
        } else if (site.call().selector().equals("toString()Ljava/lang/String;")
                && site.call().isVirtual()) {
            describe(site.self(), result, site);
        } else if (TOTAL.matcher(method).matches() && !method.startsWith("java/lang/Character.toString(I")) {
            result.dependsOn(total(site));
            boundDuration(site);
        } else if (site.call().selector().equals("printStackTrace()V")) {
            describe(site.self(), result, site);
        } else if (INERT.matcher(method).matches()) {
            result.given = Range.ALL;
        } else if (PRINTS.matcher(method).matches()) {
            site.arguments().forEach(argument -> describe(argument, result, site));
        } else if (FORMATS.matcher(method).matches()) {
            return format(site);
        } else if (method.startsWith("java/util/Objects.requireNonNull(Ljava/lang/Object;)")
                || site.call().selector().equals("clone()Ljava/lang/Object;")) {
            result.receives(site.operands().getFirst());
            site.caller().accesses.add(new Routine.Access(site.operands().getFirst(), true, false));
        } else if (method.startsWith("java/lang/Thread.sleep(")) {
            return kernel.sleep(site);
        } else if (FUNCTIONS.matcher(method).matches()) {
            site.self().alias().whenOutside(() -> unknown(site));
        } else {
            if (CLOCKS.matcher(method).matches()) {
                kernel.readsTime(site);
            }
            return CLOCKS.matcher(method).matches()
                    && site.operands().stream()
                            .allMatch(operand -> operand.type.displayName().equals("Date"));
        }
        return true;
    }

    private Value total(CallSite site) {
        Value.Operation operation = switch (site.name()) {
            case "abs" -> Value.Operation.ABSOLUTE;
            case "min", "max", "round", "floor", "ceil" -> Value.Operation.BETWEEN;
            default -> Value.Operation.OTHER;
        };
        Value made =
                graph.derived(site.result().type, operation, site.operands().toArray(Value[]::new));
        if (site.receiver() != null && Types.mayHaveParts(site.self().type)) { // a Number may be an atomic one
            made.dependsOn(site.self().element());
            site.caller().accesses.add(new Routine.Access(site.self(), true, false));
        }
        return made;
    }

    private void boundDuration(CallSite site) {
        if (site.callee().matches("Duration\\.(of|plus).*")) {
            graph.mustLieIn(
                    site.argument(0),
                    Range.of(-LONGEST_DURATION, LONGEST_DURATION),
                    new Use("is a duration, which throws if it overflows", site.place()));
        }
    }

    /** Within a {@code hashCode}, a hash only orders a collection or is returned to a call that this catches. */
    void noteHash(CallSite site) {
        if (site.name().matches("hash|hashCode|deepHashCode|identityHashCode|findAny")
                && site.operands().stream()
                        .anyMatch(operand ->
                                Types.mayHaveParts(operand.type) || site.name().startsWith("identity"))
                && !site.caller().name.equals("hashCode")) {
            graph.unrepeatable(
                    site.result(),
                    () -> true,
                    "the result of " + site.callee() + " at " + site.place() + ", which can differ between runs,");
        }
    }

    private boolean format(CallSite site) {
        List<Value> operands = site.operands();
        Value pattern = operands.get(operands.size() - 2);
        if (!isPlainFormat(pattern)) {
            return false;
        }
        describe(operands.getLast().element(), site.result(), site);
        graph.hazard(() -> isPlainFormat(pattern)
                ? Optional.empty()
                : Optional.of("the format at " + site.place() + " is not a constant"));
        return true;
    }

    private static boolean isPlainFormat(Value pattern) {
        return pattern.upstream().stream()
                .allMatch(part -> part.constant instanceof String text
                        ? !FORMATS_CHARACTER.matcher(text).find()
                        : part.operation == Value.Operation.COPY && part.sources.size() == 1 && part.name == null);
    }

    void describe(Value operand, Value text, CallSite site) {
        describe(operand, text, site.from(), site.caller(), site.place());
    }

    /** The text is made of the operand's {@code toString}. */
    void describe(Value operand, Value text, ProgramClass from, Routine caller, String place) {
        Value words = graph.derived(ConstantDescs.CD_String, Value.Operation.OTHER, operand);
        text.dependsOn(words);
        if (!Types.mayHaveParts(operand.type)) {
            return;
        }
        // A collection calls its members' methods, so any class's may run.
        var call = new Call(
                Opcode.INVOKEVIRTUAL,
                ConstantDescs.CD_Object,
                "toString",
                MethodTypeDesc.of(ConstantDescs.CD_String),
                false);
        Class<?> type = calls.classes.load(operand.type, from);
        boolean own = type != null && calls.classes.of(type) != null && (type.isRecord() || type.isEnum());
        Value result = graph.value(ConstantDescs.CD_String);
        words.dependsOn(result);
        calls.dispatchToAnalysed(
                own ? Objects.requireNonNull(type) : Object.class,
                new CallSite(from, caller, call, operand, List.of(), result, place, ""));
        if (!own && operand.type.descriptorString().matches("Ljava/lang/String(Builder|Buffer);")) {
            words.dependsOn(operand.element());
            caller.accesses.add(new Routine.Access(operand, true, false));
        } else if (!own) {
            graph.unrepeatable(
                    words, () -> true, "the text of an object at " + place + ", which can hold its identity hash,");
        }
    }

    /** The length of an array, or the size of a collection, which is always part of the state. */
    Value size() {
        Value size = graph.value(ConstantDescs.CD_int);
        size.given = Range.of(0, Integer.MAX_VALUE);
        return size;
    }

    void unknown(CallSite site) {
        if (site.callee().equals("Sequence.run")) {
            calls.dispatchToAnalysed(CSProcess.class, site);
        }
        site.caller().starts |=
                STARTS.matcher(site.call().ownerName() + "." + site.name()).matches();
        for (Value argument : site.arguments()) {
            graph.escape(argument, site.passing());
        }
        Value receiver = site.receiver();
        if (receiver != null) {
            receiver.need(Value.CONTENT | Value.EQUALITY, site.passing());
            if (Types.mayHaveParts(receiver.type)) {
                receiver.escapes();
            }
        }
        graph.fill(
                receiver != null && site.name().equals(ConstantDescs.INIT_NAME) && !Types.mayHaveParts(receiver.type)
                        ? receiver
                        : site.result());
        containers.noteAccesses(site);
        if (site.operands().stream().anyMatch(operand -> Types.mayHaveParts(operand.type))) {
            site.caller().callees.add(calls.outside);
            String method = site.call().ownerName() + "." + site.call().selector();
            if (!BLIND.matcher(method).matches()) {
                graph.comparing.need(Value.CONTENT, null);
                if (!COLLECTING.matcher(method).matches()) {
                    graph.describing.need(Value.CONTENT, null);
                }
            }
        }
    }
}
