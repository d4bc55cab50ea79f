package dev.fourlink.internal.relevance;

import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** What the analysis knows of a value from its static type alone. */
final class Types {
    private static final Pattern IMMUTABLE = Pattern.compile("Ljava/(lang/(String|Integer|Long|Short|Byte|Character"
            + "|Boolean|Double|Float|Class)|math/Big(Integer|Decimal)|time/(Duration|Instant|Local\\w+));");

    private static final Map<ClassDesc, Boolean> KNOWN = new ConcurrentHashMap<>();

    private Types() {}

    /** Whether it is a reference to something other than a number, a text or a time. */
    static boolean mayHaveParts(ClassDesc type) {
        String descriptor = type.descriptorString();
        return !type.isPrimitive()
                && (!descriptor.startsWith("Ljava/")
                        || KNOWN.computeIfAbsent(
                                type, _ -> !IMMUTABLE.matcher(descriptor).matches()));
    }

    /** With dots. */
    static String binaryName(ClassDesc type) {
        String descriptor = type.descriptorString();
        return (type.isClassOrInterface() ? descriptor.substring(1, descriptor.length() - 1) : descriptor)
                .replace('/', '.');
    }

    static boolean isWide(ClassDesc type) {
        return type.equals(ConstantDescs.CD_long) || type.equals(ConstantDescs.CD_double);
    }

    static boolean isFloating(ClassDesc type) {
        return type.equals(ConstantDescs.CD_float) || type.equals(ConstantDescs.CD_double);
    }
}
