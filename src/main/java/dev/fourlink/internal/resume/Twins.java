package dev.fourlink.internal.resume;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the twin of the very method that a call would run. A twin overrides nothing, as it is private or its method is
 * final, so an unwoven override, such as a proxy's, is never passed over.
 */
public final class Twins {
    /** A woven class has a method whose name begins with this. */
    public static final String MARK = "fourlink$woven$";

    /** Raise the number whenever twins change how they use the workspace. Classes with another then run unwoven. */
    public static final String OWN_MARK = MARK + 2;

    private static final String LAMBDA = "$$Lambda";

    private static final ClassValue<Twins> OF_CLASS = new ClassValue<>() {
        @Override
        protected Twins computeValue(Class<?> type) {
            return new Twins(type);
        }
    };

    private final Class<?> type;

    /** By name and descriptor. Empty for a class of the JDK's. */
    private final Map<String, Method> declared = new HashMap<>();

    private final Map<String, CallTarget> targets = new ConcurrentHashMap<>();
    private final boolean woven;
    private final boolean opaque;

    /** For a lambda's class: the method that is its body, if that has a twin. */
    private volatile @Nullable String lambdaBody;

    /** For a method reference's class: what must come before its call, if no woven method sees to that. */
    private volatile CallTarget reference = CallTarget.PLAIN;

    private Twins(Class<?> type) {
        this.type = type;
        boolean readable = !isJdks(type);
        try {
            for (Method method : readable ? type.getDeclaredMethods() : new Method[0]) {
                declared.put(key(method.getName(), typeOf(method)), method);
            }
        } catch (LinkageError missingClass) {
            readable = false;
        }
        opaque = !readable;
        woven = declared.containsKey(OWN_MARK + "()V");
    }

    public static boolean isWoven(Class<?> type) {
        return OF_CLASS.get(type).woven;
    }

    /** For a call that starts its search at this class: the receiver's, or else the one that the call names. */
    public static CallTarget target(Class<?> start, String name, String descriptor) {
        Twins twins = OF_CLASS.get(start);
        CallTarget known = twins.targets.get(name + descriptor);
        if (known == null) {
            try {
                known = twins.find(name, descriptor);
            } catch (ReflectiveOperationException
                    | LinkageError
                    | TypeNotPresentException
                    | IllegalArgumentException e) {
                known = CallTarget.unwoven(start, name);
            }
            twins.targets.put(name + descriptor, known);
        }
        return known;
    }

    /** The method that a call resolves to, unless that is the JDK's or is only inherited from an interface. */
    static @Nullable Method declaration(Class<?> start, String name, String descriptor) {
        for (Class<?> owner = start; owner != null; owner = owner.getSuperclass()) {
            Method method = OF_CLASS.get(owner).declared.get(name + descriptor);
            if (method != null || OF_CLASS.get(owner).opaque) {
                return method;
            }
        }
        return null;
    }

    /** The body is given by name and descriptor, and is in the class that made the lambda. */
    static void noteLambda(Class<?> lambda, String body) {
        OF_CLASS.get(lambda).lambdaBody = body;
    }

    static void noteReference(Class<?> lambda, CallTarget target) {
        OF_CLASS.get(lambda).reference = target.twin() == null ? target : CallTarget.PLAIN;
    }

    private CallTarget find(String name, String descriptor) throws ReflectiveOperationException {
        if (opaque) {
            return CallTarget.unwoven(type, name);
        }
        Method method = declaration(type, name, descriptor);
        if (method == null && name.equals("<init>")) {
            return woven ? CallTarget.PLAIN : CallTarget.unwoven(type, name);
        }
        if (method == null) {
            Class<?> owner = inheritedFrom(name, descriptor);
            method = OF_CLASS.get(owner).declared.get(name + descriptor);
            if (method == null) {
                return CallTarget.unwoven(owner, name);
            }
        }
        Class<?> owner = method.getDeclaringClass();
        if (owner.isHidden() && owner.getName().contains(LAMBDA)) {
            return ofLambda(method);
        }
        if (!isWoven(owner) || Modifier.isNative(method.getModifiers())) {
            return CallTarget.unwoven(owner, name);
        }
        MethodHandle twin = twinOf(method);
        if (twin != null) {
            return CallTarget.of(twin.asType(erased(twin.type())));
        }
        boolean briefLock =
                owner.getName().startsWith("org.jcsp.") || owner.getName().startsWith("dev.fourlink.internal.");
        return Modifier.isSynchronized(method.getModifiers()) && !briefLock ? CallTarget.LOCKING : CallTarget.PLAIN;
    }

    /** The interface or the class of the JDK's that has a method which none of this class's own ancestors declares. */
    private Class<?> inheritedFrom(String name, String descriptor) {
        try {
            return type.getMethod(
                            name,
                            MethodType.fromMethodDescriptorString(descriptor, type.getClassLoader())
                                    .parameterArray())
                    .getDeclaringClass();
        } catch (NoSuchMethodException notPublic) {
            Class<?> ancestor = type;
            while (!OF_CLASS.get(ancestor).opaque) {
                ancestor = Objects.requireNonNullElse(ancestor.getSuperclass(), Object.class);
            }
            return ancestor;
        }
    }

    /** The JDK keeps what a lambda captures in numbered fields. If it did not, the lambda would count as unwoven. */
    private CallTarget ofLambda(Method method) throws ReflectiveOperationException {
        Class<?> maker = Class.forName(
                type.getName().substring(0, type.getName().lastIndexOf(LAMBDA)), false, type.getClassLoader());
        if (!isWoven(maker)) {
            return new CallTarget(null, "calls a lambda of " + maker.getSimpleName(), false);
        }
        Method body = OF_CLASS.get(maker).declared.get(lambdaBody);
        MethodHandle twin = body == null ? null : twinOf(body);
        if (twin == null || reference.reason() != null) { // not every caller uses the twin, which would check
            return reference;
        }
        MethodType wanted = erased(typeOf(method).insertParameterTypes(0, type).appendParameterTypes(Workspace.class));
        int captured = twin.type().parameterCount() - wanted.parameterCount() + 1;
        if (unboxes(twin.type().dropParameterTypes(0, captured), wanted.dropParameterTypes(0, 1))) {
            return new CallTarget(null, "calls a method reference that unboxes", false);
        }
        MethodHandles.Lookup inside = MethodHandles.privateLookupIn(type, MethodHandles.lookup());
        var getters = new MethodHandle[captured];
        for (int i = 0; i < captured; i++) {
            getters[i] = inside.unreflectGetter(type.getDeclaredField("arg$" + (i + 1)))
                    .asType(MethodType.methodType(twin.type().parameterType(i), type));
        }
        MethodHandle spread = MethodHandles.filterArguments(twin, 0, getters);
        var order = new int[twin.type().parameterCount()];
        Arrays.setAll(order, position -> Math.max(0, position - captured + 1));
        return CallTarget.of(MethodHandles.permuteArguments(
                        spread, spread.type().dropParameterTypes(0, captured).insertParameterTypes(0, type), order)
                .asType(wanted));
    }

    /** A twin is resumed with null arguments and pauses with a null result, so nothing between twins may unbox. */
    private static boolean unboxes(MethodType callee, MethodType caller) {
        boolean any = caller.returnType().isPrimitive()
                && caller.returnType() != void.class
                && !callee.returnType().isPrimitive();
        for (int i = 0; i < callee.parameterCount(); i++) {
            any |= callee.parameterType(i).isPrimitive()
                    && !caller.parameterType(i).isPrimitive();
        }
        return any;
    }

    private static @Nullable MethodHandle twinOf(Method method) throws IllegalAccessException {
        Class<?> owner = method.getDeclaringClass();
        Method twin = OF_CLASS.get(owner)
                .declared
                .get(key(method.getName(), typeOf(method).appendParameterTypes(Workspace.class)));
        return twin == null
                ? null
                : MethodHandles.privateLookupIn(owner, MethodHandles.lookup()).unreflect(twin);
    }

    private static MethodType erased(MethodType twin) {
        return twin.erase().changeParameterType(twin.parameterCount() - 1, Workspace.class);
    }

    static MethodType typeOf(Method method) {
        return MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    }

    private static String key(String name, MethodType type) {
        return name + type.toMethodDescriptorString();
    }

    private static boolean isJdks(Class<?> type) {
        return type.getClassLoader() == null || type.getClassLoader() == ClassLoader.getPlatformClassLoader();
    }
}
