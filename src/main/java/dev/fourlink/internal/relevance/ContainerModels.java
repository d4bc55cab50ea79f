package dev.fourlink.internal.relevance;

import java.lang.constant.ConstantDescs;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the JDK's lists, queues, atomics, string builders and exceptions do with what they hold: they keep it and give
 * it back, and never look at it. Any other collection is part of the outside, so that all it holds matters.
 */
record ContainerModels(FlowGraph graph, LibraryModels models) {
    private static final String LISTS =
            "java/(lang/Iterable|util/(Collection|SequencedCollection|List|Queue|Deque|ArrayList|LinkedList|ArrayDeque"
                    + "|Iterator))\\.";
    private static final String ATOMICS = "java/util/concurrent/atomic/(Atomic(Integer|Long|Boolean)|LongAdder)\\.";
    private static final String BUILDERS = "java/lang/String(Builder|Buffer)\\.";

    private static final Pattern MAKES = Pattern.compile("(" + LISTS + "|" + BUILDERS + ")<init>\\(I?\\)V");
    private static final Pattern CHANGES = Pattern.compile(
            LISTS
                    + "((add|offer)(First|Last)?|push|set|poll(First|Last)?|pop|remove(First|Last)|clear|remove(?=\\(I?\\)))\\(.*");
    private static final Pattern LOOKS =
            Pattern.compile(LISTS + "((get|peek)(First|Last)?|element|next|hasNext|size|isEmpty|iterator)\\(.*");
    private static final Pattern COUNTS = Pattern.compile(ATOMICS + "(<init>|get|set|sum|intValue|longValue|add"
            + "|(in|de)crement(AndGet)?|addAndGet|getAnd(Increment|Decrement|Add|Set))\\(.*");
    private static final Pattern APPENDS = Pattern.compile(
            BUILDERS + "(append\\([A-Z]\\)|append\\(Ljava/lang/(String|Object);\\)|<init>\\(Ljava/lang/String;\\)).*");

    /** Collections whose order comes from the hashes of their keys. */
    private static final Pattern HASHED = Pattern.compile(
            "java/util/(HashMap|HashSet|Hashtable|concurrent/ConcurrentHashMap)\\.(<init>|new\\w+)\\((IF?)?\\).*");

    /** Collections whose order is unknown here, or differs between runs whatever their keys are. */
    private static final Pattern UNORDERED = Pattern.compile("java/util/((Map|Set)\\.(of|ofEntries|copyOf)"
            + "|(HashMap|HashSet|Hashtable|IdentityHashMap|concurrent/ConcurrentHashMap)\\.<init>"
            + "|stream/Collectors\\.(to(Unmodifiable|Concurrent)?(Set|Map)|groupingBy\\w*))\\(.*");

    /** The names of the JDK's methods that change nothing that they are given. */
    private static final Pattern READS_ONLY =
            Pattern.compile("<init>|get(?!And).*|(is|contains|to|has|peek|copyOf|unmodifiable).*"
                    + "|size|length|equals|hashCode|compareTo|(i|lastI)ndexOf|iterator|next|stream|forEach|keySet|values|entrySet"
                    + "|first|last|element|min|max|binarySearch|asList|charAt|substring");

    /** Methods that do not depend on a collection's order. */
    private static final Set<String> LOOKUPS = Set.of(
            ConstantDescs.INIT_NAME,
            "add",
            "clear",
            "compute",
            "computeIfAbsent",
            "computeIfPresent",
            "contains",
            "containsKey",
            "get",
            "getOrDefault",
            "isEmpty",
            "merge",
            "put",
            "putIfAbsent",
            "remove",
            "size");

    boolean apply(CallSite site, Class<?> owner, String method) {
        noteOrder(site, method);
        boolean subclass = site.name().equals(ConstantDescs.INIT_NAME) && site.self() == site.caller().receiver;
        if (Throwable.class.isAssignableFrom(owner)) {
            return ofException(site);
        } else if (subclass) {
            return false;
        } else if (MAKES.matcher(method).matches()) {
            site.arguments().forEach(capacity -> capacity.need(Value.CONTENT, site.passing()));
        } else if (CHANGES.matcher(method).matches() || LOOKS.matcher(method).matches()) {
            ofList(site, CHANGES.matcher(method).matches());
        } else if (COUNTS.matcher(method).matches()) {
            ofAtomic(site);
        } else if (APPENDS.matcher(method).matches()) {
            models.describe(site.argument(0), site.self().element(), site);
            site.result().receives(site.self());
            access(site, true);
        } else if (method.startsWith("java/util/Arrays.asList(") || method.startsWith("java/util/List.of([")) {
            site.result().aliases(site.argument(0));
        } else if (method.startsWith("java/util/List.of(")) {
            site.arguments().forEach(site.result().element()::receives);
        } else if (method.startsWith("java/lang/System.arraycopy(")) {
            copy(site);
        } else {
            return false;
        }
        return true;
    }

    private void ofList(CallSite site, boolean changes) {
        Value list = site.self();
        for (Value argument : site.arguments()) {
            if (argument.type.equals(ConstantDescs.CD_int)
                    && site.call().type().parameterType(0).isPrimitive()
                    && argument == site.argument(0)) {
                argument.need(Value.CONTENT, new Use("is an index", site.place()));
            } else {
                list.element().receives(argument);
            }
        }
        if (site.name().equals("iterator")) {
            site.result().aliases(list);
        } else {
            site.result().receives(site.result().type.isPrimitive() ? models.size() : list.element());
        }
        access(site, changes);
        list.alias().whenOutside(() -> models.unknown(site));
    }

    private void ofAtomic(CallSite site) {
        Value count = site.self().element();
        boolean reads = site.name().matches("get|sum|\\w+Value");
        if (site.name().matches("<init>|set|getAndSet")) {
            site.arguments().forEach(count::dependsOn);
        } else if (!reads) {
            Value step = site.arguments().isEmpty()
                    ? graph.constant(ConstantDescs.CD_int, site.name().matches(".*[dD]ecrement.*") ? -1 : 1)
                    : site.argument(0);
            count.dependsOn(graph.derived(ConstantDescs.CD_int, Value.Operation.ADD, count, step));
        }
        site.result()
                .dependsOn(
                        site.callee().matches("(AtomicLong|LongAdder)\\.intValue")
                                ? graph.derived(ConstantDescs.CD_int, Value.Operation.TRUNCATE, count)
                                : count);
        access(site, !reads);
    }

    private boolean ofException(CallSite site) {
        if (site.name().equals(ConstantDescs.INIT_NAME)
                && site.call().type().descriptorString().matches("\\((Ljava/lang/(String|Throwable|Object);)*\\)V")) {
            site.arguments().forEach(site.self().element()::receives);
            if (site.arguments().size() == 1) {
                models.describe(site.argument(0), site.self().element(), site);
            }
            return true;
        }
        if (site.name().matches("getMessage|getCause")) {
            site.result().receives(site.self().element());
            return true;
        }
        return false;
    }

    /** For a method of the JDK's that has no model: it may change its receiver, and what a utility class is given. */
    void noteAccesses(CallSite site) {
        boolean utility = site.callee().matches("(Arrays|Collections|Array)\\..*");
        boolean changes = !READS_ONLY.matcher(site.name()).matches();
        for (Value operand : site.call().ownerName().startsWith("java/") ? site.operands() : List.<Value>of()) {
            if (Types.mayHaveParts(operand.type)) {
                boolean filled = operand.type.isArray()
                        && operand.operation != Value.Operation.CONSTANT
                        && site.name().matches("toArray|get\\w+|nextBytes");
                site.caller()
                        .accesses
                        .add(new Routine.Access(
                                operand, true, filled || (changes && (utility || operand == site.receiver()))));
            }
        }
    }

    private void copy(CallSite site) {
        site.argument(2).element().receives(site.argument(0).element());
        Stream.of(1, 3, 4).forEach(index -> site.argument(index).need(Value.CONTENT, site.passing()));
        site.caller().accesses.add(new Routine.Access(site.argument(0), true, false));
        site.caller().accesses.add(new Routine.Access(site.argument(2), true, true));
    }

    private static void access(CallSite site, boolean writes) {
        if (!site.name().equals(ConstantDescs.INIT_NAME)) {
            site.caller().accesses.add(new Routine.Access(site.self(), true, writes));
        }
    }

    private void noteOrder(CallSite site, String method) {
        boolean lookup = LOOKUPS.contains(site.name());
        if (!lookup
                || (site.name().equals(ConstantDescs.INIT_NAME)
                        && !UNORDERED.matcher(method).matches())) {
            (lookup ? site.arguments() : site.operands()).forEach(operand -> operand.need(Value.ORDER, null));
        }
        if (site.receiver() != null
                && !site.arguments().isEmpty()
                && Types.mayHaveParts(site.argument(0).type)
                && site.name().matches("(add|put|merge|compute).*")) {
            site.self().need(Value.ODD_KEYS, null);
        }
        boolean hashed = HASHED.matcher(method).matches();
        if (hashed || UNORDERED.matcher(method).matches()) {
            Value made = site.name().equals(ConstantDescs.INIT_NAME) ? site.self() : site.result();
            graph.hazard(() -> made.has(hashed ? Value.ORDER | Value.ODD_KEYS : Value.ORDER)
                    ? Optional.of("the program goes through the collection that is made at " + site.place()
                            + ", whose order can depend on identity hashes; use a list, or a linked or sorted one")
                    : Optional.empty());
        }
    }
}
