package dev.fourlink.internal.cli;

import dev.fourlink.internal.explore.CheckTarget;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.explore.SearchOptions;
import dev.fourlink.internal.loading.LoadedProgram;
import dev.fourlink.internal.loading.RepeatedRunStreams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Short plain JCSP programs for {@code check}, which most often never end. */
final class EndlessPrograms {
    private EndlessPrograms() {}

    /**
     * A program with these members and this body for its main, which are lines 3 and 4. It has the channels of ints
     * {@code a} and {@code b} and the channel of objects {@code o}. It may call {@code par}, {@code hang},
     * {@code pause}, {@code nap}, and use {@code clock} and {@code drain} as processes.
     */
    static Path write(Path folder, String members, String main) throws IOException {
        return Files.writeString(
                folder.resolve("Endless.java"),
                String.join(
                        "\n",
                        "import org.jcsp.lang.*; import org.jcsp.util.*; import org.jcsp.util.ints.*; import java.util.*;"
                                + " import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.function.*;"
                                + " import org.jcsp.plugNplay.*; import org.jcsp.plugNplay.ints.*;",
                        "public class Endless {",
                        members.replace('\n', ' '),
                        "public static void main(String[] arguments) { One2OneChannelInt a = Channel.one2oneInt(), b = Channel.one2oneInt();"
                                + " One2OneChannel<Object> o = Channel.one2one(); " + main.replace('\n', ' ') + " }",
                        "static void par(CSProcess... all) { new Parallel(all).run(); }",
                        "static void hang() { Channel.one2oneInt().out().write(0); }",
                        "static void pause() { new CSTimer().sleep(1); }",
                        "static void nap(long time) { try { Thread.sleep(time); } catch (InterruptedException e) { throw new Error(e); } }",
                        "static CSProcess clock() { return () -> { for (long tick = 0; ; tick++) { pause(); System.out.println(tick); } }; }",
                        "static CSProcess drain(ChannelInputInt in) { return () -> { while (true) System.out.println(in.read()); }; }",
                        "}"));
    }

    static Invocation check(Path folder, String members, String main, String... options) throws IOException {
        return Invocation.of(Stream.concat(Stream.of("check", write(folder, members, main)), Stream.of(options))
                .toArray());
    }

    /** The search of states alone, so that no lucky schedule can cover for it. */
    static ScheduleSearch.Report searchStates(
            LoadedProgram program, SearchOptions options, boolean reduced, String... arguments) {
        try (var _ = new RepeatedRunStreams()) {
            program.enableAssertions();
            return ScheduleSearch.exploreStates(
                    CheckTarget.of("endless", () -> program.afresh().asProcess(arguments)), options, reduced);
        } finally {
            Thread.currentThread().setContextClassLoader(EndlessPrograms.class.getClassLoader());
        }
    }
}
