package dev.fourlink.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Programs for the command line to run. */
final class Sources {
    private Sources() {}

    /** One of the small programs that each show a fault of a kind. */
    static Path fault(String name) {
        return Path.of("src/test/resources/faults", name.contains(".") ? name : name + ".java")
                .toAbsolutePath();
    }

    /** A plain JCSP program with this body for its main, all on line 3. It may call {@code par} and {@code quietly}. */
    static Path plain(Path folder, String main) throws IOException {
        return Files.writeString(folder.resolve("Plain.java"), """
                import org.jcsp.lang.*; import java.util.*; import java.util.concurrent.*; import java.util.concurrent.locks.*;
                public class Plain { public static void main(String[] arguments) throws Exception {
                """ + main.replace('\n', ' ') + """
                }
                static void par(CSProcess... all) { new Parallel(all).run(); }
                interface Risky { void run() throws Exception; }
                static void quietly(Risky deed) { try { deed.run(); } catch (Exception e) { throw new IllegalStateException(e); } }
                }""");
    }
}
