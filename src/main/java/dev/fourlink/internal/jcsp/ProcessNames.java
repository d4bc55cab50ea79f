package dev.fourlink.internal.jcsp;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.Run;
import org.jcsp.lang.CSProcess;

/** Names a JCSP process after its class, or, if that has no name, after the line that started it. */
final class ProcessNames {
    private ProcessNames() {}

    static boolean isAnonymous(CSProcess process) {
        return process.getClass().isHidden()
                || process.getClass().isAnonymousClass()
                || java.lang.reflect.Proxy.isProxyClass(process.getClass());
    }

    static String of(CSProcess process, String line) {
        return isAnonymous(process) ? line : process.getClass().getSimpleName();
    }

    /** What a plain program's {@code main} starts needs no prefix. */
    static String under(Proc parent, String name) {
        return parent.isDeclared() && parent.name().equals(Run.MAIN) ? name : parent.namePrefix() + name;
    }
}
