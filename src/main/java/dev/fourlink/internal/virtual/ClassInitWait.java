package dev.fourlink.internal.virtual;

import dev.fourlink.internal.kernel.process.Proc;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * A process's wait for a class that another process is initialising. The JVM calls such a thread runnable, and only its
 * thread dump tells the wait from computation.
 */
record ClassInitWait(String className, Proc initialiser) {
    private static final Pattern WAIT = Pattern.compile("waiting on the Class initialization monitor for (\\S+)");

    /** Empty unless the process surely waits for a class that one of the others is initialising. */
    static Optional<ClassInitWait> awaitedBy(Proc process, List<Proc> all) {
        var initialisers = new HashMap<String, Proc>();
        for (Proc other : all) {
            Thread thread = other.thread();
            // A virtual thread that parks in an initialiser keeps its carrier, whose name then follows its own.
            if (other != process && thread != null && thread.toString().contains("@")) {
                Stream.of(thread.getStackTrace())
                        .filter(frame -> frame.getMethodName().equals("<clinit>"))
                        .forEach(frame -> initialisers.put(frame.getClassName(), other));
            }
        }
        Thread own = process.latestThread();
        if (initialisers.isEmpty() || own == null) {
            return Optional.empty();
        }
        var mounted = Pattern.compile("virtual thread #" + own.threadId() + "\\b");
        return Stream.of(threadDump().split("\\R\\R"))
                .filter(mounted.asPredicate())
                .flatMap(entry -> WAIT.matcher(entry).results())
                .map(found -> found.group(1))
                .flatMap(name -> Stream.ofNullable(initialisers.get(name)).map(other -> new ClassInitWait(name, other)))
                .findFirst();
    }

    private static String threadDump() {
        try {
            return String.valueOf(ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "threadPrint",
                            new Object[] {new String[0]},
                            new String[] {String[].class.getName()}));
        } catch (JMException e) {
            return ""; // another JVM than HotSpot; the warning of a long turn will have to do
        }
    }
}
