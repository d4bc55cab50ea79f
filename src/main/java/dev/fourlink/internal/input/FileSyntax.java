package dev.fourlink.internal.input;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** What a file is written in. One parser reads both, so its complaints are put into the words of the right one. */
enum FileSyntax {
    YAML,
    JSON;

    private static final int MOST_LETTERS_OF_A_PROBLEM = 120;
    private static final Pattern OPENS_AS_YAML = Pattern.compile("\\s*+(#|---|\\w++:)");
    private static final Pattern OPENS_AS_JSON = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*+\"");

    /** The text decides. The file's name counts only where the text is plainly neither. */
    static FileSyntax of(Path file, String text) {
        boolean json = Names.fold(file.toString()).endsWith(".json")
                ? !OPENS_AS_YAML.matcher(text).lookingAt()
                : OPENS_AS_JSON.matcher(text).lookingAt();
        return json ? JSON : YAML;
    }

    String refusal(MarkedYamlEngineException e) {
        if (e.getProblem().contains("(TAB)")) {
            return refusal("a tab is used for indentation; use spaces");
        }
        return refusal(inOwnWords(e.getProblem()))
                + e.getProblemMark()
                        .map(mark -> ", at column " + (mark.getColumn() + 1))
                        .orElse("")
                + e.getContextMark()
                        .filter(_ -> e.getContext() != null)
                        .map(mark -> " (" + inOwnWords(e.getContext()) + " that begins on line " + (mark.getLine() + 1)
                                + ")")
                        .orElse("");
    }

    String refusal(String problem) {
        return "not valid " + this + ": " + Excerpts.of(problem, MOST_LETTERS_OF_A_PROBLEM);
    }

    private String inOwnWords(String parsers) {
        String words = parsers.replaceAll("'?<stream end>'?", "the end of the text");
        return this == YAML
                ? words
                : words.replace("a flow mapping", "an object")
                        .replace("a flow sequence", "an array")
                        .replaceAll("a (double-)?quoted scalar", "a string")
                        .replaceAll("'?<scalar>'?|a (flow|block) node|the node content", "a value")
                        .replace("'<document start>'", "the end of the text");
    }
}
