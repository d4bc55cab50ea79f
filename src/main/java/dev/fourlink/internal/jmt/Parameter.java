package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import dev.fourlink.internal.input.Quantities;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * A {@code parameter} or a {@code subParameter}: a value, or an object of one of JMT's classes. JMT hands an object's
 * parts to its constructor in order, so their names mean nothing.
 */
record Parameter(Element element) {
    String name() {
        return element.optional("name").orElseGet(this::kind);
    }

    /** The simple name of its class in JMT. */
    String kind() {
        String path = element.required("classPath").strip();
        return path.substring(path.lastIndexOf('.') + 1);
    }

    List<Parameter> parts() {
        return element.all("subParameter").stream().map(Parameter::new).toList();
    }

    /** Its parts, of which there must be this many. */
    List<Parameter> parts(int count) {
        List<Parameter> parts = parts();
        if (parts.size() != count) {
            throw element.error(Excerpts.quoted(kind()) + " needs " + count + (count == 1 ? " part" : " parts")
                    + ", but has " + parts.size());
        }
        return parts;
    }

    /** The items of the array that is its one part. */
    List<Parameter> items() {
        return parts(1).getFirst().parts();
    }

    /** An array's item for a class: the one after that {@code refClass} or, if there are none, the one at its place. */
    Parameter of(CustomerClass jobClass) {
        boolean named = false;
        for (Element child : element.children) {
            if (child.tag.equals("refClass")) {
                named |= child.text().equals(jobClass.name());
            } else if (named) {
                return new Parameter(child);
            }
        }
        if (element.first("refClass").isEmpty() && jobClass.index() < parts().size()) {
            return parts().get(jobClass.index());
        }
        throw element.error(Excerpts.quoted(name()) + " has nothing for " + jobClass);
    }

    boolean isNull() {
        return element.first("value")
                .filter(value -> value.text().strip().equals("null"))
                .isPresent();
    }

    String text() {
        return element.first("value")
                .orElseThrow(() -> element.error(Excerpts.quoted(name()) + " needs a <value>"))
                .text();
    }

    <T> T as(Function<String, T> parser) {
        return element.parse(name(), text(), parser);
    }

    double number() {
        return as(Quantities::number);
    }

    double positive() {
        return as(text -> Quantities.positive("it", Quantities.number(text)));
    }

    double nonNegative() {
        return as(text -> Quantities.nonNegative("it", Quantities.number(text)));
    }

    double probability() {
        double chance = nonNegative();
        if (chance > 1) {
            throw element.error(
                    Excerpts.of(name()) + ": a probability must be 1 at most, not " + Quantities.plain(chance));
        }
        return chance;
    }

    int count() {
        return as(Quantities::count);
    }

    /** A count, or nothing where JMT writes -1 for no limit. */
    OptionalInt limit() {
        return number() == -1 ? OptionalInt.empty() : OptionalInt.of(count());
    }

    boolean truth() {
        return as(Quantities::truth);
    }
}
