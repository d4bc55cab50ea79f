package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.internal.rewriting.JcspPackages;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Programs for JCSP 1.1.x and 1.2, whose packages begin with {@code jcsp}. Rc5 under those names stands for their jar.
 */
class LaterJcspIT {
    private static final Path RC5 = Path.of("target/lib/jcsp-1.1-rc5.jar");

    private static final String VARIED = """
            import jcsp.lang.*;
            import jcsp.plugNplay.*;
            public class Varied {
                record Tap<T extends ChannelInput<Object>>(T in, jcsp.util.ChannelDataStore<?>[] stores) {}
                public static void main(String[] arguments) throws Exception {
                    One2OneChannel<Object> c = Channel.one2one(new jcsp.util.Buffer<>(2), 0);
                    new ProcessManager(new Numbers(c.out())).start();
                    var tap = new Tap<>(c.in(), null);
                    System.out.print(java.util.stream.Stream.generate(tap.in()::read).limit(3).toList());
                    c.in().poison(4);
                    try { c.in().read(); } catch (PoisonException e) { System.out.print(" jcsp.lang " + e.getStrength()); }
                    System.out.print(" " + Class.forName("jcsp.lang.Skip").isInstance(new Skip()));
                    System.out.print(" " + jcsp.userIO.Ask.getOneTokenReply());
                }
            }""";

    private static final String UNDER_THE_AGENT = """
            import dev.fourlink.grid.*;
            public class Harness {
                public static void main(String[] arguments) {
                    System.out.println(dev.fourlink.check.Checker.standard().check("racy", () -> () -> Racy.main(arguments)).verdict());
                    var machine = dev.fourlink.machine.Machine.virtual(Grid.single(), Chip.T414);
                    System.out.println(machine.run("deadline", () -> Deadline.main(arguments)).elapsed().toMillis());
                }
            }""";

    @TempDir
    static Path folder;

    private static Path theirJar;
    private static Path classes;

    @BeforeAll
    static void buildAgainstALaterJcsp() throws IOException {
        theirJar = folder.resolve("jcsp-1.2.jar");
        try (var rc5 = new JarFile(RC5.toFile());
                var out = new JarOutputStream(Files.newOutputStream(theirJar))) {
            for (JarEntry entry : Collections.list(rc5.entries())) {
                if (entry.getName().endsWith(".class")) {
                    String name = entry.getName().substring("org/".length()).replace("demos/util", "userIO");
                    out.putNextEntry(new JarEntry(name));
                    out.write(JcspPackages.asLaterRelease(
                            rc5.getInputStream(entry).readAllBytes(), name.substring(0, name.lastIndexOf('/'))));
                }
            }
        }
        classes = folder.resolve("classes");
        String deadline = Files.readString(Sources.fault("Deadline")).replace("org.jcsp", "jcsp");
        tool(
                "javac",
                "-nowarn",
                "-d",
                classes,
                "-cp",
                theirJar + ":target/fourlink.jar:" + RC5,
                Sources.fault("Racy"),
                Sources.fault("Stuck"),
                Files.writeString(folder.resolve("Varied.java"), VARIED),
                Files.writeString(folder.resolve("Deadline.java"), deadline),
                Files.writeString(folder.resolve("Harness.java"), UNDER_THE_AGENT));
    }

    private static void tool(String name, Object... arguments) {
        var said = new StringWriter();
        int status = java.util.spi.ToolProvider.findFirst(name)
                .orElseThrow()
                .run(
                        new PrintWriter(said),
                        new PrintWriter(said),
                        Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        assertThat(status).as(said.toString()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true", "false, false"})
    void theyRunOnTheKernelFromSourceOrClassesWithOrWithoutTheirJar(boolean source, boolean jar) {
        String classpath = (source ? folder.resolve("nothing") : classes) + (jar ? ":" + theirJar : "");
        assertThat(Invocation.of("run", source ? Sources.fault("Stuck") : "Stuck", "-cp", classpath)
                        .status())
                .isEqualTo(3);
        assertThat(Invocation.of("check", source ? Sources.fault("Racy") : "Racy", "-cp", classpath)
                        .out())
                .contains(": deadlock");
        Invocation varied = Invocation.of(
                "run", source ? folder.resolve("Varied.java") : "Varied", "-cp", classpath, "--grid", "line:2");
        assertThat(varied.out()).as(varied.err()).isEqualTo("[0, 1, 2] jcsp.lang 4 true true");
    }

    @Test
    void aJarIsRunCheckedAndMappedByItsMainClass() throws IOException, InterruptedException {
        Path app = folder.resolve("app.jar");
        tool("jar", "--create", "--file", app, "--main-class", "Racy", "-C", classes, ".");
        try (var launcher = new Launched(folder, "check", app)) {
            assertThat(launcher.finish().out()).startsWith("app: deadlock");
        }
        assertThat(Invocation.of("run", app)).isEqualTo(new Invocation(0, "", ""));
        assertThat(Invocation.of("map", app, "--grid", "line:2", "--format", "json")
                        .at("placement")
                        .toString())
                .contains("Racy.java:14#2");
        assertThat(Invocation.of("run", app, "--summary", app).err()).contains("is the file being run");
        assertThat(Invocation.of("run", theirJar).err()).contains("has no Main-Class");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theAgentPutsThemOnTheKernelTooAndMakesTheirClocksAgree(boolean jar) throws IOException, InterruptedException {
        String classpath = (jar ? theirJar + ":" : "") + classes + ":target/fourlink.jar:target/lib/*";
        try (var jvm = new Launched(
                folder,
                Map.of(),
                Stream.of(
                        Launched.JAVA,
                        Launched.BRIEF,
                        "-javaagent:target/fourlink.jar",
                        "-cp",
                        classpath,
                        "Harness"))) {
            assertThat(jvm.finish()).isEqualTo(new Invocation(0, "deadlock\n4 beats\n500\n", ""));
        }
    }
}
