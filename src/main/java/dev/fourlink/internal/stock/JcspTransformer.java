package dev.fourlink.internal.stock;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Says which of JCSP's classes get stand-ins, as they are loaded. They are the few that wait, wake or read the clock. The rest of JCSP, from
 * its factories to call channels, crews, symmetric channels and plugNplay, is built on these.
 */
final class JcspTransformer implements ClassFileTransformer {
    private static final String PACKAGE = "org/jcsp/lang/";

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] code) {
        if (name == null
                || !name.startsWith(PACKAGE)
                || redefined != null
                || loader != JcspTransformer.class.getClassLoader()) {
            return null;
        }
        Rewriter rewriter = rewriter(name.substring(PACKAGE.length()));
        try {
            return rewriter == null ? null : rewriter.rewrite(code);
        } catch (RuntimeException e) {
            // The JVM would drop this exception and load the class as it was, which would half work.
            System.err.println("fourlink: the agent cannot rewrite " + name + "; it needs JCSP 1.1-rc5: " + e);
            return new byte[] {0};
        }
    }

    private static @Nullable Rewriter rewriter(String name) {
        return switch (name) {
            case "One2OneChannelImpl",
                    "BufferedOne2OneChannel",
                    "PoisonableOne2OneChannelImpl",
                    "PoisonableBufferedOne2OneChannel",
                    "Any2OneImpl",
                    "One2AnyImpl",
                    "Any2AnyImpl" -> channel("StockChannel$OfObjects");
            case "One2OneChannelIntImpl",
                    "BufferedOne2OneChannelIntImpl",
                    "PoisonableOne2OneChannelIntImpl",
                    "PoisonableBufferedOne2OneChannelInt",
                    "Any2OneIntImpl",
                    "One2AnyIntImpl",
                    "Any2AnyIntImpl" -> channel("StockChannel$OfInts");
            case "One2AnyCallChannel", "Any2AnyCallChannel" ->
                new Rewriter("StockLock", Set.of(), Set.of(), Set.of("accept"));
            case "Alternative" -> Rewriter.replacing("StockAlternative", "priSelect", "fairSelect");
            case "CSTimer" -> Rewriter.replacing("StockTimer", "read", "after", "sleep", "enable", "disable");
            case "Parallel" -> Rewriter.replacing("StockParallel", "run");
            case "ProcessManager" -> Rewriter.replacing("StockManager", "interrupt", "join", "start");
            case "Barrier" -> Rewriter.replacing("StockBarrier", "reset", "sync", "enroll", "resign");
            case "Bucket" -> Rewriter.replacing("StockBarrier", "fallInto", "flush", "holding");
            case "AltingBarrierBase" -> Rewriter.replacing("StockBarrier");
            case "AltingBarrier" ->
                new Rewriter(
                        "StockAltingBarrier",
                        Set.of("enable", "disable"),
                        Set.of("expand", "contract", "resign", "enroll", "reset"),
                        Set.of());
            case "Stop" -> Rewriter.replacing("StockOddments", "run");
            case "Crew" -> Rewriter.replacing("StockOddments", "finalize");
            default -> null;
        };
    }

    private static Rewriter channel(String standIn) {
        return Rewriter.replacing(
                standIn,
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
