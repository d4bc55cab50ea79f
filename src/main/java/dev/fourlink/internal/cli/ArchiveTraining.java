package dev.fourlink.internal.cli;

import java.io.PrintWriter;
import java.io.Writer;

/** Makes a few small runs, so that the launcher can archive the classes that such runs load. */
public final class ArchiveTraining {
    private ArchiveTraining() {}

    /** Takes the folder that holds {@code models} and {@code occam-ports}. */
    public static void main(String[] arguments) {
        var nowhere = new PrintWriter(Writer.nullWriter());
        String program = arguments[0] + "/occam-ports/Squares.java";
        Main.execute(
                nowhere,
                nowhere,
                "simulate",
                arguments[0] + "/models/central-server.yaml",
                "--until=100",
                "--grid=line:2");
        Main.execute(nowhere, nowhere, "run", program);
        Main.execute(nowhere, nowhere, "run", program, "--grid=single");
    }
}
