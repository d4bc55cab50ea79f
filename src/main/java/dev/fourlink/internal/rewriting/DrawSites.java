package dev.fourlink.internal.rewriting;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.INIT_NAME;

import dev.fourlink.internal.weave.Call;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The code that passes a class's random draws, and its unseeded generators, through {@link RandomDraws}. */
final class DrawSites {
    private static final ClassDesc HOOKS = ClassDesc.of(RandomDraws.class.getName());
    private static final Set<String> SEEDABLE = Set.of("java/util/Random", "java/util/SplittableRandom");
    private static final Set<String> OTHER_GENERATORS =
            Set.of("java/util/concurrent/ThreadLocalRandom", "java/util/random/RandomGenerator");
    private static final Set<String> FRACTIONS = Set.of("java/lang/Math", "java/lang/StrictMath");
    private static final Set<String> DRAWS = Set.of("nextBoolean", "nextInt", "nextLong", "nextFloat", "nextDouble");

    private final String className;
    private String method = "";
    private int count;

    DrawSites(ClassModel caller) {
        className = caller.thisClass().asInternalName().replace('/', '.');
    }

    /** The draws that are written from now on are this method's. */
    void enter(String name) {
        method = name;
    }

    /** Null if the call is not a draw, and makes no unseeded generator. */
    CallSites.@Nullable Replacement replacement(Call call) {
        String owner = call.ownerName();
        if (call.name().equals(INIT_NAME)) {
            return SEEDABLE.contains(owner) && call.type().parameterCount() == 0
                    ? (code, _) -> {
                        call.write(code.dup());
                        code.invokestatic(HOOKS, "unseeded", MethodTypeDesc.of(CD_void, CD_Object));
                    }
                    : null;
        }
        boolean draws = call.isVirtual()
                ? DRAWS.contains(call.name()) && (SEEDABLE.contains(owner) || OTHER_GENERATORS.contains(owner))
                : FRACTIONS.contains(owner) && call.name().equals("random");
        return draws ? (code, spare) -> write(call, code, spare) : null;
    }

    private void write(Call call, CodeBuilder code, int spare) {
        call.storeArguments(code, spare);
        call.loadArguments(call.hasReceiver() ? code.dup() : code.aconst_null(), spare);
        call.write(code);
        TypeKind kind = TypeKind.from(call.type().returnType());
        List<ConstantDesc> limits = switch (kind) {
            case BOOLEAN -> List.of(0, 2);
            case INT -> List.of(call.type().parameterCount() == 0 ? Integer.MIN_VALUE : 0, Integer.MAX_VALUE);
            case LONG -> List.of(call.type().parameterCount() == 0 ? Long.MIN_VALUE : 0L, Long.MAX_VALUE);
            case FLOAT -> List.of(0f, 1f);
            default -> List.of(0d, 1d);
        };
        limits.subList(0, 2 - call.type().parameterCount()).forEach(code::loadConstant);
        call.loadArguments(code, spare);
        ClassDesc type = kind.asLoadable().upperBound();
        code.loadConstant(className + " " + method + " " + count++)
                .invokestatic(HOOKS, "drawn", MethodTypeDesc.of(type, CD_Object, type, type, type, CD_String));
    }
}
