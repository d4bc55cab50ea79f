package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.NeedsWeaving;
import dev.fourlink.Slow;
import java.io.File;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.instruction.ReturnInstruction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The build step, and the agent beside others, each in a JVM of its own. */
@NeedsWeaving
class WaysInIT {
    private static final String JAR =
            Path.of("target/fourlink.jar").toAbsolutePath().toString();
    private static final String LIBRARIES =
            JAR + File.pathSeparator + Path.of("target/lib").toAbsolutePath() + File.separator + "*";

    /** Says whether the caller is running in a twin. */
    private static final String IS_WOVEN =
            "StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).walk(s -> s.findFirst()).get().getDescriptor().contains(\"Workspace\")";

    @TempDir
    Path folder;

    private Path compile(Path source) {
        Path classes = folder.resolve("classes");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", classes.toString(), source.toString()))
                .isZero();
        return classes;
    }

    private Invocation java(Object... words) throws IOException, InterruptedException {
        try (var jvm = new Launched(
                folder, Map.of(), Stream.concat(Stream.of(Launched.JAVA, Launched.BRIEF), Stream.of(words)))) {
            return jvm.finish();
        }
    }

    private static String jars(String pattern) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .filter(entry -> Path.of(entry).getFileName().toString().matches(pattern))
                .collect(Collectors.joining(File.pathSeparator));
    }

    @Test
    void aWovenMainRunsOnTheKernelWithNoOptionAndKeepsItsSerialIdentity() throws IOException, InterruptedException {
        Path classes = compile(Sources.plain(folder, """
                class Kept implements java.io.Serializable { int read(ChannelInputInt in) { return in.read(); } }
                var c = Channel.one2oneInt();
                new Parallel(new CSProcess[] {() -> c.out().write(7), () -> System.out.println(new Kept().read(c.in()) + " " + %s)}).run();
                System.out.println(java.io.ObjectStreamClass.lookup(Kept.class).getSerialVersionUID());
                if (arguments.length > 0) c.in().read(); else System.exit(0);""".formatted(IS_WOVEN)));
        String before =
                java("-cp", classes + File.pathSeparator + LIBRARIES, "Plain").out();
        assertThat(before).startsWith("7 false");
        Path jar = folder.resolve("woven.jar");
        assertThat(Invocation.of("weave", classes, "--out", jar).out()).contains("Starts on the kernel: Plain.main");
        assertThat(Invocation.of("weave", jar).status()).as("a second time").isZero();
        Invocation stuck = java("-cp", jar + File.pathSeparator + LIBRARIES, "Plain", "stuck");
        assertThat(stuck.out()).isEqualTo(before.replace("false", "true"));
        assertThat(stuck.err()).contains("main (Plain.java:3) waits to read");
        assertThat(stuck.status()).isEqualTo(3);
        assertThat(java("-javaagent:" + JAR, "-cp", jar + File.pathSeparator + LIBRARIES, "Plain")
                        .out())
                .isEqualTo(stuck.out());
        assertThat(Invocation.of("run", "Plain", "-cp", jar).out()).isEqualTo(stuck.out());
    }

    @Test
    void whatCannotBeWovenIsRefusedByNameAndLeftAsItWas() throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        assertThat(Invocation.of("weave", classes).err()).contains("has no classes");
        Path broken = Files.writeString(classes.resolve("Broken.class"), "not a class");
        assertThat(Invocation.of("weave", classes).err()).contains("Broken.class is not a class file");
        assertThat(Invocation.of("weave", broken).err()).contains("neither a folder of classes nor a jar");
        assertThat(classes.toFile().list()).containsExactly("Broken.class");
    }

    /** The class is mocked after its twin has been used, and its object in the second run is a mock. */
    @Test
    void theAgentWorksBesideJacocoAndMockito() throws IOException, InterruptedException {
        Path classes = compile(Sources.plain(folder, """
                class Relay { int next(ChannelInputInt in) { return in.read(); } }
                for (int round = 0; round < 2; round++) {
                    Relay relay = round == 0 ? new Relay() : org.mockito.Mockito.mock(Relay.class, _ -> 42);
                    System.out.println(dev.fourlink.machine.Machine.live().run("relay", () -> {
                        var c = Channel.one2oneInt(new org.jcsp.util.ints.BufferInt(1));
                        par(() -> { new CSTimer().sleep(5); c.out().write(1); }, () -> System.out.print(relay.next(c.in())));
                    }).ownThreads().size() == 0);
                }"""));
        Path coverage = folder.resolve("jacoco.exec");
        String jacoco = "-javaagent:" + jars("org.jacoco.agent.*") + "=includes=Plain*,destfile=" + coverage;
        String classPath = String.join(
                File.pathSeparator, classes.toString(), LIBRARIES, jars("(mockito|byte-buddy|objenesis).*"));
        Invocation run =
                java("-javaagent:" + JAR, jacoco, "-javaagent:" + jars("mockito-core.*"), "-cp", classPath, "Plain");
        assertThat(run.out().lines()).as(run.err()).containsExactly("1true", "42false");
        assertThat(coverage).content(StandardCharsets.ISO_8859_1).contains("Relay");
        assertThat(Invocation.of("weave", classes).status()).isZero();
        assertThat(java("-javaagent:" + jars("mockito-core.*"), "-cp", classPath, "Plain")
                        .out()
                        .lines())
                .containsExactly("1true", "42false");
    }

    /** Lincheck rewrites the kernel, so it gets a JVM to itself. */
    @Slow
    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES)
    void noInterleavingLosesAWakeUpUnlessOneIsPlanted() throws IOException, InterruptedException {
        Path classes = Files.createDirectories(folder.resolve("classes/interleavings"));
        try (var files = Files.newDirectoryStream(Path.of("target/test-classes/interleavings"), "Interleavings*")) {
            for (Path file : files) {
                Files.copy(file, classes.resolve(file.getFileName()));
            }
        }
        assertThat(Invocation.of("weave", classes.getParent()).status()).isZero();
        String classPath = classes.getParent() + File.pathSeparator + System.getProperty("java.class.path");
        Invocation run = java("-cp", classPath, "interleavings.Interleavings");
        assertThat(run.out().lines())
                .as(run.err())
                .containsExactly(
                        "rendezvous: sound",
                        "buffered: sound",
                        "interrupt: sound",
                        "alt: sound",
                        "cancellation: sound");

        plantLostWakeUp(classes.getParent());
        Invocation planted = java("-cp", classPath, "interleavings.Interleavings", "planted");
        assertThat(planted.out().lines()).as(planted.err()).containsExactly("planted: caught");
    }

    /** Writes a copy of a class of the kernel, in which a process parks even if it was resumed as it paused. */
    private static void plantLostWakeUp(Path classes) throws IOException {
        String name = "dev/fourlink/internal/kernel/process/ResumableProcess.class";
        ClassTransform fault = ClassTransform.transformingMethodBodies(
                method -> method.methodName().equalsString("park"), (code, element) -> {
                    if (element instanceof ReturnInstruction) {
                        code.pop().iconst_1();
                    }
                    code.with(element);
                });
        Files.createDirectories(classes.resolve(name).getParent());
        Files.write(
                classes.resolve(name),
                ClassFile.of().transformClass(ClassFile.of().parse(Path.of("target/classes", name)), fault));
    }
}
