package dev.fourlink.grid;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.InputFileBundle;
import dev.fourlink.internal.input.Names;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of {@code --grid}. */
final class GridNames {
    private static final Pattern SHAPE = Pattern.compile("([a-z-]+):(\\d{1,9})(?:([x:])(\\d{1,9}))?");
    private static final List<String> FORMS = List.of(
            "single",
            "line:N",
            "ring:N",
            "mesh:RxC",
            "torus:RxC",
            "tree:N",
            "ternary-tree:N",
            "hypercube:D",
            "ccc:D",
            "debruijn:D",
            "chordal:N:K",
            "butterfly:D",
            "switch:N");

    private GridNames() {}

    static Grid parse(String text) {
        if (Names.fold(text).equals("single")) {
            return Grid.single();
        }
        Matcher shape = SHAPE.matcher(Names.fold(text));
        if (!shape.matches()) {
            if (InputFileBundle.meansAFile(text)) {
                return Grid.read(Path.of(text));
            }
            throw unknown(text);
        }
        int n = Integer.parseInt(shape.group(2));
        if (shape.group(3) != null) {
            int second = Integer.parseInt(shape.group(4));
            return switch (shape.group(1) + shape.group(3)) {
                case "meshx" -> Grid.mesh(n, second);
                case "torusx" -> Grid.torus(n, second);
                case "chordal:" -> Grid.chordalRing(n, second);
                default -> throw unknown(text);
            };
        }
        return switch (shape.group(1)) {
            case "line" -> Grid.line(n);
            case "ring" -> Grid.ring(n);
            case "tree" -> Grid.tree(n);
            case "hypercube" -> Grid.hypercube(n);
            case "ternary-tree" -> Grid.ternaryTree(n);
            case "ccc" -> Grid.cubeConnectedCycles(n);
            case "debruijn" -> Grid.deBruijn(n);
            case "butterfly" -> Grid.butterfly(n);
            case "switch" -> Grid.crossbar(n);
            default -> throw unknown(text);
        };
    }

    private static BadInputException unknown(String text) {
        return new BadInputException(Names.unknown("grid", text, FORMS) + ", or the path of a wiring file");
    }
}
