package dev.fourlink.internal.rewriting;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.lang.classfile.constantpool.PoolEntry;
import java.nio.ByteBuffer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Renames classes throughout a class file. Every name, descriptor and signature is a text in the constant pool, so
 * nothing else changes. The JDK's ClassFile API has no way to change such a text.
 */
public final class ClassRenamer {
    private static final int POOL_COUNT_AT = 8;

    private ClassRenamer() {}

    /** Whether any of its texts has this in it. */
    public static boolean mentions(byte[] code, String part) {
        return new String(code, ISO_8859_1).contains(part);
    }

    /** Gives the function each name that has this prefix. Returns the same array if none changes. */
    static byte[] rename(byte[] code, String prefix, UnaryOperator<String> renaming) {
        if (!mentions(code, prefix)) {
            return code;
        }
        Pattern names = Pattern.compile("(?<=^|L)" + prefix + "[\\w/$]+(?=[;<]|$)");
        var renamed = new ByteArrayOutputStream(code.length);
        ByteBuffer in = ByteBuffer.wrap(code).position(POOL_COUNT_AT);
        int copied = 0;
        for (int left = in.getChar() - 1; left > 0; left--) {
            int tag = in.get();
            int start = in.position();
            int size = tag == PoolEntry.TAG_UTF8 ? Character.BYTES + in.getChar(start) : sizeOf(tag);
            in.position(start + size);
            left -= tag == PoolEntry.TAG_LONG || tag == PoolEntry.TAG_DOUBLE ? 1 : 0;
            if (tag == PoolEntry.TAG_UTF8) {
                String text = new String(code, start + Character.BYTES, size - Character.BYTES, ISO_8859_1);
                String changed =
                        names.matcher(text).replaceAll(name -> Matcher.quoteReplacement(renaming.apply(name.group())));
                if (!changed.equals(text)) {
                    renamed.write(code, copied, start - copied);
                    renamed.writeBytes(ByteBuffer.allocate(Character.BYTES)
                            .putChar((char) changed.length())
                            .array());
                    renamed.writeBytes(changed.getBytes(ISO_8859_1));
                    copied = start + size;
                }
            }
        }
        renamed.write(code, copied, code.length - copied);
        return copied == 0 ? code : renamed.toByteArray();
    }

    private static int sizeOf(int tag) {
        return switch (tag) {
            case PoolEntry.TAG_CLASS,
                    PoolEntry.TAG_STRING,
                    PoolEntry.TAG_METHOD_TYPE,
                    PoolEntry.TAG_MODULE,
                    PoolEntry.TAG_PACKAGE -> 2;
            case PoolEntry.TAG_METHOD_HANDLE -> 3;
            case PoolEntry.TAG_LONG, PoolEntry.TAG_DOUBLE -> 8;
            default -> 4;
        };
    }
}
