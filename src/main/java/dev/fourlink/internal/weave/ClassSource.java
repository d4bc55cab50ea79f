package dev.fourlink.internal.weave;

import static java.lang.constant.ConstantDescs.CD_Object;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.constant.ClassDesc;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the weaver knows of the other classes that one loader sees. It reads their files, and loads none but the JDK's.
 */
public final class ClassSource {
    private static final String CLASS = ".class";
    private static final int UNKNOWN = ClassFile.ACC_PUBLIC;

    private final Function<String, @Nullable InputStream> files;
    private final Map<ClassDesc, Integer> flags = new ConcurrentHashMap<>();

    final WaitSearch waits = new WaitSearch(this);

    private final Function<String, PeerClasses> peers;

    /** The first function opens a resource, such as {@code a/B.class}, or returns null. */
    public ClassSource(Function<String, @Nullable InputStream> files, Function<String, PeerClasses> peers) {
        this.files = files;
        this.peers = peers;
    }

    /** For the classes of a loader, which the supplier gives while it lives. */
    public static ClassSource of(Supplier<@Nullable ClassLoader> loader) {
        return new ClassSource(
                file -> ask(loader, alive -> alive.getResourceAsStream(file)),
                name -> PeerClasses.beside(name, ask(loader, alive -> alive.getResource(name + CLASS))));
    }

    private static <T> @Nullable T ask(Supplier<@Nullable ClassLoader> loader, Function<ClassLoader, T> question) {
        ClassLoader alive = loader.get();
        return alive == null ? null : question.apply(alive);
    }

    PeerClasses peersOf(String name) {
        return peers.apply(name);
    }

    Optional<ClassModel> parse(String name) {
        try (InputStream in = files.apply(name + CLASS)) {
            return in == null ? Optional.empty() : Optional.of(ClassFile.of().parse(in.readAllBytes()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Whether code in this class may cast to that type. */
    boolean isAccessible(ClassDesc type, ClassDesc from) {
        if (type.isArray()) {
            return isAccessible(type.componentType(), from);
        }
        return type.isPrimitive()
                || type.packageName().equals(from.packageName())
                || (flagsOf(type) & ClassFile.ACC_PUBLIC) != 0;
    }

    /** The verifier takes any object for an interface. */
    boolean needsCast(ClassDesc type) {
        return type.isArray() || (!type.equals(CD_Object) && (flagsOf(type) & ClassFile.ACC_INTERFACE) == 0);
    }

    ClassHierarchyResolver hierarchy() {
        return ClassHierarchyResolver.defaultResolver()
                .orElse(ClassHierarchyResolver.ofResourceParsing(this::open).cached());
    }

    private int flagsOf(ClassDesc type) {
        Integer known = flags.get(type);
        if (known == null) {
            known = read(type);
            flags.put(type, known);
        }
        return known;
    }

    private int read(ClassDesc type) {
        try {
            if (type.descriptorString().startsWith("Ljava/")) {
                int modifiers = Class.forName(
                                internalName(type).replace('/', '.'), false, ClassLoader.getPlatformClassLoader())
                        .getModifiers();
                return modifiers | (Modifier.isProtected(modifiers) ? ClassFile.ACC_PUBLIC : 0);
            }
            return parse(internalName(type))
                    .map(model -> model.flags().flagsMask())
                    .orElse(UNKNOWN);
        } catch (ClassNotFoundException | IllegalArgumentException e) {
            return UNKNOWN;
        }
    }

    private @Nullable InputStream open(ClassDesc type) {
        return files.apply(internalName(type) + CLASS);
    }

    private static String internalName(ClassDesc type) {
        return type.descriptorString().substring(1, type.descriptorString().length() - 1);
    }
}
