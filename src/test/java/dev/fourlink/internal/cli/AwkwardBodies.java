package dev.fourlink.internal.cli;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Writes a plain JCSP program whose processes wait in the places that are hardest to weave. Each is fed and drained by
 * its own partners.
 */
final class AwkwardBodies {
    private static final int BODIES = 6;

    /** Each {@code #} is another expression. All are ints. */
    private static final List<String> EXPRESSIONS = List.of(
            "(# + # * 3)",
            "(int) (wide * 31 + # + (long) # * real)",
            "new Box(#, new Box(#, null)).sum()",
            "new Box((# & 1) == 0 ? # : 7, null).sum()",
            "new int[] {#, 5, #}[# & 1]",
            "(cells[# & 3] += #)",
            "(\"\" + # + real + #).hashCode()",
            "recurse(# & 3)",
            "shapes[# & 3].area(#)",
            "((IntSupplier) in::read).getAsInt()",
            "((IntUnaryOperator) this::recurse).applyAsInt(# & 1)",
            "later(#).getAsInt()",
            "(switch (# & 3) { case 0 -> #; case 1 -> { out.write(n); yield #; } default -> -1; })",
            "mixed(wide, #, 1.5f, null, (char) #, real)",
            "(field += #)",
            "(# > 0 && # > 0 ? 1 : 0)");

    /** Each {@code @} is another statement, and each {@code $} a fresh name. */
    private static final List<String> STATEMENTS = List.of(
            "n ^= #;",
            "wide += #; real = real / 2 + (# & 7);",
            "out.write(#);",
            "for (int $ = 0; $ < 2; $++) { @ n += $; }",
            "for (String $ : List.of(\"a\", \"bc\")) { @ n += $.length(); }",
            "if ((# & 1) == 0) { @ } else { @ }",
            "try { @ fail(#); @ } catch (IllegalStateException $) { @ n += $.getMessage().length(); } finally { @ }",
            "try (var $ = new Closing()) { @ }",
            "$: do { try { if ((# & 1) == 0) break $; @ } finally { @ } } while (false);",
            "{ Object $ = null; @ if ($ != null) n++; }",
            "{ long $ = wide++; @ n += (int) $; }",
            "n += new Alternative(new Guard[] {in}).select(); timer.sleep(# & 1);",
            "new Parallel(new CSProcess[] {() -> out.write(field), () -> cells[0] = in.read()}).run();");

    private static final String PROGRAM = """
            import java.util.*; import java.util.function.*; import org.jcsp.lang.*;
            public class Awkward {
                final AltingChannelInputInt in; final ChannelOutputInt out; final CSTimer timer = new CSTimer();
                final int[] cells = new int[4]; int field;
                final Shape[] shapes = {new Plain(), new Derived(), x -> x + 1, new Shape() { public int area(int x) { return in.read() - x; } }};
                Awkward(AltingChannelInputInt in, ChannelOutputInt out) { this.in = in; this.out = out; }
                record Box(int value, Box next) { int sum() { return value + (next == null ? 0 : next.sum()); } }
                interface Shape { int area(int x); default int twice(int x) { return area(x) + area(1); } }
                class Plain implements Shape { public int area(int x) { out.write(x); return x ^ in.read(); } }
                class Derived extends Plain { public int area(int x) { return super.area(x) + shapes[0].twice(x); } }
                class Closing implements AutoCloseable { public void close() { out.write(in.read()); } }
                int recurse(int depth) { return depth == 0 ? in.read() : depth * in.read() + recurse(depth - 1); }
                IntSupplier later(int x) { long y = x * 7L; return () -> (int) (y + in.read()); }
                static int mixed(long a, int b, float c, String d, char e, double f) { return (int) (a + b + c + e + f); }
                void fail(int x) { if ((x & 1) == 0) throw new IllegalStateException("at " + in.read()); }
                %s
                public static void main(String[] arguments) { %s }
                static void run(Function<Awkward, CSProcess> body) {
                    One2OneChannelInt feed = Channel.one2oneInt(0), drain = Channel.one2oneInt(0);
                    var text = new StringBuilder();
                    new Parallel(new CSProcess[] {
                        () -> { try { for (int i = 1; ; i++) feed.out().write(i * 40503 >> 3); } catch (PoisonException e) { } },
                        () -> { body.apply(new Awkward(feed.in(), drain.out())).run(); drain.out().write(0); feed.in().poison(1); drain.out().poison(1); },
                        () -> { try { while (true) text.append(drain.in().read()).append(' '); } catch (PoisonException e) { } }}).run();
                    System.out.println(text);
                }
            }
            """;

    private final Random random;
    private int names;

    private AwkwardBodies(long seed) {
        random = new Random(seed);
    }

    static String program(long seed) {
        var writer = new AwkwardBodies(seed);
        var methods = new StringBuilder();
        var calls = new StringBuilder();
        for (int body = 0; body < BODIES; body++) {
            methods.append(
                    "void body%d() { int n = 1; long wide = 1L << 40; double real = 0.5; %s out.write(n + (int) (wide + real)); }%n"
                            .formatted(body, writer.statement(1) + writer.statement(1)));
            calls.append("run(self -> self::body%d);".formatted(body));
        }
        return PROGRAM.formatted(methods, calls);
    }

    private String statement(int depth) {
        String form = STATEMENTS
                .get(random.nextInt(depth == 0 ? 3 : STATEMENTS.size()))
                .replace("$", "v" + names++);
        return fill(fill(form, "#", () -> expression(depth)), "@", () -> statement(depth - 1));
    }

    private String expression(int depth) {
        return depth < 0
                ? (random.nextInt(4) == 0 ? "n" : "in.read()")
                : fill(
                        EXPRESSIONS.get(random.nextInt(EXPRESSIONS.size())),
                        "#",
                        () -> expression(depth - 1 - random.nextInt(2)));
    }

    private static String fill(String form, String hole, Supplier<String> filling) {
        return Pattern.compile(hole).matcher(form).replaceAll(_ -> filling.get());
    }
}
