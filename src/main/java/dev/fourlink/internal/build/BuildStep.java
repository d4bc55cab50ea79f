package dev.fourlink.internal.build;

import static java.lang.constant.ConstantDescs.CD_Class;
import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_boolean;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.loading.WovenMain;
import dev.fourlink.internal.resume.Twins;
import dev.fourlink.internal.rewriting.ClassRenamer;
import dev.fourlink.internal.rewriting.JcspPackages;
import dev.fourlink.internal.rewriting.ProgramRewriter;
import dev.fourlink.internal.rewriting.WeavingScope;
import dev.fourlink.internal.weave.ClassSource;
import dev.fourlink.internal.weave.Prologues;
import dev.fourlink.internal.weave.Weaver;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.zip.ZipException;

/** Weaves a program's classes ahead of time, so that it needs neither the launcher nor the agent. */
public final class BuildStep {
    private static final ClassDesc WOVEN_MAIN = ClassDesc.of(WovenMain.class.getName());
    private static final List<String> RUNNERS = List.of("machine", "check", "mapping", "simulation", "study");

    private BuildStep() {}

    /**
     * Each is a folder or a jar, and they may be the same. The loader has the libraries that the classes use. Returns
     * what to tell the user.
     */
    public static List<String> weave(Path input, Path output, ClassLoader libraries) {
        SequencedMap<String, byte[]> files = read(input);
        Map<String, byte[]> originals = Map.copyOf(files);
        List<String> own = files.keySet().stream()
                .filter(file -> file.endsWith(ClassArchive.CLASS)
                        && !file.matches("(org/)?jcsp/.*|dev/fourlink/internal/.*|.*-info\\.class"))
                .filter(file ->
                        !file.startsWith("dev/fourlink/") || !originals.containsKey("dev/fourlink/csp/Network.class"))
                .toList();
        if (own.isEmpty()) {
            throw new BadInputException(
                    input + ": has no classes to weave; give the folder of compiled classes, or a jar");
        }
        ClassSource source = ClassArchive.source(originals, libraries);
        boolean allPlain = own.stream().map(originals::get).noneMatch(BuildStep::startsRuns);
        var leftAlone = new ArrayList<String>();
        var mains = new ArrayList<String>();
        for (String file : own) {
            String name = ClassArchive.className(file);
            byte[] code = Objects.requireNonNull(originals.get(file));
            try {
                if (!ClassRenamer.mentions(code, Twins.MARK)) {
                    boolean plain = allPlain || (ClassRenamer.mentions(code, "jcsp/") && !startsRuns(code));
                    code = ProgramRewriter.rewrite(
                            JcspPackages.relocate(
                                    code,
                                    other -> originals.containsKey(other + ClassArchive.CLASS)
                                            || libraries.getResource(other + ClassArchive.CLASS) != null),
                            ProgramRewriter.Mode.BUILD_STEP);
                    code = WeavingScope.canGain(name, code) ? Weaver.weave(code, source) : code;
                    code = plain ? withMainOnKernel(code) : code;
                }
            } catch (IllegalArgumentException e) {
                throw new BadInputException(
                        input + ": " + file + " is not a class file that can be read: " + e.getMessage(), e);
            }
            files.put(file, code);
            if (!ClassRenamer.mentions(code, Twins.OWN_MARK)) {
                leftAlone.add(name.replace('/', '.'));
            }
            if (ClassRenamer.mentions(code, WOVEN_MAIN.displayName())) {
                mains.add(name.replace('/', '.'));
            }
        }
        try {
            files.putAll(WovenJcsp.classes());
            ClassArchive.write(files, output);
        } catch (IOException e) {
            throw new BadInputException(output + ": " + TextFiles.reason(e), e);
        }
        var summary = new ArrayList<>(List.of("Woven: " + (own.size() - leftAlone.size()) + " of " + own.size()
                + " classes, and a copy of JCSP, in " + output));
        mains.forEach(name -> summary.add("Starts on the kernel: " + name + ".main"));
        leftAlone.forEach(name -> summary.add("Not woven: " + name));
        return summary;
    }

    private static SequencedMap<String, byte[]> read(Path input) {
        try {
            SequencedMap<String, byte[]> files = ClassArchive.read(input);
            if (files.keySet().stream().anyMatch(file -> file.matches("META-INF/[^/]+\\.SF"))) {
                throw new BadInputException(
                        input + ": is signed, and weaving would break the signature; weave it before it is signed");
            }
            return files;
        } catch (ZipException e) {
            throw new BadInputException(input + ": is neither a folder of classes nor a jar", e);
        } catch (IOException e) {
            throw new BadInputException(input + ": " + TextFiles.reason(e), e);
        }
    }

    private static boolean startsRuns(byte[] code) {
        return RUNNERS.stream().anyMatch(name -> ClassRenamer.mentions(code, "dev/fourlink/" + name + "/"));
    }

    private static byte[] withMainOnKernel(byte[] code) {
        ClassModel model = ClassFile.of().parse(code);
        if (model.majorVersion() < ClassFile.JAVA_8_VERSION
                || model.methods().stream().noneMatch(BuildStep::isMain)
                || ClassRenamer.mentions(code, WOVEN_MAIN.displayName())) {
            return code;
        }
        return Prologues.add(code, BuildStep::isMain, (main, out, onward) -> {
            out.ldc(model.thisClass());
            var _ = main.flags().has(AccessFlag.STATIC) ? out.aconst_null() : out.aload(0);
            var _ = main.methodTypeSymbol().parameterCount() == 0 ? out.aconst_null() : out.aload(out.parameterSlot(0));
            out.invokestatic(
                            WOVEN_MAIN,
                            "runsOnKernel",
                            MethodTypeDesc.of(CD_boolean, CD_Class, CD_Object, CD_String.arrayType()))
                    .ifeq(onward)
                    .return_();
        });
    }

    private static boolean isMain(MethodModel method) {
        return method.methodName().equalsString("main")
                && !method.flags().has(AccessFlag.PRIVATE)
                && !method.flags().has(AccessFlag.SYNCHRONIZED) // the JVM's thread would keep its monitor
                && (method.methodType().equalsString("([Ljava/lang/String;)V")
                        || method.methodType().equalsString("()V"));
    }
}
