package dev.fourlink.internal.kernel.channel;

import dev.fourlink.internal.kernel.process.Proc;
import dev.fourlink.internal.reflect.RecordFields;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jcsp.lang.FourlinkBridge;
import org.jcsp.lang.Guard;
import org.jspecify.annotations.Nullable;

/** Looks a little way into users' objects: for channel ends in a message, and among a process's fields. */
public final class ChannelEndScanner {
    private static final int MOST_OBJECTS_IN_A_MESSAGE = 32;
    private static final int MOST_OBJECTS_IN_A_PROCESS = 256;

    /** Something that stands for a kernel object. */
    public interface Wrapper {
        @Nullable
        Object wrapped();
    }

    /** The fields that could lead to a channel end. The JDK's classes and our own have none worth following. */
    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Stream.<Class<?>>iterate(type, ChannelEndScanner::isUsers, Class::getSuperclass)
                    .flatMap(declaring -> Arrays.stream(declaring.getDeclaredFields()))
                    .filter(field -> !Modifier.isStatic(field.getModifiers()) && !isPlain(field.getType()))
                    .filter(Field::trySetAccessible)
                    .toList();
        }
    };

    private ChannelEndScanner() {}

    /**
     * Frees from their families the ends that a message carries, before its receiver can need them.
     *
     * @return whether a message of this class could carry any
     */
    static boolean freeEndsIn(Object message, Channel carrier) {
        if (!carrier.run().hasHeldEnds() || !hasParts(message)) {
            return false;
        }
        depthOf(message, MOST_OBJECTS_IN_A_MESSAGE, part -> {
            switch (part instanceof Guard guard ? FourlinkBridge.hookOf(guard) : null) {
                case ChannelEnd end -> {
                    free(end, carrier);
                    Optional.ofNullable(end.channel().leases).ifPresent(leases -> leases.passOnPlain(end));
                }
                case Lease lease -> {
                    free(lease.end(), carrier);
                    if (lease.passOn()) {
                        carrier.noteCarriesLeases();
                    }
                }
                case Barrier.Member member -> member.setFree();
                case null, default -> {}
            }
            return false;
        });
        return true;
    }

    public static boolean carriesAnEnd(Object message) {
        return depthOf(message, MOST_OBJECTS_IN_A_MESSAGE, Guard.class::isInstance) < Integer.MAX_VALUE;
    }

    /** Makes a reader the keeper of the senders and receivers in the message that it has been given. */
    static void handLeasesTo(Proc reader) {
        Object message = reader.item;
        if (message != null && hasParts(message)) {
            depthOf(message, MOST_OBJECTS_IN_A_MESSAGE, part -> {
                if (part instanceof Guard guard && FourlinkBridge.hookOf(guard) instanceof Lease lease) {
                    lease.receive(reader);
                }
                return false;
            });
        }
    }

    /** An end that outside threads may receive can come to any of them. */
    private static void free(ChannelEnd end, Channel carrier) {
        if (carrier.input().isOpenToTheWorld()) {
            end.giveToTheWorld();
        }
        end.setFree();
    }

    /**
     * How many references lead from a process's body to the other end of this one, or the largest int if none is found.
     */
    public static int distance(Proc process, ChannelEnd end) {
        return depthOf(process.body(), MOST_OBJECTS_IN_A_PROCESS, end::isOppositeOf);
    }

    /** Whether one of JCSP's channel ends leads to this channel. */
    static boolean wraps(Object end, Channel channel) {
        return end.getClass().getName().startsWith("org.jcsp.")
                && depthOf(end, MOST_OBJECTS_IN_A_MESSAGE, part -> part == channel) < Integer.MAX_VALUE;
    }

    private static int depthOf(Object root, int budget, Predicate<Object> wanted) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        List<Object> level = List.of(root);
        for (int depth = 0; !level.isEmpty(); depth++) {
            var next = new ArrayList<Object>();
            for (Object object : level) {
                if (wanted.test(object)) {
                    return depth;
                }
                if (seen.size() < budget && seen.add(object)) {
                    addParts(object, budget, next);
                }
            }
            level = next;
        }
        return Integer.MAX_VALUE;
    }

    private static boolean hasParts(Object object) {
        return object instanceof Guard
                || object instanceof Wrapper
                || object instanceof Collection<?>
                || object instanceof Map<?, ?>
                || object instanceof Map.Entry<?, ?>
                || object instanceof Optional<?>
                || (object instanceof Object[] && !isPlain(object.getClass()))
                || !FIELDS.get(object.getClass()).isEmpty();
    }

    private static void addParts(Object whole, int most, List<Object> parts) {
        Iterable<?> inside = switch (whole) {
            case Wrapper wrapper -> Collections.singleton(wrapper.wrapped());
            case Object[] array -> Arrays.asList(array);
            case Collection<?> collection -> collection;
            case Map<?, ?> map -> map.values();
            case Map.Entry<?, ?> entry -> Arrays.asList(entry.getKey(), entry.getValue());
            case Optional<?> optional -> optional.stream().toList();
            default ->
                FIELDS.get(whole.getClass()).stream()
                        .map(field -> RecordFields.read(field, whole))
                        .toList();
        };
        int left = most;
        try {
            for (Object part : inside) {
                if (left-- == 0) {
                    return;
                }
                if (part != null && !isPlain(part.getClass())) {
                    parts.add(part);
                }
            }
        } catch (ConcurrentModificationException e) {
            // Another process is changing it. An end that is missed is freed when it is first used.
        }
    }

    private static boolean isPlain(Class<?> type) {
        return type.isArray()
                ? isPlain(type.componentType())
                : type.isPrimitive() || type.isEnum() || type == String.class || Number.class.isAssignableFrom(type);
    }

    private static boolean isUsers(@Nullable Class<?> type) {
        return type != null
                && !type.getModule().isNamed()
                && !Channel.class.isAssignableFrom(type)
                && !type.getName().matches("dev\\.fourlink\\.internal\\.(kernel|engine|protocol)\\..*");
    }
}
