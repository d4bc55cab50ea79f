package dev.fourlink.internal.relevance;

import dev.fourlink.internal.reflect.UserFrames;
import dev.fourlink.internal.weave.WovenCode;
import java.lang.classfile.ClassFile;
import java.lang.classfile.CodeModel;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes that the analysis has met, and which of them it can read. */
final class ProgramClasses {
    private static final ProtectionDomain OURS = ProgramClasses.class.getProtectionDomain();

    private static final ClassValue<List<Class<?>>> ANCESTRY = new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
            return findAncestry(type);
        }
    };

    private final FlowGraph graph;
    private final Map<String, Optional<ProgramClass>> byName = new HashMap<>();

    ProgramClasses(FlowGraph graph) {
        this.graph = graph;
    }

    /** Whether it is the JDK's, or part of {@code org.jcsp.lang}, or Fourlink's and not woven as a program's is. */
    static boolean isPlatform(Class<?> type) {
        return type.getClassLoader() == null
                || type.getClassLoader() == ClassLoader.getPlatformClassLoader()
                || (type.getProtectionDomain() == OURS && !UserFrames.isWovenAsProgram(type.getName()))
                || type.getPackageName().equals("org.jcsp.lang");
    }

    @Nullable
    ProgramClass of(@Nullable Class<?> type) {
        if (type == null || type.isArray() || type.isHidden()) {
            return null;
        }
        return byName.computeIfAbsent(
                        type.getName(),
                        _ -> isPlatform(type)
                                ? Optional.empty()
                                : WovenCode.of(type)
                                        .map(code -> new ProgramClass(
                                                graph, type, ClassFile.of().parse(code))))
                .orElse(null);
    }

    /** Null if there is no such class. */
    @Nullable
    Class<?> load(String name, @Nullable ClassLoader loader) {
        Optional<ProgramClass> known = byName.getOrDefault(name, Optional.empty());
        try {
            return known.isPresent() ? known.get().type : Class.forName(name, false, loader);
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }

    @Nullable
    Class<?> load(ClassDesc type, ProgramClass from) {
        return load(Types.binaryName(type), from.type.getClassLoader());
    }

    /** Whether a constructor of that class, or of an analysed superclass, calls anything but another constructor. */
    boolean mayPassOnThis(ClassDesc type, ProgramClass from) {
        Class<?> loaded = load(type, from);
        return loaded != null
                && ancestry(loaded).stream()
                        .map(this::of)
                        .filter(Objects::nonNull)
                        .flatMap(analysed -> analysed.methods.values().stream())
                        .filter(method -> method.methodName().equalsString(ConstantDescs.INIT_NAME))
                        .flatMap(method -> method.code().stream())
                        .flatMap(CodeModel::elementStream)
                        .anyMatch(element -> element instanceof InvokeInstruction call
                                && !call.name().equalsString(ConstantDescs.INIT_NAME));
    }

    /** The class itself, then its superclasses, and then every interface that any of them has. */
    static List<Class<?>> ancestry(Class<?> type) {
        return ANCESTRY.get(type);
    }

    private static List<Class<?>> findAncestry(Class<?> type) {
        var all = new ArrayList<Class<?>>();
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            all.add(each);
        }
        for (int i = 0; i < all.size(); i++) {
            Arrays.stream(all.get(i).getInterfaces())
                    .filter(parent -> !all.contains(parent))
                    .toList()
                    .forEach(all::add);
        }
        return all;
    }

    /** The selectors of the methods that an unanalysed class declares for others to call or override. */
    static Stream<String> selectors(Class<?> type) {
        try {
            return Arrays.stream(type.getDeclaredMethods())
                    .filter(method -> !Modifier.isPrivate(method.getModifiers()))
                    .map(method -> method.getName()
                            + MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                                    .toMethodDescriptorString());
        } catch (LinkageError missingClass) {
            return Stream.empty();
        }
    }
}
