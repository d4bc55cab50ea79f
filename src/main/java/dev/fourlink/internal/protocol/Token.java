package dev.fourlink.internal.protocol;

import dev.fourlink.internal.input.Names;
import dev.fourlink.model.Job;
import java.util.Objects;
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

    /** The same job, with this for its original. */
    Token withOriginal(@Nullable Job original) {
        return new Token(id, jobClass, born, payload, original, copies);
    }

    /** Copies of copies can go to any depth, so this does not recurse into the parent as a record's own would. */
    @Override
    public boolean equals(@Nullable Object other) {
        Token a = this;
        while (a != other) {
            if (a == null || !(other instanceof Token b) || !a.hasValuesOf(b)) {
                return false;
            }
            a = (Token) a.parent;
            other = b.parent;
        }
        return true;
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, jobClass, born, payload, copies);
    }

    private boolean hasValuesOf(Token other) {
        return id == other.id
                && jobClass.equals(other.jobClass)
                && Double.compare(born, other.born) == 0
                && Objects.equals(payload, other.payload)
                && copies == other.copies;
    }

    @Override
    public String toString() {
        return "job " + id;
    }
}
