package dev.fourlink.internal.access;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;

/**
 * What jobs of one class become.
 *
 * @param chooser makes a series of positions among the classes, which depends only on the numbers that it draws
 */
public record ClassSwitch(List<String> classes, Function<RandomGenerator, IntSupplier> chooser) {}
