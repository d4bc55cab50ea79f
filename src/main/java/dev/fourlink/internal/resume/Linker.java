package dev.fourlink.internal.resume;

import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The bootstrap methods of woven code. Before a call, an {@code invokedynamic} is given the receiver and returns the
 * twin to call, or null if the call is to be made as it was written. Each site remembers its first few receivers'
 * classes, so the JIT sees a constant.
 */
public final class Linker {
    /** The receiver's class decides which method runs. */
    public static final int VIRTUAL = 1;

    /** The caller cannot pause here, and only asks whether it needs a thread. */
    public static final int NO_TWIN = 2;

    private static final int MOST_CLASSES = 6;
    private static final MethodHandle PREPARE = handle("prepare", MethodHandle.class, CallTarget.class);
    private static final MethodHandle IS_OF = handle("isOf", boolean.class, Class.class);
    private static final MethodHandle MISS = handle("miss", MethodHandle.class, VirtualSite.class);
    private static final MethodHandle NOTE = handle("note", MethodHandle.class, LambdaSite.class);
    private static final MethodHandle NOTHING = constant(null);

    private Linker() {}

    /** Links a call. If it cannot be resolved, the call itself will throw the right error. */
    public static CallSite call(
            MethodHandles.Lookup caller, String name, MethodType type, int flags, String owner, String descriptor) {
        String method = methodName(name);
        boolean wantsTwin = (flags & NO_TWIN) == 0;
        Class<?> named = load(owner, caller);
        if (named == null) {
            return new ConstantCallSite(NOTHING);
        }
        Method declared = Twins.declaration(named, method, descriptor);
        boolean bound = declared != null
                && ((declared.getModifiers() & (Modifier.PRIVATE | Modifier.FINAL)) != 0
                        || Modifier.isFinal(named.getModifiers()));
        if ((flags & VIRTUAL) == 0 || bound) {
            return new ConstantCallSite(
                    answer(Twins.target(named, method, descriptor), wantsTwin, (flags & VIRTUAL) != 0));
        }
        return new VirtualSite(type, method, descriptor, declared, wantsTwin);
    }

    /** Links the instruction that follows the making of a lambda, whose body is given by name and descriptor. */
    public static CallSite lambda(
            MethodHandles.Lookup caller, String name, MethodType type, int flags, String body, String descriptor) {
        return new LambdaSite(type, lambda -> Twins.noteLambda(lambda, body + descriptor));
    }

    /** The same, for a method reference whose call no woven method makes, so that its callers must check it. */
    public static CallSite reference(
            MethodHandles.Lookup caller, String name, MethodType type, int flags, String owner, String descriptor) {
        Class<?> named = load(owner, caller);
        if (named == null) {
            return new ConstantCallSite(NOTHING);
        }
        CallTarget target = Twins.target(named, methodName(name), descriptor);
        return new LambdaSite(type, lambda -> Twins.noteReference(lambda, target));
    }

    private static String methodName(String siteName) {
        return siteName.equals("new") ? "<init>" : siteName;
    }

    private static @Nullable Class<?> load(String name, MethodHandles.Lookup caller) {
        try {
            return Class.forName(name, false, caller.lookupClass().getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            return null;
        }
    }

    /** A null receiver is left to the call as it was written, which knows what to throw. */
    private static MethodHandle answer(CallTarget target, boolean wantsTwin, boolean mayBeNull) {
        if (target.twin() == null) {
            return target.reason() == null && !target.locks() ? NOTHING : PREPARE.bindTo(target);
        }
        if (!wantsTwin) {
            return NOTHING;
        }
        MethodHandle twin = constant(target.twin());
        return mayBeNull
                ? MethodHandles.guardWithTest(
                        MethodHandles.insertArguments(IS_OF, 0, new Object[] {null}), NOTHING, twin)
                : twin;
    }

    /** The JIT inlines the JDK's own combinators however deep they lie, as it would not a method of ours. */
    private static MethodHandle constant(@Nullable MethodHandle twin) {
        return MethodHandles.dropArguments(MethodHandles.constant(MethodHandle.class, twin), 0, Object.class);
    }

    @SuppressWarnings("unused") // through a handle, as are the three below
    private static @Nullable MethodHandle prepare(CallTarget target, @Nullable Object receiver) {
        return target.prepare();
    }

    @SuppressWarnings("unused")
    private static boolean isOf(@Nullable Class<?> type, @Nullable Object receiver) {
        return receiver == null ? type == null : receiver.getClass() == type;
    }

    @SuppressWarnings("unused")
    private static @Nullable MethodHandle miss(VirtualSite site, @Nullable Object receiver) {
        return receiver == null ? null : site.miss(receiver.getClass());
    }

    @SuppressWarnings("unused")
    private static @Nullable MethodHandle note(LambdaSite site, Object lambda) {
        site.note.accept(lambda.getClass());
        site.setTarget(NOTHING);
        return null;
    }

    private static MethodHandle handle(String name, Class<?> result, Class<?> first) {
        try {
            return MethodHandles.lookup()
                    .findStatic(Linker.class, name, MethodType.methodType(result, first, Object.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    private static final class LambdaSite extends MutableCallSite {
        private final Consumer<Class<?>> note;

        LambdaSite(MethodType type, Consumer<Class<?>> note) {
            super(type);
            this.note = note;
            setTarget(NOTE.bindTo(this));
        }
    }

    /** Threads may race to extend its cache. One's entry is then lost, and is added again later. */
    private static final class VirtualSite extends MutableCallSite {
        private final String name;
        private final String descriptor;
        private final @Nullable Method declared;
        private final boolean wantsTwin;
        private int classes;

        private final ClassValue<CallTarget> others = new ClassValue<>() {
            @Override
            protected CallTarget computeValue(Class<?> type) {
                return find(type);
            }
        };

        VirtualSite(MethodType type, String name, String descriptor, @Nullable Method declared, boolean wantsTwin) {
            super(type);
            this.name = name;
            this.descriptor = descriptor;
            this.declared = declared;
            this.wantsTwin = wantsTwin;
            setTarget(MISS.bindTo(this));
        }

        @Nullable
        MethodHandle miss(Class<?> receiver) {
            if (classes >= MOST_CLASSES) {
                return others.get(receiver).prepare();
            }
            classes++;
            CallTarget target = find(receiver);
            setTarget(
                    MethodHandles.guardWithTest(IS_OF.bindTo(receiver), answer(target, wantsTwin, false), getTarget()));
            return target.prepare();
        }

        /** A method of the same name in another package may not override one that is package-private. */
        private CallTarget find(Class<?> receiver) {
            Method found = Twins.declaration(receiver, name, descriptor);
            if (found != null && (found.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) != 0) {
                return CallTarget.unwoven(receiver, name); // the JVM passes over that one
            }
            boolean surelyOverrides = declared == null
                    || found == null
                    || (declared.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                    || declared.getDeclaringClass().getPackage()
                            == found.getDeclaringClass().getPackage();
            return surelyOverrides ? Twins.target(receiver, name, descriptor) : CallTarget.unwoven(receiver, name);
        }
    }
}
