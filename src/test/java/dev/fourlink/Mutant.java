package dev.fourlink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fourlink.internal.resume.Twins;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.MethodModel;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * The simulators, with one piece of their source changed. A test runs against one to show that it would notice the
 * change, so the product needs no switch for that.
 */
public final class Mutant extends ClassLoader {
    private static final Path SOURCES = Path.of("src/main/java/dev/fourlink/internal");

    /** The packages that are loaded anew, with their tests. */
    private static final List<String> RELOADED =
            List.of("dev.fourlink.internal.engine.", "dev.fourlink.internal.protocol.", "dev.fourlink.simulation.");

    private final Path folder;

    /** Compiles the file, with {@code mutated} in place of {@code original}, into an empty folder. */
    public Mutant(Path folder, String file, String original, String mutated) throws IOException {
        super(Mutant.class.getClassLoader());
        this.folder = folder;
        Path source = SOURCES.resolve(file);
        String text = Files.readString(source);
        assertThat(text).containsOnlyOnce(original);
        Path changed = Files.writeString(folder.resolve(source.getFileName()), text.replace(original, mutated));
        var errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-d", folder.toString(), changed.toString());
        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }

    /** Calls a test's static method, as that is with the changed source. It throws what the method does. */
    public Object call(Class<?> test, String method, String... arguments) throws Throwable {
        Method found = Arrays.stream(loadClass(test.getName()).getDeclaredMethods())
                .filter(declared -> declared.getName().equals(method) && !declared.isSynthetic())
                .findFirst()
                .orElseThrow();
        found.setAccessible(true);
        try {
            return found.invoke(null, (Object[]) arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (RELOADED.stream().noneMatch(name::startsWith)) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        String file = name.replace('.', '/') + ".class";
        Path changed = folder.resolve(file);
        try (InputStream in = Files.exists(changed) ? Files.newInputStream(changed) : getResourceAsStream(file)) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = unmarked(in.readAllBytes());
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    /** The changed class has no twins for the others to call, so none of them counts as woven. */
    private static byte[] unmarked(byte[] code) {
        return ClassFile.of()
                .transformClass(
                        ClassFile.of().parse(code),
                        ClassTransform.dropping(member -> member instanceof MethodModel method
                                && method.methodName().equalsString(Twins.OWN_MARK)));
    }
}
