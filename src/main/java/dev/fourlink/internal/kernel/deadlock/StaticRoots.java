package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.reflect.JdkInternals;
import dev.fourlink.internal.weave.WovenCode;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.FieldRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/** The static fields that a woven process can read without taking a thread. */
final class StaticRoots {
    /** For a class's code: the classes whose fields it names. */
    private static final Map<byte[], List<String>> OWNERS = Collections.synchronizedMap(new WeakHashMap<>());

    private StaticRoots() {}

    /** What those of this loader's program hold, and those of the loaders above it. */
    static List<Object> of(ClassLoader loader) {
        var values = new ArrayList<Object>();
        for (ClassLoader each = loader; each != null; each = each.getParent()) {
            var owners = new HashSet<>(WovenCode.of(each).keySet());
            WovenCode.of(each)
                    .values()
                    .forEach(code -> owners.addAll(OWNERS.computeIfAbsent(code, StaticRoots::owners)));
            for (String name : owners) {
                if (!name.startsWith("java.")
                        && !name.startsWith("org.jcsp.lang.")
                        && !name.startsWith("dev.fourlink.internal.resume.")) {
                    addValues(name, each, values);
                }
            }
        }
        return values;
    }

    private static List<String> owners(byte[] code) {
        var owners = new HashSet<String>();
        for (PoolEntry entry : ClassFile.of().parse(code).constantPool()) {
            if (entry instanceof FieldRefEntry field) {
                owners.add(field.owner().asInternalName().replace('/', '.'));
            }
        }
        return List.copyOf(owners);
    }

    private static void addValues(String name, ClassLoader loader, List<Object> values) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            for (; type != null && !type.getModule().isNamed(); type = type.getSuperclass()) {
                for (Field field : JdkInternals.isInitialised(type) ? JdkInternals.fields(type) : List.<Field>of()) {
                    if (Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive()) {
                        Optional.ofNullable(JdkInternals.read(field, null)).ifPresent(values::add);
                    }
                }
            }
        } catch (ClassNotFoundException | LinkageError e) {
            // No process can have used that class either.
        }
    }
}
