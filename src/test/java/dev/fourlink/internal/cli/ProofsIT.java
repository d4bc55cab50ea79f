package dev.fourlink.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.fourlink.NeedsWeaving;
import dev.fourlink.internal.explore.ScheduleSearch;
import dev.fourlink.internal.explore.SearchOptions;
import dev.fourlink.internal.explore.SearchResult;
import dev.fourlink.internal.loading.LoadedProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What the search of states proves, finds and declines to prove, in programs that never end. */
@NeedsWeaving
class ProofsIT {
    private static final SearchOptions OPTIONS = new SearchOptions(1, Duration.ofSeconds(100));
    private static final String MILLION = "static final int M = 1_000_000; ";

    @TempDir
    Path folder;

    private static Arguments row(String... columns) {
        return Arguments.of((Object[]) columns);
    }

    private ScheduleSearch.Report search(String members, String main) throws IOException {
        return EndlessPrograms.searchStates(
                LoadedProgram.compile(EndlessPrograms.write(folder, MILLION + members, main), List.of()),
                OPTIONS,
                true);
    }

    static Stream<Arguments> hidden() {
        return Stream.of(
                row(
                        "a main that ends at once",
                        "",
                        "int[] x = {0}; new ProcessManager(() -> { if (x[0] == 1) throw new Error(); }).start(); x[0] = 1; x[0] = 0;",
                        "is shared memory"),
                row(
                        "a constructor that starts its process",
                        "static class Early implements CSProcess { int size; Early() { new ProcessManager(this).start(); size = 4; } public void run() { if (size == 0) throw new Error(); } }",
                        "new Early(); clock().run();",
                        "`size` is shared memory"),
                row(
                        "branches that never wait",
                        "",
                        "par(() -> { int[] x = {0}; while (true) { pause(); par(() -> x[0] = 1, () -> x[0] = 2); if (x[0] == 1) hang(); } }, clock());",
                        "is shared memory"),
                row(
                        "a static field of branches that never wait",
                        "static int n;",
                        "par(() -> { while (true) { pause(); n = 0; par(() -> n++, () -> n++); if (n != 2) hang(); } }, clock());",
                        "`n` is shared memory"),
                row(
                        "a message that is changed once it is sent",
                        "",
                        "par(() -> { while (true) { int[] x = {0}; o.out().write(x); x[0] = 1; } }, () -> { while (((int[]) o.in().read())[0] == 1) {} });",
                        "is shared memory"),
                row(
                        "what is changed once its process is started",
                        "",
                        "int[] x = {0}; new ProcessManager(() -> { if (x[0] == 1) while (true) a.in().read(); }).start(); x[0] = 1; while (true) a.out().write(0);",
                        "is shared memory"),
                row(
                        "a change that the JDK makes and undoes",
                        "",
                        "var map = new HashMap<>(Map.of(1, 0)); par(() -> { while (true) { pause(); map.put(1, 1); map.put(1, 0); } }, () -> { while (map.get(1) == 0) pause(); hang(); });",
                        "is shared memory"),
                row(
                        "an array that the JDK fills",
                        "",
                        "int[] x = {0}; par(() -> { while (true) { pause(); Arrays.fill(x, 1); Arrays.fill(x, 0); } }, () -> { while (x[0] == 0) pause(); hang(); });",
                        "is shared memory"),
                row(
                        "an atomic seen as a number",
                        "",
                        "par(() -> { var n = new AtomicInteger(); Number view = n; while (view.intValue() < M) { pause(); n.incrementAndGet(); } hang(); }, clock());",
                        "grows without bound"),
                row(
                        "a character that is none",
                        "",
                        "par(() -> { for (int n = 0; ; n++) { pause(); System.out.println(Character.toString(n)); } }, clock());",
                        "Character.toString"),
                row(
                        "a duration",
                        "",
                        "par(() -> { for (long n = 0; ; n += M) { pause(); System.out.println(java.time.Duration.ofSeconds(n / 10).toNanos()); } }, clock());",
                        "is a duration"),
                row(
                        "a cause's message",
                        "",
                        "par(() -> { for (int n = 0; new RuntimeException(new Exception(\"\" + n)).getMessage().length() < 28; n++) pause(); hang(); }, clock());",
                        "the text of an object"),
                row(
                        "the text of an assertion",
                        "static class Text { int n; public String toString() { if (n == M) throw new IllegalStateException(); return \"\"; } }",
                        "par(() -> { var text = new Text(); for (; ; text.n++) { pause(); new AssertionError(text); } }, clock());",
                        "`n`"),
                row(
                        "a format of its own",
                        "static class Text implements Formattable { int n; public void formatTo(Formatter to, int flags, int width, int digits) { if (n == M) throw new IllegalStateException(); } }",
                        "par(() -> { var text = new Text(); for (; ; text.n++) { pause(); System.out.printf(\"%s\", text); } }, clock());",
                        "`n`"),
                row(
                        "an identity hash",
                        "static class Key { public int hashCode() { return super.hashCode(); } }",
                        "par(() -> { while (new Key().hashCode() != 5) pause(); hang(); }, clock());",
                        "can differ between runs"),
                row(
                        "a count of a million",
                        "",
                        "par(() -> { for (int n = 0; ; n++) { pause(); if (n == M) hang(); } }, clock());",
                        "`n` in Endless.java:4 grows without bound and decides a branch"),
                row(
                        "a field deep in an object",
                        "static class In { int deep; } static class Out { final In[] all = {new In()}; }",
                        "par(() -> { var out = new Out(); while (true) { pause(); if (++out.all[0].deep == M) hang(); } }, clock());",
                        "`deep`"),
                row(
                        "a static field",
                        "static long total;",
                        "par(() -> { while (true) { pause(); if (++total == M) hang(); } }, clock());",
                        "`total`"),
                row(
                        "the operand stack",
                        "static int one() { pause(); return 1; }",
                        "par(() -> { int sum = 0; while (true) { sum = sum + one(); if (sum == M) hang(); } }, clock());",
                        "`sum`"),
                row(
                        "a message",
                        "",
                        "par(() -> { for (int n = 0; ; n++) a.out().write(n); }, () -> { while (true) b.out().write(a.in().read()); }, () -> { while (b.in().read() != M) {} });",
                        "grows without bound"),
                row(
                        "a boxed message",
                        "",
                        "par(() -> { for (int n = 0; ; n++) o.out().write(n); }, () -> { while (!o.in().read().equals(M)) {} });",
                        "grows without bound"),
                row(
                        "a record that is sent",
                        "record Box(String text) {}",
                        "par(() -> { for (int n = 0; ; n++) o.out().write(new Box(\"n\" + n)); }, () -> { while (((Box) o.in().read()).text().length() < 8) {} });",
                        "grows without bound"),
                row(
                        "a buffer",
                        "",
                        "var c = Channel.one2oneInt(new BufferInt(2)); par(() -> { c.out().write(0); for (int n; (n = c.in().read()) != M; ) c.out().write(n + 1); hang(); }, clock());",
                        "grows without bound"),
                row(
                        "a buffer that fills",
                        "",
                        "var c = Channel.one2oneInt(new BufferInt(M)); par(() -> { while (true) c.out().write(0); }, clock());",
                        "the buffer of"),
                row(
                        "one of the JDK's lists",
                        "",
                        "par(() -> { var list = new ArrayList<>(List.of(0)); while (true) { pause(); list.set(0, list.get(0) + 1); if (list.getFirst() == M) hang(); } }, clock());",
                        "grows without bound"),
                row(
                        "one of the JDK's maps",
                        "",
                        "par(() -> { var map = new HashMap<String, Integer>(); while (true) { pause(); if (map.merge(\"n\", 1, Integer::sum) == M) hang(); } }, clock());",
                        "grows without bound"),
                row(
                        "an atomic number",
                        "",
                        "par(() -> { var n = new AtomicInteger(); while (true) { pause(); if (n.incrementAndGet() == M) hang(); } }, clock());",
                        "grows without bound"),
                row(
                        "JCSP's own plugs",
                        "",
                        "par(new NumbersInt(a.out()), () -> { while (a.in().read() != M) {} });",
                        "grows without bound"),
                row(
                        "an alias of an array",
                        "",
                        "int[] x = {0}; int[][] y = {x}; par(() -> { while (true) { pause(); x[0]++; if (y[0][0] == M) hang(); } }, clock());",
                        "grows without bound"),
                row(
                        "a lambda",
                        "",
                        "par(() -> { for (int n = 0; ; n++) { int now = n; IntSupplier get = () -> now; pause(); if (get.getAsInt() == M) hang(); } }, clock());",
                        "grows without bound"),
                row(
                        "an exception",
                        "static class Carrier extends RuntimeException { Carrier(String text) { super(text); } }",
                        "par(() -> { for (int n = 0; ; n++) { pause(); try { throw new Carrier(\"\" + n); } catch (Carrier e) { if (e.getMessage().length() == 7) hang(); } } }, clock());",
                        "grows without bound"),
                row(
                        "an index",
                        "",
                        "par(() -> { int[] table = new int[M]; for (int n = 0; ; n++) { pause(); System.out.println(table[n]); } }, clock());",
                        "is an index"),
                row(
                        "a divisor",
                        "",
                        "par(() -> { for (int n = -M; ; n++) { pause(); System.out.println(1 / n); } }, clock());",
                        "is a divisor"),
                row(
                        "a sleep that turns negative",
                        "",
                        "par(() -> { for (int n = M; ; n--) nap(n); }, clock());",
                        "throws if it is negative"),
                row(
                        "an exact sum",
                        "",
                        "par(() -> { for (int n = 0; ; n = Math.addExact(n, 1)) pause(); }, clock());",
                        "Math.addExact"),
                row(
                        "a branch that leaves it to its parent",
                        "",
                        "int[] left = {0}; par(() -> { while (true) { par(() -> { pause(); left[0]++; }, () -> pause()); if (left[0] == M) hang(); } }, clock());",
                        "grows without bound"),
                row(
                        "an enum with a field",
                        "enum Count { ONE; int n; }",
                        "par(() -> { while (true) { pause(); if (++Count.valueOf(\"ONE\").n == M) hang(); } }, clock());",
                        "`n`"),
                row(
                        "a seeded generator",
                        "",
                        "par(() -> { var random = new Random(1); while (true) { pause(); if (random.nextInt(1 << 30) == 0) hang(); } }, clock());",
                        "a generator with a fixed seed"),
                row(
                        "the time",
                        "",
                        "par(() -> { var timer = new CSTimer(); while (timer.read() < 1L << 40) pause(); hang(); }, clock());",
                        "the time that is read at Endless.java:4"),
                row(
                        "a flag that is set for a moment",
                        "static volatile boolean flag;",
                        "par(() -> { while (true) { pause(); flag = true; flag = false; } }, () -> { while (!flag) pause(); hang(); });",
                        "`flag` is shared memory"),
                row(
                        "a shared array",
                        "",
                        "int[] x = {0}; par(() -> { while (true) { pause(); x[0]++; x[0]--; } }, () -> { while (x[0] == 0) pause(); hang(); });",
                        "is shared memory"),
                row(
                        "a shared atomic",
                        "",
                        "var busy = new AtomicBoolean(); CSProcess user = () -> { while (true) { pause(); if (!busy.compareAndSet(false, true)) hang(); busy.set(false); } }; par(user, user);",
                        "AtomicBoolean"),
                row(
                        "a shared map",
                        "",
                        "var map = new HashMap<Integer, Integer>(); par(() -> { while (true) { pause(); map.put(1, 1); map.remove(1); } }, () -> { while (map.isEmpty()) pause(); hang(); });",
                        "is shared memory"),
                row(
                        "a thread-local",
                        "static final ThreadLocal<Integer> N = ThreadLocal.withInitial(() -> 0);",
                        "par(() -> { while (true) { pause(); N.set(N.get() + 1); if (N.get() == M) hang(); } }, clock());",
                        "ThreadLocal"),
                row(
                        "the order of a set",
                        "",
                        "par(() -> { while (true) { pause(); var first = new Object(); var set = new HashSet<Object>(); for (int i = 0; i < 50; i++) set.add(i == 0 ? first : new Object()); if (set.iterator().next() == first && set.size() < 0) hang(); } }, clock());",
                        "identity hashes"),
                row(
                        "a shuffle",
                        "",
                        "par(() -> { var list = new ArrayList<>(List.of(1, 2, 3, 4, 5, 6, 7, 8, 9, 10)); while (true) { pause(); Collections.shuffle(list); } }, clock());",
                        "Collections.shuffle"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("hidden")
    void aFaultThatIsTooDeepToReachIsNotProvedAway(String where, String members, String main, String reason)
            throws IOException {
        ScheduleSearch.Report report = EndlessPrograms.searchStates(
                LoadedProgram.compile(EndlessPrograms.write(folder, MILLION + members, main), List.of()),
                new SearchOptions(1, Duration.ofSeconds(100)),
                true);
        assertThat(report.conclusion()).as(where).isInstanceOf(SearchResult.Incomplete.class);
        assertThat(report.coverage().obstacles()).singleElement(STRING).contains(reason);
    }

    static Stream<Arguments> found() {
        return Stream.of(
                row(
                        "a cycle through a PAR",
                        "static final One2OneChannelInt X = Channel.one2oneInt(), Y = Channel.one2oneInt();",
                        "par(() -> { while (true) { X.in().read(); Y.out().write(1); } }, () -> { while (true) { par(() -> Y.in().read(), () -> {}); X.out().write(1); } }, clock());"),
                row(
                        "suppressed exceptions",
                        "",
                        "par(() -> { var all = new Exception(); while (all.getSuppressed().length < 200) { pause(); all.addSuppressed(new Error()); } hang(); }, clock());"),
                row(
                        "one draw in a million",
                        "",
                        "par(() -> { var random = new Random(); while (true) { pause(); if (random.nextInt(M) == 77) hang(); } }, clock());"),
                row(
                        "a small fraction",
                        "",
                        "par(() -> { while (true) { pause(); if (Math.random() < 1e-9) hang(); } }, clock());"),
                row(
                        "a fraction against a variable",
                        "static double chance = 1e-9;",
                        "par(() -> { while (true) { pause(); if (ThreadLocalRandom.current().nextDouble() < chance) hang(); } }, clock());"),
                row(
                        "a run of throws",
                        "",
                        "par(() -> { int sixes = 0; while (sixes < 12) { pause(); sixes = (int) (Math.random() * 6) == 5 ? sixes + 1 : 0; } hang(); }, clock());"),
                row(
                        "a fair ALT's turn",
                        "",
                        "par(() -> { var guards = new Guard[40]; for (int i = 0; i < 40; i++) guards[i] = new Skip(); var alt = new Alternative(guards); while (alt.fairSelect() < 39) {} hang(); }, clock());"),
                row(
                        "the identity of a message",
                        "",
                        "var mark = new Object(); par(() -> { var random = new Random(); while (true) o.out().write(random.nextInt(M) == 1 ? mark : new Object()); }, () -> { while (o.in().read() != mark) {} });"),
                row(
                        "two readers behind static channels",
                        "static final One2OneChannelInt X = Channel.one2oneInt(), Y = Channel.one2oneInt();",
                        "par(() -> { X.in().read(); Y.out().write(1); }, () -> { Y.in().read(); X.out().write(1); }, () -> { while (true) a.out().write(0); }, drain(a.in()));"),
                row(
                        "a cycle whose ends the clock holds too",
                        "",
                        "var all = Channel.one2oneIntArray(3); par(() -> { all[0].out().write(1); all[1].in().read(); }, () -> { all[1].out().write(1); all[0].in().read(); }, () -> { while (true) { pause(); System.out.println(all.length); } });"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("found")
    void aRareDeadlockIsFoundAndReplayed(String where, String members, String main) throws IOException {
        ScheduleSearch.Report report = search(members, main);
        assertThat(report.conclusion()).as(where + report.coverage()).isInstanceOf(SearchResult.Found.class);
        Invocation replay = Invocation.of(
                "run", folder.resolve("Endless.java"), "--replay", ((SearchResult.Found) report.conclusion()).token());
        assertThat(replay.status()).as(replay.err()).isEqualTo(3);
    }

    static Stream<Arguments> proved() {
        return Stream.of(
                row(
                        "a branch that spawns each time that it runs",
                        "",
                        "for (int i = 0; i < 2; i++) par(() -> new ProcessManager(clock()).start(), () -> pause()); clock().run();"),
                row(
                        "a scanner that only main uses",
                        "static final Scanner KEYS = new Scanner(\"2\");",
                        "int n = KEYS.nextInt(); par(() -> { while (n == 2) a.out().write(0); }, drain(a.in()));"),
                row(
                        "an enum and a date that are printed",
                        "enum Kind { THINKS, EATS } record Report(Kind kind, int n) {}",
                        "par(() -> { for (int n = 0; ; n++) o.out().write(new Report(Kind.EATS, n)); }, () -> { while (o.in().read() instanceof Report(Kind kind, int n)) System.out.println(new Date() + \" \" + kind + n); });"),
                row(
                        "a map that is only read",
                        "static final Map<Integer, Integer> NEXT = new HashMap<>(Map.of(0, 1, 1, 0));",
                        "CSProcess walker = () -> { for (int at = 0; ; at = NEXT.get(at)) pause(); }; par(walker, walker);"),
                row(
                        "a clock that is started after the set-up",
                        "static int period;",
                        "period = 5; var all = new One2OneChannelInt[] {a, b}; all[1] = a; new ProcessManager(() -> { while (period > 0) all[1].out().write(0); }).start(); drain(a.in()).run();"),
                row(
                        "counters that are printed and passed on",
                        "record Report(String who, long n) {}",
                        "par(() -> { for (long n = 0; ; n++) o.out().write(new Report(\"p\" + n, n * n)); }, () -> { double sum = 0; while (true) { var r = (Report) o.in().read(); sum += Math.sqrt(r.n()); System.out.printf(\"%s %.1f%n\", r, sum / 2); } });"),
                row(
                        "a counter beside a value that steers",
                        "",
                        "par(() -> { for (int n = 0, turn = 0; ; n++, turn = 1 - turn) { a.out().write(turn); b.out().write(n); } }, () -> { while (true) { if (a.in().read() > 1) hang(); System.out.println(b.in().read()); } });"),
                row(
                        "sleeps",
                        "static final Random R = new Random(7);",
                        "par(() -> { for (int n = 0; ; n++) nap(n % 5 * 10 + R.nextInt(100)); }, () -> { for (long n = 0; ; n++) { nap(n); nap((long) (Math.random() * 50)); } });"),
                row(
                        "shared counters that do not matter",
                        "static int meals; static final AtomicLong ALL = new AtomicLong();",
                        "int[] each = new int[2]; CSProcess eater = () -> { while (true) { pause(); System.out.println(meals++ + \" \" + ALL.incrementAndGet() + \" \" + each[1]++); } }; par(eater, eater);"),
                row(
                        "a static field of one process",
                        "static int turn;",
                        "par(() -> { while (true) { turn = (turn + 1) % 3; if (turn == 0) a.out().write(0); else pause(); } }, drain(a.in()));"),
                row(
                        "JCSP's commstime",
                        "",
                        "var c = Channel.one2oneInt(); var d = Channel.one2oneInt(); par(new PrefixInt(0, c.in(), a.out()), new Delta2Int(a.in(), d.out(), b.out()), new SuccessorInt(b.in(), c.out()), drain(d.in()));"),
                row(
                        "JCSP's squares, of objects",
                        "",
                        "var c = Channel.<Object>one2one(); par(new org.jcsp.plugNplay.Squares(c.out()), new Printer(c.in()));"),
                row(
                        "a channel for each request",
                        "",
                        "par(() -> { while (true) { var reply = Channel.one2oneInt(); o.out().write(reply.out()); reply.in().read(); } }, () -> { for (int n = 0; ; n++) ((ChannelOutputInt) o.in().read()).write(n); });"),
                row(
                        "a mutable token that goes round",
                        "static class Token { int hops; }",
                        "var back = Channel.<Token>one2one(); par(() -> { var t = new Token(); while (true) { t.hops = (t.hops + 1) % 3; o.out().write(t); t = back.in().read(); if (t.hops > 2) hang(); } }, () -> { while (true) back.out().write((Token) o.in().read()); });"),
                row(
                        "an overwriting buffer and a time-out",
                        "",
                        "var c = Channel.one2oneInt(new OverWriteOldestBufferInt(2)); par(() -> { for (int n = 0; ; n++) c.out().write(n); }, () -> { var t = new CSTimer(); var alt = new Alternative(new Guard[] {c.in(), t}); while (true) { t.setAlarm(t.read() + 5); if (alt.fairSelect() == 0) c.in().read(); } });"),
                row(
                        "barriers",
                        "",
                        "var all = new Barrier(3); var ends = AltingBarrier.create(2); par(() -> { while (true) { all.sync(); ends[0].sync(); } }, () -> { while (true) { all.sync(); ends[1].sync(); } }, () -> { while (true) all.sync(); });"),
                row(
                        "an extended read",
                        "",
                        "par(() -> { for (int n = 0; ; n++) a.out().write(n); }, () -> { while (true) { b.out().write(a.in().startRead()); a.in().endRead(); } }, drain(b.in()));"),
                row(
                        "small random choices",
                        "",
                        "par(() -> { var random = new Random(); while (true) (random.nextBoolean() ? a : b).out().write(random.nextInt(3)); }, drain(a.in()), () -> { while (b.in().read() < 3) {} });"),
                row(
                        "a managed process",
                        "",
                        "new ProcessManager(drain(a.in())).start(); for (int n = 0; ; n++) a.out().write(n);"),
                row(
                        "a main with a thread",
                        "",
                        "System.out.println(Thread.currentThread()); par(() -> { while (true) a.out().write(1); }, drain(a.in()));"),
                row("a server whose client has ended", "", "par(() -> a.out().write(1), drain(a.in()), clock());"),
                row(
                        "a server that nobody calls",
                        "",
                        "par(() -> { while (true) b.out().write(a.in().read()); }, drain(b.in()), clock());"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("proved")
    void aSoundProgramIsProved(String what, String members, String main) throws IOException {
        ScheduleSearch.Report report = search(members, main);
        assertThat(report.conclusion()).as(what + report.coverage()).isInstanceOf(SearchResult.Proved.class);
    }

    @Test
    void theObjectOfAnInstanceMainIsPartOfTheState() throws IOException {
        Path source = Files.writeString(folder.resolve("Compact.java"), """
                int left = 300;
                void main() { while (left-- > 0) new org.jcsp.lang.CSTimer().sleep(1); new org.jcsp.lang.Stop().run(); }
                """);
        assertThat(EndlessPrograms.searchStates(LoadedProgram.compile(source, List.of()), OPTIONS, true)
                        .conclusion())
                .isInstanceOf(SearchResult.Found.class);
    }

    @Test
    void aLibraryThatIsNotWovenMayHideAnything() throws IOException {
        Path library = Files.writeString(
                folder.resolve("Tally.java"),
                "package lib; public class Tally { static int n; public static boolean full() { return ++n > 999_999; } }");
        Path jar = folder.resolve("lib.jar");
        Path classes = folder.resolve("classes");
        ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, "-d", "" + classes, "" + library);
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", "" + jar, "-C", "" + classes, ".");
        Path source = EndlessPrograms.write(
                folder, "", "par(() -> { while (!lib.Tally.full()) pause(); hang(); }, clock());");
        assertThat(EndlessPrograms.searchStates(LoadedProgram.compile(source, List.of(jar)), OPTIONS, true)
                        .coverage()
                        .obstacles())
                .singleElement(STRING)
                .contains("calls Tally.full at Endless.java:4");
    }
}
