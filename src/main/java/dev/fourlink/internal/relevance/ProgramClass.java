package dev.fourlink.internal.relevance;

import dev.fourlink.internal.weave.Call;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** A class whose code is analysed: a woven one that is neither Fourlink's nor part of {@code org.jcsp.lang}. */
final class ProgramClass {
    /** As it was first seen. A program that is loaded afresh has other classes of the same names. */
    final Class<?> type;

    final ClassModel model;
    final String file;
    /** {@code this}, in its methods. */
    final Value self;
    /** By name and descriptor. */
    final Map<String, MethodModel> methods = new LinkedHashMap<>();

    final Map<String, Routine> routines = new HashMap<>();
    final Map<String, Value> fields = new HashMap<>();
    boolean isInstantiated;

    ProgramClass(FlowGraph graph, Class<?> type, ClassModel model) {
        this.type = type;
        this.model = model;
        file = model.findAttribute(Attributes.sourceFile())
                .map(source -> source.sourceFile().stringValue())
                .orElse(type.getName());
        self = graph.value(model.thisClass().asSymbol());
        model.methods().forEach(method -> methods.put(Call.selectorOf(method), method));
        for (FieldModel field : model.fields()) {
            Value value = graph.value(field.fieldTypeSymbol());
            value.name = field.fieldName().stringValue();
            value.isField = true;
            value.given = Range.ZERO;
            field.findAttribute(Attributes.constantValue()).ifPresent(_ -> value.given = Range.ALL);
            fields.put(field.fieldName().stringValue(), value);
        }
    }

    /** Whether it is a method that has code of its own. */
    boolean defines(String selector) {
        MethodModel method = methods.get(selector);
        return method != null && method.code().isPresent();
    }

    String place(int line) {
        return line > 0 ? file + ":" + line : file;
    }
}
