package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.weave.ClassSource;
import dev.fourlink.internal.weave.Weaver;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Weaves those of one loader's classes that a process is likely to run, as they load. These are the ones that mention
 * JCSP or Fourlink, the others of their packages, and those that any of them names in the same jar or folder. A large
 * library is so left alone, and a process that calls it takes a thread.
 */
public final class WeavingScope {
    private final ClassSource classes;

    /** Packages and classes, each after the jar or folder that it is in. */
    private final Set<String> packages = ConcurrentHashMap.newKeySet();

    private final Set<String> named = ConcurrentHashMap.newKeySet();

    public WeavingScope(ClassSource classes) {
        this.classes = classes;
    }

    /** A class of a dynamic language makes all its calls through its runtime, so it would gain nothing. */
    public static boolean canGain(String name, byte[] code) {
        return !UserFrames.isLanguageRuntime(name.replace('/', '.'))
                && !ClassRenamer.mentions(code, "org/codehaus/groovy/");
    }

    /**
     * Returns the same array if the class is out of scope. Its name has slashes, and its origin is its jar or folder.
     */
    public byte[] weaveIfInScope(String name, String origin, byte[] code) {
        String inPackage = origin + " " + name.substring(0, name.lastIndexOf('/') + 1);
        if (ClassRenamer.mentions(code, "jcsp/") || ClassRenamer.mentions(code, "dev/fourlink/")) {
            packages.add(inPackage);
        }
        if (packages.contains(inPackage)) {
            for (PoolEntry entry : ClassFile.of().parse(code).constantPool()) {
                if (entry instanceof ClassEntry other) {
                    named.add(origin + " " + other.asInternalName());
                }
            }
        } else if (!named.contains(origin + " " + name)) {
            return code;
        }
        return weave(name, code);
    }

    public byte[] weave(String name, byte[] code) {
        return canGain(name, code) ? Weaver.weave(code, classes) : code;
    }
}
