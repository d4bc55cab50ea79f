package dev.fourlink.internal.weave;

import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.ClassEntry;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a search for waits needs of one class. Names have slashes.
 *
 * @param parents its superclass and its interfaces
 * @param extensible whether a class in another package could extend it
 * @param methods by name and descriptor, less the abstract ones
 * @param lambdas those that its code makes
 */
record ClassOutline(
        String name, List<String> parents, boolean extensible, Map<String, Body> methods, List<Lambda> lambdas) {

    /**
     * @param bound whether nothing can override it
     * @param calls those that might have to pause
     */
    record Body(boolean bound, List<Call> calls) {}

    /** The call is empty if it cannot be told. */
    record Lambda(String type, Optional<Call> call) {}

    static ClassOutline of(ClassModel model) {
        boolean isFinal = model.flags().has(AccessFlag.FINAL);
        var methods = new HashMap<String, Body>();
        var lambdas = new ArrayList<Lambda>();
        for (MethodModel method : model.methods()) {
            if (method.code().isPresent()) {
                methods.put(
                        Call.selectorOf(method), new Body(isFinal || Call.isBound(method), Call.pausableIn(method)));
                for (CodeElement element : method.code().orElseThrow()) {
                    if (element instanceof InvokeDynamicInstruction site
                            && site.typeSymbol().returnType().isClassOrInterface()) {
                        String type = site.typeSymbol().returnType().descriptorString();
                        lambdas.add(new Lambda(type.substring(1, type.length() - 1), ReferenceBridges.anyCallOf(site)));
                    }
                }
            }
        }
        return new ClassOutline(
                model.thisClass().asInternalName(),
                Stream.concat(model.superclass().stream(), model.interfaces().stream())
                        .map(ClassEntry::asInternalName)
                        .toList(),
                model.flags().has(AccessFlag.PUBLIC)
                        && !isFinal
                        && model.findAttribute(Attributes.permittedSubclasses()).isEmpty(),
                methods,
                lambdas);
    }
}
