package dev.fourlink.internal.tasks;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Excerpts;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tokens of a file in Graphviz's language, less its comments. */
final class DotTokens {
    /** A keyword is a {@code WORD}, and never a {@code STRING}. */
    enum Kind {
        WORD,
        STRING,
        MARK,
        END
    }

    record Token(Kind kind, String text, int line) {
        boolean is(String markOrKeyword) {
            return kind != Kind.STRING && text.equalsIgnoreCase(markOrKeyword);
        }

        @Override
        public String toString() {
            return kind == Kind.END ? "the end of the file" : Excerpts.quoted(text);
        }
    }

    private static final Pattern SKIPPED = Pattern.compile("[\\s\\u00a0]|//.*|(?m:^)#.*");
    private static final Pattern MARK = Pattern.compile("--|->|[{}\\[\\];,=:+]");
    private static final Pattern WORD = Pattern.compile(
            "-?(\\.\\d+|\\d+(\\.\\d*)?)([eE][-+]?\\d+)?|[A-Za-z_\\P{ASCII}][\\w\\P{ASCII}&&[^\\u00a0]]*");

    private final Path file;
    private final String text;
    private final Matcher matcher;
    private int at;
    private int line = 1;
    private Token ahead;

    DotTokens(Path file, String text) {
        this.file = file;
        this.text = text.replace("\r\n", "\n").replace('\r', '\n');
        matcher = SKIPPED.matcher(this.text).useAnchoringBounds(false).useTransparentBounds(true);
        ahead = scan();
    }

    Token peek() {
        return ahead;
    }

    Token take() {
        Token taken = ahead;
        ahead = scan();
        return taken;
    }

    /** Takes the next token if it is this one. */
    boolean skip(String markOrKeyword) {
        boolean found = ahead.is(markOrKeyword);
        if (found) {
            take();
        }
        return found;
    }

    BadInputException error(int on, String problem) {
        return new BadInputException(file + ":" + on + ": " + problem);
    }

    private Token scan() {
        while (matches(SKIPPED) || text.startsWith("/*", at)) {
            boolean block = text.startsWith("/*", at);
            int end = block ? text.indexOf("*/", at + 2) : matcher.end();
            if (end < 0) {
                throw error(line, "this comment is never closed");
            }
            moveTo(block ? end + 2 : end);
        }
        if (at == text.length()) {
            return new Token(Kind.END, "", line);
        }
        if (text.charAt(at) == '"' || text.charAt(at) == '<') {
            return text.charAt(at) == '"' ? quoted() : html();
        }
        Kind kind = matches(MARK) ? Kind.MARK : Kind.WORD;
        if (kind == Kind.WORD && !matches(WORD)) {
            throw error(
                    line,
                    Excerpts.quoted(text.substring(at, at + 1))
                            + " cannot stand here; put a name that has it in double quotes");
        }
        var token = new Token(kind, matcher.group(), line);
        moveTo(matcher.end());
        return token;
    }

    /** A backslash hides a quote or a line's end, and otherwise stays. */
    private Token quoted() {
        var content = new StringBuilder();
        for (int end = at + 1; end < text.length(); end++) {
            char letter = text.charAt(end);
            if (letter == '"') {
                return string(content.toString(), end + 1);
            }
            if (letter == '\\' && end + 1 < text.length()) {
                char next = text.charAt(++end);
                content.append(next == '"' ? "\"" : next == '\n' ? "" : "\\" + next);
            } else {
                content.append(letter);
            }
        }
        throw error(line, "this double quote is never closed");
    }

    private Token html() {
        for (int end = at, depth = 0; end < text.length(); end++) {
            depth += text.charAt(end) == '<' ? 1 : text.charAt(end) == '>' ? -1 : 0;
            if (depth == 0) {
                return string(text.substring(at + 1, end), end + 1);
            }
        }
        throw error(line, "this '<' is never closed");
    }

    private Token string(String content, int end) {
        var token = new Token(Kind.STRING, content, line);
        moveTo(end);
        return token;
    }

    private boolean matches(Pattern pattern) {
        return matcher.usePattern(pattern).region(at, text.length()).lookingAt();
    }

    private void moveTo(int end) {
        for (; at < end; at++) {
            line += text.charAt(at) == '\n' ? 1 : 0;
        }
    }
}
