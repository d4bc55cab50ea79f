package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Names;
import dev.fourlink.internal.input.Quantities;
import java.util.List;

/**
 * A class of jobs.
 *
 * @param index its place among the file's classes
 * @param priority the greater number is served first
 * @param population how many jobs a closed class has
 * @param reference the name of the station at which a closed class's jobs begin each cycle
 */
record CustomerClass(
        Element element, int index, String name, boolean isClosed, long priority, int population, String reference) {
    static CustomerClass read(Element element, int index) {
        String type = element.required("type");
        if (!List.of("open", "closed").contains(Names.fold(type))) {
            throw element.error("its type must be open or closed, not " + Excerpts.quoted(type));
        }
        boolean closed = Names.fold(type).equals("closed");
        return new CustomerClass(
                element,
                index,
                element.required("name"),
                closed,
                element.parse("priority", element.optional("priority").orElse("0"), Quantities::whole),
                closed ? element.parse("customers", element.required("customers"), Quantities::count) : 0,
                element.optional("referenceSource").orElse(""));
    }

    @Override
    public String toString() {
        return "class " + Excerpts.quoted(name);
    }
}
