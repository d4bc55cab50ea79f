package dev.fourlink.internal.kernel.deadlock;

import dev.fourlink.internal.kernel.channel.Barrier;
import dev.fourlink.internal.kernel.channel.Channel;
import dev.fourlink.internal.kernel.channel.ChannelBuffer;
import dev.fourlink.internal.kernel.channel.ChannelEnd;
import dev.fourlink.internal.kernel.channel.Lease;
import dev.fourlink.internal.kernel.process.Holdings;
import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.kernel.process.ReflectiveBody;
import dev.fourlink.internal.reflect.JdkInternals;
import dev.fourlink.internal.resume.SavedFrame;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows references from a program's objects, to find the channels, barriers and processes that they lead to. */
final class ReachableObjects {
    /** The walk has met more objects than it may. */
    static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooLarge() {
            super(null, null, false, false);
        }
    }

    /** The kernel's own machinery, and descriptions, through which a program can get no end. */
    private static final Pattern MACHINERY = Pattern.compile("dev\\.fourlink\\.(csp\\.(Io|Network|Chan|IntChan)"
            + "|internal\\.(kernel\\.(process\\.(Run|ParJoin|Holdings|CostModel.*)|channel\\.(AltSelection|JcspAltAdapter))"
            + "|(live|virtual|explore)\\..*))");

    private static final List<Class<?>> ENDS_OF_THE_WALK =
            List.of(String.class, Number.class, Class.class, ClassLoader.class, Module.class, PrintStream.class);

    /** The fields that could lead anywhere. */
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            boolean leadsNowhere = MACHINERY.matcher(type.getName()).matches()
                    || ENDS_OF_THE_WALK.stream()
                            .anyMatch(end -> end.isAssignableFrom(type)
                                    && (type.getModule().isNamed() || end == ClassLoader.class));
            return Stream.<Class<?>>iterate(type, owner -> owner != null && !leadsNowhere, Class::getSuperclass)
                    .flatMap(owner -> JdkInternals.fields(owner).stream())
                    .filter(field -> !Modifier.isStatic(field.getModifiers())
                            && !field.getType().isPrimitive())
                    .toList();
        }
    };

    /** The channels, barriers, processes and threads that have been found. */
    final Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The loaders of the program's classes that have been met. */
    final Set<ClassLoader> loaders = new HashSet<>();

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final int most;

    ReachableObjects(int most) {
        this.most = most;
    }

    int size() {
        return seen.size();
    }

    /** The process must be {@linkplain Proc#isBetweenTurns between turns}. */
    void addProcess(Proc process) {
        add(process.body(), true);
        add(process.item, true);
        Holdings holdings = process.holdingsIfAny();
        if (holdings != null) {
            holdings.of(process).forEach(holding -> add(holding, true)); // its end may release a partner
        }
        process.cause.dependencies().forEach(target -> add(target, true));
        for (SavedFrame frame : process.savedFrames()) {
            frame.objects().forEach(object -> add(object, true));
        }
    }

    /** Unless {@code intoMain}, it leaves out the object that a {@code main} runs on. */
    void add(@Nullable Object root, boolean intoMain) {
        var pending = new ArrayList<@Nullable Object>();
        pending.add(root);
        while (!pending.isEmpty()) {
            Object object = pending.removeLast();
            if (object != null && (intoMain || !(object instanceof ReflectiveBody)) && seen.add(object)) {
                if (seen.size() > most) {
                    throw new TooLarge();
                }
                addParts(object, pending);
            }
        }
    }

    private void addParts(Object object, List<@Nullable Object> parts) {
        switch (object) {
            case Channel channel -> {
                found.add(channel);
                Optional.ofNullable(channel.store())
                        .map(ChannelBuffer::contents)
                        .ifPresent(parts::add);
            }
            case ChannelEnd end -> parts.add(end.channel());
            case Lease lease -> parts.add(lease.end());
            case Barrier.Member member -> parts.add(member.barrier());
            case Barrier _, Proc _, Thread _ -> found.add(object);
            case ReflectiveBody main -> {
                loaders.add(main.method().getDeclaringClass().getClassLoader());
                parts.add(main.instance());
            }
            case Object[] array -> parts.addAll(Arrays.asList(array));
            default -> {
                Optional.ofNullable(object.getClass().getClassLoader()).ifPresent(loaders::add);
                FIELDS.get(object.getClass()).forEach(field -> parts.add(JdkInternals.read(field, object)));
            }
        }
    }
}
