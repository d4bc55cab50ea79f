package dev.fourlink.bench;

import dev.fourlink.csp.Network;
import dev.fourlink.machine.Machine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.function.DoubleSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Computation inside one process, which never waits, for each of its operations. */
@OperationsPerInvocation(ComputationBenchmark.OPERATIONS)
public class ComputationBenchmark {
    static final int OPERATIONS = 1 << 24;

    private static double sink;

    private interface Expression {
        double at(double x);
    }

    private record Constant(double value) implements Expression {
        @Override
        public double at(double x) {
            return value;
        }
    }

    private record Variable() implements Expression {
        @Override
        public double at(double x) {
            return x;
        }
    }

    private record Sum(Expression left, Expression right) implements Expression {
        @Override
        public double at(double x) {
            return left.at(x) + right.at(x);
        }
    }

    private record Product(Expression left, Expression right) implements Expression {
        @Override
        public double at(double x) {
            return left.at(x) * right.at(x);
        }
    }

    private record Point(double x, double y) {
        Point plus(Point other) {
            return new Point(x + other.x(), y + other.y());
        }
    }

    @Benchmark
    public void arithmetic() {
        inProcess(() -> {
            int side = 256;
            var a = new double[side][side];
            var product = new double[side][side];
            for (int row = 0; row < side; row++) {
                Arrays.fill(a[row], row);
            }
            for (int row = 0; row < side; row++) {
                for (int column = 0; column < side; column++) {
                    for (int k = 0; k < side; k++) {
                        product[row][column] += a[row][k] * a[k][column];
                    }
                }
            }
            return product[side - 1][1] + fibonacci(30);
        });
    }

    @Benchmark
    public void collections() {
        inProcess(() -> {
            var points = new ArrayList<Point>();
            var counts = new HashMap<Integer, Integer>();
            for (int i = 0; i < 1024; i++) {
                points.add(new Point(i, -i));
            }
            var total = new Point(0, 0);
            for (int round = 0; round < OPERATIONS / 1024; round++) {
                for (Point point : points) {
                    total = total.plus(point);
                }
                counts.merge(round % 100, 1, Integer::sum);
            }
            return total.x() + counts.size();
        });
    }

    @Benchmark
    public void interfaceCalls() {
        inProcess(() -> {
            Expression tree = tree(7, 1);
            double total = 0;
            for (int i = 0; i < OPERATIONS / 256; i++) {
                total += tree.at(i);
            }
            return total;
        });
    }

    private static Expression tree(int depth, int label) {
        if (depth == 0) {
            return label % 2 == 0 ? new Constant(1.0 / label) : new Variable();
        }
        Expression left = tree(depth - 1, 2 * label);
        Expression right = tree(depth - 1, 2 * label + 1);
        return label % 3 == 0 ? new Product(left, right) : new Sum(left, right);
    }

    private static int fibonacci(int n) {
        return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    private static void inProcess(DoubleSupplier work) {
        var net = new Network("computation");
        net.process("p", _ -> () -> sink += work.getAsDouble());
        Machine.live().run(net);
    }
}
