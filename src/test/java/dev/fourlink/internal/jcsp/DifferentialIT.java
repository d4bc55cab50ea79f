package dev.fourlink.internal.jcsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.fourlink.OnEveryMachine;
import dev.fourlink.machine.Machine;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import plain.Programs;

/** Unmodified JCSP programs give on our kernel what they give on JCSP alone, in a JVM that has never heard of us. */
class DifferentialIT {
    private static List<String> onPlainJcsp;

    @BeforeAll
    @Timeout(value = 3, unit = TimeUnit.MINUTES)
    static void runOnPlainJcsp() throws IOException, InterruptedException {
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        "target/test-classes:target/lib/jcsp-1.1-rc5.jar",
                        Programs.class.getName())
                .redirectErrorStream(true)
                .start();
        try {
            onPlainJcsp = new String(jvm.getInputStream().readAllBytes(), UTF_8)
                    .lines()
                    .toList();
            assertThat(jvm.waitFor()).isZero();
        } finally {
            jvm.destroyForcibly();
        }
    }

    @OnEveryMachine
    void everyProgramGivesTheSameOutput(Machine machine) {
        var output = new ArrayList<String>();
        Programs.all()
                .forEach((name, program) -> assertThat(machine.run(name, () -> output.add(name + ": " + program.get()))
                                .abandoned())
                        .isEmpty());
        assertThat(output).hasSameSizeAs(Programs.all().keySet()).containsExactlyElementsOf(onPlainJcsp);
    }

    /** {@code SpuriousLog} counts the wake-ups of JCSP's own monitors, on which nobody waits in a run. */
    @Test
    void theProgramsCallEveryPublicMethodOfLangAndUtil() {
        var called = new ArrayList<Method>();
        Programs.calledByReflection().forEach(type -> called.addAll(List.of(type.getMethods())));
        new ClassFileImporter()
                .importPackages("plain").stream()
                        .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
                        .map(access -> access.getTarget().resolveMember().orElse(null))
                        .filter(JavaMethod.class::isInstance)
                        .forEach(method -> called.add(((JavaMethod) method).reflect()));
        // Factories finds a channel's or a connection's ends by these names.
        List<String> ends = List.of("in", "out", "client", "server");
        List<Method> all = new ClassFileImporter()
                .importPackages("org.jcsp.lang", "org.jcsp.util").stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !type.getName().matches(".*(Fourlink|SpuriousLog).*"))
                        .flatMap(type -> Stream.of(type.reflect().getDeclaredMethods()))
                        .filter(method -> java.lang.reflect.Modifier.isPublic(method.getModifiers())
                                && !method.isSynthetic()
                                && !ends.contains(method.getName()))
                        .toList();
        assertThat(all)
                .hasSizeGreaterThan(500)
                .filteredOn(method -> called.stream().noneMatch(call -> mayReach(call, method)))
                .isEmpty();
    }

    private static boolean mayReach(Method call, Method method) {
        return call.getName().equals(method.getName())
                && Arrays.equals(call.getParameterTypes(), method.getParameterTypes())
                && (call.getDeclaringClass().isAssignableFrom(method.getDeclaringClass())
                        || method.getDeclaringClass().isAssignableFrom(call.getDeclaringClass()));
    }

    @Test
    void outsideARunTheAgentLeavesJcspAsItWas() {
        for (String name : List.of("alting barrier", "call channels", "crew", "timers", "generated 1")) {
            assertThat(onPlainJcsp)
                    .contains(name + ": " + Programs.all().get(name).get());
        }
    }

    @OnEveryMachine
    void crewsAndCallChannelsKeepRivalsApart(Machine machine) {
        var output = new ArrayList<Object>();
        machine.run("rivals", () -> output.addAll(Programs.withRivalWritersAndCallers()));
        assertThat(output).containsExactly(List.of(20, true), List.of("[14, 0, 4, 6]", 3, 1));
    }
}
