package dev.fourlink.internal.protocol;

import dev.fourlink.internal.input.Names;
import dev.fourlink.model.Job;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one implementation of a job. */
record Token(
        long id,
        String jobClass,
        double born,
        @Nullable Object payload,
        @Nullable Job parent,
        int copies) implements Job {
    /** Stands for any job, where they are only counted. Its birth is unknown, and so then is the mean time in the system. */
    static final Token ANONYMOUS = new Token(0, DEFAULT_CLASS, Double.NaN, null, null, 1);

    @Override
    public Optional<Object> data() {
        return Optional.ofNullable(payload);
    }

    @Override
    public Optional<Job> original() {
        return Optional.ofNullable(parent);
    }

    @Override
    public Job withClass(String jobClass) {
        return new Token(id, Names.require("class", jobClass), born, payload, parent, copies);
    }

    @Override
    public Job withData(Object data) {
        return new Token(id, jobClass, born, data, parent, copies);
    }

    @Override
    public String toString() {
        return "job " + id;
    }
}
