package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.rewriting.ClassRenamer;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.invoke.MethodHandles;
import java.security.ProtectionDomain;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.stream.Stream;
import org.jcsp.lang.CSProcess;
import org.jcsp.util.filter.Filter;
import org.jspecify.annotations.Nullable;

/**
 * Says which of JCSP's classes get delegates, as they are loaded. They are the few that wait, wake or read the clock.
 * The rest of JCSP, from its factories to call channels, crews, symmetric channels and plugNplay, is built on these.
 */
public final class JcspTransformer implements ClassFileTransformer {
    private static final String PACKAGE = "org/jcsp/lang/";
    private static final String FILTERS = "org/jcsp/util/filter/";
    private static final SequencedMap<String, DelegatingRewriter> REWRITERS = rewriters();

    JcspTransformer() {}

    /** One of JCSP's classes, with its delegate if it is to have one. Its name has slashes. */
    public static byte[] rewrite(String name, byte[] code) {
        DelegatingRewriter rewriter = REWRITERS.get(name);
        return rewriter == null || isRewritten(code) ? code : rewriter.rewrite(code);
    }

    private static boolean isRewritten(byte[] code) {
        return ClassRenamer.mentions(code, DelegatingRewriter.FIELD);
    }

    /** Loads them all now, rewritten, unless the class path has them so. None may have been loaded yet. */
    static void defineAll() {
        try (InputStream sample = Objects.requireNonNull(CSProcess.class.getResourceAsStream("Alternative.class"))) {
            if (isRewritten(sample.readAllBytes())) {
                return;
            }
            for (Map.Entry<String, DelegatingRewriter> type : REWRITERS.entrySet()) {
                Class<?> neighbour = type.getKey().startsWith(FILTERS) ? Filter.class : CSProcess.class;
                try (InputStream code =
                        Objects.requireNonNull(neighbour.getResourceAsStream("/" + type.getKey() + ".class"))) {
                    MethodHandles.privateLookupIn(neighbour, MethodHandles.lookup())
                            .defineClass(type.getValue().rewrite(code.readAllBytes()));
                }
            }
        } catch (IOException | IllegalAccessException e) {
            throw new IllegalStateException("JCSP's classes cannot be rewritten", e);
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] code) {
        if (name == null || redefined != null || loader != JcspTransformer.class.getClassLoader()) {

            return null;
        }
        try {
            return REWRITERS.containsKey(name) ? rewrite(name, code) : null;
        } catch (RuntimeException e) {
            // The JVM would drop this exception and load the class as it was, which would half work.
            System.err.println("fourlink: the agent cannot rewrite " + name + "; it needs JCSP 1.1-rc5: " + e);
            return new byte[] {0};
        }
    }

    /** By internal name. A class comes after any that it extends. */
    private static SequencedMap<String, DelegatingRewriter> rewriters() {
        var all = new LinkedHashMap<String, DelegatingRewriter>();
        Stream.of(
                        "One2OneChannelImpl",
                        "BufferedOne2OneChannel",
                        "PoisonableOne2OneChannelImpl",
                        "PoisonableBufferedOne2OneChannel",
                        "Any2OneImpl",
                        "One2AnyImpl",
                        "Any2AnyImpl")
                .forEach(name -> all.put(name, channel("ChannelDelegate$OfObjects")));
        Stream.of(
                        "One2OneChannelIntImpl",
                        "BufferedOne2OneChannelIntImpl",
                        "PoisonableOne2OneChannelIntImpl",
                        "PoisonableBufferedOne2OneChannelInt",
                        "Any2OneIntImpl",
                        "One2AnyIntImpl",
                        "Any2AnyIntImpl")
                .forEach(name -> all.put(name, channel("ChannelDelegate$OfInts")));
        Stream.of("One2AnyCallChannel", "Any2AnyCallChannel")
                .forEach(name -> all.put(name, DelegatingRewriter.locking("accept")));
        all.put("Alternative", DelegatingRewriter.replacing("AlternativeDelegate", "priSelect", "fairSelect"));
        all.put(
                "CSTimer",
                DelegatingRewriter.replacing("TimerDelegate", "read", "after", "sleep", "enable", "disable"));
        all.put("Parallel", DelegatingRewriter.replacing("ParallelDelegate", "run", "destroy", "resetDestroy"));
        all.put("PriParallel", DelegatingRewriter.replacing("StopPriorityCrewDelegate", "getPriority", "setPriority"));
        all.put(
                "ProcessManager",
                DelegatingRewriter.replacing("ProcessManagerDelegate", "interrupt", "join", "start", "run")
                        .following("setPriority"));
        all.put("Barrier", DelegatingRewriter.replacing("BarrierDelegate", "reset", "sync", "enroll", "resign"));
        all.put("Bucket", DelegatingRewriter.replacing("BarrierDelegate", "fallInto", "flush", "holding"));
        all.put("AltingBarrierBase", DelegatingRewriter.replacing("BarrierDelegate"));
        all.put(
                "AltingBarrier",
                DelegatingRewriter.replacing("AltingBarrierDelegate", "enable", "disable")
                        .following("expand", "contract", "resign", "enroll", "reset")
                        .preceding("expand", "contract"));
        all.put("Stop", DelegatingRewriter.replacing("StopPriorityCrewDelegate", "run"));
        all.put("Crew", DelegatingRewriter.replacing("StopPriorityCrewDelegate", "finalize"));
        var named = new LinkedHashMap<String, DelegatingRewriter>();
        all.forEach((name, rewriter) -> named.put(PACKAGE + name, rewriter));
        named.put(FILTERS + "FilteredSharedChannelInputWrapper", filtering("read", "Read"));
        named.put(FILTERS + "FilteredSharedChannelOutputWrapper", filtering("write", "Write"));
        return named;
    }

    private static DelegatingRewriter filtering(String operation, String side) {
        String filter = side + "Filter";
        return DelegatingRewriter.locking(
                operation, "add" + filter, "remove" + filter, "get" + filter, "get" + filter + "Count");
    }

    private static DelegatingRewriter channel(String delegate) {
        return DelegatingRewriter.replacing(
                delegate,
                "read",
                "write",
                "startRead",
                "endRead",
                "readerEnable",
                "readerDisable",
                "readerPending",
                "readerPoison",
                "writerPoison");
    }
}
