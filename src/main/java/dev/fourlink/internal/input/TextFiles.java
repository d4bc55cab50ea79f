package dev.fourlink.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The one place where a user's file becomes text. */
public final class TextFiles {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final char REPLACEMENT = 0xfffd;

    private TextFiles() {}

    /** Reads UTF-8, or UTF-16 with a byte-order mark, or failing those Windows-1252. */
    public static String read(Path file) {
        String text = Bundle.fetch(file, String.class, () -> decode(file, bytes(file)));

        Fingerprint.noteFile(text);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file + ": is not text, or is UTF-16 with no byte-order mark; save it as UTF-8");
        }
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    /** Why a file operation failed, in a user's words. */
    public static String reason(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            default -> String.valueOf(failure.getMessage());
        };
    }

    /** The file's name without its folder and extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + reason(e), e);
        }
    }

    private static String decode(Path file, byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0xfeff || mark == 0xfffe) {
            return new String(bytes, UTF_16);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            String lenient = new String(bytes, UTF_8);
            if (lenient.chars().anyMatch(letter -> letter > 127 && letter != REPLACEMENT)) {
                long line = lenient.substring(0, lenient.indexOf(REPLACEMENT) + 1)
                        .lines()
                        .count();
                throw new BadInputException(
                        file + ":" + line + ": is partly UTF-8 and partly not; save it as UTF-8", e);
            }
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
