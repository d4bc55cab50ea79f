package dev.fourlink.internal.snapshot;

import dev.fourlink.internal.jcsp.RunBinding;
import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.KernelGuard;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.channel.TimerGuard;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ReflectiveBody;
import dev.fourlink.internal.reflect.JdkInternals;
import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.relevance.Relevance;
import dev.fourlink.internal.resume.HarmlessCalls;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Scanner;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How the objects of one class are read.
 *
 * @param mark names the class, and is the same however often the program is loaded
 * @param fields those that are part of the state
 * @param calls for a lambda, the methods that its class calls
 */
record ClassLayout(Kind kind, HeapNode.Mark mark, List<Field> fields, List<String> calls) {
    enum Kind {
        /** A number, a text or a time. */
        PLAIN,
        /** It has no state that matters, or the search has that state elsewhere. */
        CONSTANT,
        ARRAY,
        /** A list or a queue that never looks at its members. */
        SEQUENCE,
        /** An atomic number, a string builder or a generator, whose one value is its element. */
        CELL,
        /** Its fields hold the same container as it stands for. */
        VIEW,
        LAMBDA,
        /** One of the kernel's objects, which are known by name. */
        KERNEL,
        /** One of JCSP's channels or ends, or one of ours, which never changes. */
        END,
        /** It is read field by field. */
        FIELDS,
        /** A stream or the like, whose state a process cannot get at without taking a thread. */
        DEVICE,
        /** Its state cannot be read. */
        OPAQUE
    }

    private static final Pattern PLAIN = Pattern.compile("java\\.(lang\\.(String|Integer|Long|Short|Byte|Character"
            + "|Boolean|Double|Float)|math\\.Big(Integer|Decimal)|time\\.(Duration|Instant|Local\\w+))");
    private static final Pattern SEQUENCES =
            Pattern.compile("java\\.util\\.(ArrayList|LinkedList|ArrayDeque|ImmutableCollections\\$List(12|N))");
    private static final Pattern CELLS = Pattern.compile("java\\.(lang\\.String(Builder|Buffer)|util\\.(Random"
            + "|SplittableRandom|concurrent\\.(ThreadLocalRandom|atomic\\.(Atomic(Integer|Long|Boolean)|LongAdder))))");
    private static final Pattern VIEWS = Pattern.compile(
            "java\\.util\\.(ArrayList\\$Itr|ImmutableCollections\\$ListItr" + "|Arrays\\$Array(List|Itr))");

    /** The JDK's classes whose fields are all of their state. */
    private static final Pattern READABLE = Pattern.compile("java\\.(lang\\.(Object|Record|Enum|Number|String\\$.*)"
            + "|util\\.(Abstract\\w+|Optional\\w*|BitSet|Vector|Stack|PriorityQueue|(Linked)?Hash(Map|Set)|Tree(Map|Set)"
            + "|Enum(Map|Set)|RegularEnumSet|LinkedList|ImmutableCollections|Collections|Comparators?|KeyValueHolder"
            + "|concurrent\\.(ConcurrentHashMap|CopyOnWriteArrayList|TimeUnit|atomic\\.Atomic(Reference|\\w+Array)))"
            + "(\\$(?!.*(SubList|Spliterator)).*)?)");

    /** Counts of changes, and views that are made when first asked for. */
    private static final Set<String> UPKEEP = Set.of("modCount", "keySet", "values", "entrySet", "navigableKeySet");

    private static final Pattern CONSTANTS = Pattern.compile("dev\\.fourlink\\.(csp\\.(Io|Network|Chan|IntChan"
            + "|ChanOptions|BarrierSpec)|internal\\.(kernel\\.(process\\.(Run|ParJoin|Holdings|SchedulingPointWait|CostModel.*)"
            + "|channel\\.(AltSelection|JcspAltAdapter|TimerGuard|ChannelMoves.*))|jcsp\\.(TimerDelegate|ParallelDelegate.*"
            + "|AltingBarrierDelegate|StopPriorityCrewDelegate)|explore\\.ManualScheduler.*|virtual\\.ExecutionToken))"
            + "|java\\.(util\\.(Locale|regex\\.Pattern)|time\\.format\\.DateTimeFormatter)");

    private static final Pattern ENDS = Pattern.compile(
            "org\\.jcsp\\.lang\\.((Alting|Shared)?Channel(In|Out)put(Int)?Impl"
                    + "|\\w*(One|Any)2(One|Any)(Channel)?(Int)?(Impl)?|Barrier|Bucket|Skip|Stop|CSTimer)"
                    + "|dev\\.fourlink\\.(internal\\.(kernel\\.channel\\.(Int)?(In|Out)putEnd|jcsp\\.ChannelDelegate.*)|csp\\.(Timer|Sender|Receiver))");

    /** Of a class of JCSP's that has a delegate, only these fields are in use, and the delegate's. */
    private static final Map<String, Set<String>> BESIDE_DELEGATE = Map.of(
            "Alternative", Set.of("guard"),
            "Parallel", Set.of("processes", "nProcesses", "priority"),
            "ProcessManager", Set.of("process"),
            "AltingBarrier", Set.of("base", "enrolled"),
            "AltingBarrierBase", Set.of("enrolled"),
            "Crew", Set.of("request", "writerControl", "readerRelease", "poison", "shared"));

    private static final List<Class<?>> DEVICES =
            List.of(InputStream.class, OutputStream.class, Reader.class, Writer.class, Scanner.class, Thread.class);

    private static final String LAMBDA = "$$Lambda";

    private static final ClassValue<ClassLayout> OF_CLASS = new ClassValue<>() {
        @Override
        protected ClassLayout computeValue(Class<?> type) {
            Kind kind = kindOf(type);
            List<String> calls = kind == Kind.LAMBDA ? JdkInternals.methodsCalledBy(type) : List.of();
            String name = kind == Kind.LAMBDA
                    ? makerOf(type)
                            + Arrays.toString(type.getInterfaces())
                            + calls.stream()
                                    .filter(call -> !call.contains(LAMBDA))
                                    .toList()
                    : type.getName();
            boolean hasFields = kind == Kind.FIELDS || kind == Kind.LAMBDA || kind == Kind.VIEW || kind == Kind.END;
            return new ClassLayout(kind, new HeapNode.Mark(name), hasFields ? fieldsOf(type) : List.of(), calls);
        }
    };

    static ClassLayout of(Class<?> type) {
        return OF_CLASS.get(type);
    }

    /** The name of the class that made this lambda. */
    static String makerOf(Class<?> lambda) {
        return lambda.getName().substring(0, lambda.getName().lastIndexOf(LAMBDA));
    }

    static boolean isJdks(Class<?> type) {
        return type.getModule().isNamed();
    }

    private static Kind kindOf(Class<?> type) {
        String name = type.getName();
        if (type.isArray()) {
            return Kind.ARRAY;
        } else if (type.isHidden()) {
            return name.contains(LAMBDA) ? Kind.LAMBDA : Kind.OPAQUE;
        } else if (Stream.of(
                                Channel.class,
                                Barrier.class,
                                Lease.class,
                                Proc.class,
                                RunBinding.class,
                                ReflectiveBody.class,
                                Class.class)
                        .anyMatch(kernel -> kernel.isAssignableFrom(type))
                || (KernelGuard.class.isAssignableFrom(type) && type != TimerGuard.class)) {
            return Kind.KERNEL;
        }
        if (Relevance.isPlatform(type)
                && DEVICES.stream().anyMatch(device -> device.isAssignableFrom(type))
                && !HarmlessCalls.includes(name, "")) {
            return Kind.DEVICE;
        }
        return Stream.of(
                        Map.entry(PLAIN, Kind.PLAIN),
                        Map.entry(CONSTANTS, Kind.CONSTANT),
                        Map.entry(SEQUENCES, Kind.SEQUENCE),
                        Map.entry(CELLS, Kind.CELL),
                        Map.entry(VIEWS, Kind.VIEW),
                        Map.entry(ENDS, Kind.END))
                .filter(each -> each.getKey().matcher(name).matches())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElseGet(() -> ancestry(type).allMatch(ClassLayout::isReadable) ? Kind.FIELDS : Kind.OPAQUE);
    }

    private static boolean isReadable(Class<?> type) {
        return isJdks(type)
                ? READABLE.matcher(type.getName()).matches() || Throwable.class.isAssignableFrom(type)
                : !UserFrames.isSimulator(type.getName());
    }

    private static Stream<Class<?>> ancestry(Class<?> type) {
        return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass);
    }

    private static List<Field> fieldsOf(Class<?> type) {
        return ancestry(type)
                .flatMap(owner -> JdkInternals.fields(owner).stream())
                .filter(field -> !Modifier.isStatic(field.getModifiers()) && isState(field))
                .toList();
    }

    private static boolean isState(Field field) {
        Class<?> owner = field.getDeclaringClass();
        String name = field.getName();
        if (owner == Throwable.class) {
            return Set.of("detailMessage", "cause", "suppressedExceptions").contains(name);
        } else if (owner == Enum.class) {
            return name.equals("ordinal");
        } else if (isJdks(owner)) {
            return !UPKEEP.contains(name);
        }
        return name.equals(RunBinding.FIELD)
                || JdkInternals.fields(owner).stream()
                        .noneMatch(other -> other.getName().equals(RunBinding.FIELD))
                || BESIDE_DELEGATE.getOrDefault(owner.getSimpleName(), Set.of()).contains(name)
                || !owner.getPackageName().equals("org.jcsp.lang")
                || owner.getSimpleName().endsWith("CallChannel");
    }
}
