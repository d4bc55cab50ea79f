package dev.fourlink.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one place where a user's file becomes text. */
public final class TextFiles {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private static final char REPLACEMENT = 0xfffd;
    private static final int MOST_BYTES = 128 << 20;

    /** No Western language has these, but Cyrillic, Greek or Asian text does when it is read as Windows-1252. */
    private static final Pattern NOT_WESTERN = Pattern.compile("\\x{fffd}|(\\P{ASCII})(?!\\1)\\P{ASCII}{3}");

    private static final Pattern XML_ENCODING = Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([^\"']*)");
    private static final int LONGEST_XML_DECLARATION = 200;

    private TextFiles() {}

    /**
     * Reads UTF-8, or UTF-16 with a byte-order mark, or failing those Windows-1252. XML is read in the encoding that it
     * declares.
     */
    public static String read(Path file) {
        FileConflicts.read(file);
        String text = InputFileBundle.fetch(file, String.class, () -> decode(file, bytes(file)));

        InputFingerprint.noteFile(text);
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

    /** The number of the line that this position is on. */
    static int lineOf(String text, int position) {
        return (int) text.substring(0, position + 1).lines().count();
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            boolean large = Files.size(file) > MOST_BYTES; // a pipe has no size, so it is read to find out
            byte[] bytes = large ? new byte[0] : in.readNBytes(MOST_BYTES + 1);
            if (large || bytes.length > MOST_BYTES) {
                throw new BadInputException(file + ": is too large; the limit is " + (MOST_BYTES >> 20) + " MiB");
            }
            return bytes;
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + reason(e), e);
        }
    }

    private static String decode(Path file, byte[] bytes, String encoding) {
        try {
            return Charset.forName(encoding)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ":1: " + Names.unknown("encoding", encoding) + "; save it as UTF-8", e);
        } catch (CharacterCodingException e) {
            throw new BadInputException(
                    file + ":1: is not in the encoding that it declares, " + Excerpts.quoted(encoding), e);
        }
    }

    private static String decode(Path file, byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0xfeff || mark == 0xfffe) {
            return new String(bytes, UTF_16);
        }
        Matcher declared =
                XML_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, LONGEST_XML_DECLARATION), ISO_8859_1));
        if (declared.lookingAt() && !Names.fold(declared.group(1)).startsWith("utf")) {
            return decode(file, bytes, declared.group(1));
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            String lenient = new String(bytes, UTF_8);
            if (lenient.chars().anyMatch(letter -> letter > 127 && letter != REPLACEMENT)) {
                throw new BadInputException(
                        file + ":" + lineOf(lenient, lenient.indexOf(REPLACEMENT))
                                + ": is partly UTF-8 and partly not, or is in an Asian code page; save it as UTF-8",
                        e);
            }
            String western = new String(bytes, Charset.forName("windows-1252"));
            Matcher foreign = NOT_WESTERN.matcher(western);
            if (foreign.find()) {
                throw new BadInputException(
                        file + ":" + lineOf(western, foreign.start())
                                + ": is neither UTF-8 nor Windows-1252, and its code page cannot be told; save it as UTF-8",
                        e);
            }
            return western;
        }
    }
}
