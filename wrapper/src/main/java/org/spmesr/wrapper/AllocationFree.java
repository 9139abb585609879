package org.spmesr.wrapper;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A method that allocates nothing and throws nothing, even when it reports an error, so the C layer
 * calls it without a lock. The native build fails if anything that it can reach allocates, and
 * compiles all of that without null, bounds and class checks.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface AllocationFree {}
