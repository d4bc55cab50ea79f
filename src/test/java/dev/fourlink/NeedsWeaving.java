package dev.fourlink;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/** Marks tests of weaving itself, which {@code bin/test --no-weave} leaves out. */
@Tag("weaving")
@net.jqwik.api.Tag("weaving")
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface NeedsWeaving {}
