package dev.fourlink.internal.rewriting;

import dev.fourlink.internal.kernel.process.ThreadCreatorKind;
import dev.fourlink.internal.resume.Twins;
import dev.fourlink.internal.weave.ClassSource;
import dev.fourlink.internal.weave.Prologues;
import dev.fourlink.internal.weave.WovenCode;
import java.lang.instrument.ClassFileTransformer;
import java.lang.ref.WeakReference;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The agent's weaving, which comes after all its other rewriting. */
public final class WeavingTransformer implements ClassFileTransformer {
    private static final ProtectionDomain OUR_JAR = WeavingTransformer.class.getProtectionDomain();

    /** One loader's scope, and the classes that were woven as they first loaded. It does not keep the loader alive. */
    private record Loaded(WeavingScope scope, Set<String> woven) {}

    private final Map<ClassLoader, Optional<Loaded>> loaders = Collections.synchronizedMap(new WeakHashMap<>());

    /** Whether this is one of the classes of JCSP's that are woven. Its name has slashes. */
    public static boolean isWovenInJcsp(String name) {
        return name.startsWith("org/jcsp/lang/")
                || name.startsWith("org/jcsp/util/")
                || name.startsWith("org/jcsp/plugNplay/");
    }

    /**
     * A class that is redefined must keep its methods, so it is woven again if it was at first, and never otherwise.
     */
    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] code) {
        if (loader == null || name == null || module.isNamed() || (domain == OUR_JAR && redefined == null)) {
            return null;
        }
        Loaded loaded = loaded(loader).orElse(null);
        if (loaded == null) {
            return null;
        }
        if (redefined != null) {
            byte[] again = loaded.woven.contains(name) ? loaded.scope.weave(name, code) : code;
            return ClassRenamer.mentions(again, Twins.MARK) ? Prologues.divertTwins(again) : null;
        }
        if (loader instanceof ThreadCreatorKind.WatchingLoader
                || (name.startsWith("org/jcsp/") && !isWovenInJcsp(name))) {
            return null;
        }
        CodeSource source = domain == null ? null : domain.getCodeSource();
        byte[] woven =
                loaded.scope.weaveIfInScope(name, source == null ? "" : String.valueOf(source.getLocation()), code);
        if (woven != code || ClassRenamer.mentions(code, Twins.MARK)) {
            WovenCode.note(loader, name.replace('/', '.'), woven);
        }
        if (woven == code) {
            return null;
        }
        loaded.woven.add(name);
        return woven;
    }

    private Optional<Loaded> loaded(ClassLoader loader) {
        Optional<Loaded> known = loaders.get(loader);
        if (known != null) {
            return known;
        }
        var weak = new WeakReference<>(loader);
        ClassSource classes = ClassSource.of(weak::get);
        Optional<Loaded> made = ProgramTransformer.seesUs(loader)
                ? Optional.of(new Loaded(new WeavingScope(classes), ConcurrentHashMap.newKeySet()))
                : Optional.empty();
        return Objects.requireNonNullElse(loaders.putIfAbsent(loader, made), made);
    }
}
