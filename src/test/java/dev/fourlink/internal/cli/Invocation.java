package dev.fourlink.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What one command printed, and its exit status. */
record Invocation(int status, String out, String err) {
    /** Runs the command in this JVM. */
    static Invocation of(Object... arguments) {
        var out = new ByteArrayOutputStream();
        var err = new StringWriter();
        PrintStream original = System.out;
        System.setOut(new PrintStream(out, true, UTF_8));
        try {
            int status = Main.execute(
                    new PrintWriter(out, false, UTF_8),
                    new PrintWriter(err),
                    Stream.of(arguments).map(Object::toString).toArray(String[]::new));
            return new Invocation(status, out.toString(UTF_8), err.toString());
        } finally {
            System.setOut(original);
        }
    }

    JsonObject json() {
        return JsonParser.parseString(out).getAsJsonObject();
    }

    /** The same, with the words of a line; {@code @name} is that file in the folder. */
    static Invocation in(Path folder, String line) {
        return of(words(folder, line));
    }

    static Object[] words(Path folder, String line) {
        return Stream.of(line.split(" "))
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                .toArray();
    }

    /** The JSON value at these keys. */
    JsonElement at(String... keys) {
        JsonElement value = json();
        for (String key : keys) {
            value = value.getAsJsonObject().get(key);
        }
        return value;
    }
}
