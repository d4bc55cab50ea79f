package dev.fourlink.build;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.build.BuildStep;
import java.nio.file.Path;

/** {@code fourlink weave}, for a build tool to call with the project's own class path. */
public final class Weave {
    private Weave() {}

    /**
     * Weaves a folder of classes or a jar, and adds a woven copy of JCSP. Classes that are woven already stay as they
     * are.
     *
     * @param arguments the folder or jar; and then the one to write, if that is another
     * @throws BadInputException if one cannot be read or written
     */
    public static void main(String[] arguments) {
        if (arguments.length < 1 || arguments.length > 2) {
            throw new BadInputException(
                    "Weave takes a folder of classes or a jar, and then the one to write if that is another");
        }
        BuildStep.weave(
                        Path.of(arguments[0]),
                        Path.of(arguments[arguments.length - 1]),
                        Thread.currentThread().getContextClassLoader())
                .forEach(System.out::println);
    }
}
