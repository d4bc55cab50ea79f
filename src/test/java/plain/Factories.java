package plain;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jcsp.lang.AltingChannelInput;
import org.jcsp.lang.AltingChannelInputInt;
import org.jcsp.lang.Channel;
import org.jcsp.lang.ChannelInput;
import org.jcsp.lang.ChannelInputInt;
import org.jcsp.lang.ChannelInt;
import org.jcsp.lang.ChannelOutput;
import org.jcsp.lang.ChannelOutputInt;
import org.jcsp.lang.Connection;
import org.jcsp.lang.ConnectionClient;
import org.jcsp.lang.ConnectionServer;
import org.jcsp.lang.One2OneChannelInt;
import org.jcsp.lang.Poisonable;
import org.jcsp.lang.StandardChannelFactory;
import org.jcsp.lang.StandardChannelIntFactory;
import org.jcsp.lang.StandardConnectionFactory;
import org.jcsp.util.Buffer;
import org.jcsp.util.ChannelDataStore;
import org.jcsp.util.ZeroBuffer;
import org.jcsp.util.filter.FilteredChannel;
import org.jcsp.util.filter.FilteredChannelEnd;
import org.jcsp.util.filter.FilteredChannelEndFactory;
import org.jcsp.util.filter.FilteredChannelFactory;
import org.jcsp.util.ints.BufferInt;
import org.jcsp.util.ints.ChannelDataStoreInt;
import org.jcsp.util.ints.InfiniteBufferInt;
import org.jcsp.util.ints.OverFlowingBufferInt;
import org.jcsp.util.ints.OverWriteOldestBufferInt;
import org.jcsp.util.ints.OverWritingBufferInt;
import org.jcsp.util.ints.ZeroBufferInt;

/** Calls every method of JCSP's factories and data stores, and passes a value through each channel that comes of it. */
@SuppressWarnings({"rawtypes", "unchecked", "deprecation"}) // JCSP's own types are raw
final class Factories {
    /** Each a class of static methods, or an object. */
    static final List<Object> ALL = List.of(
            Channel.class,
            ChannelInt.class,
            Connection.class,
            FilteredChannel.class,
            FilteredChannelEnd.class,
            new StandardChannelFactory(),
            new StandardChannelIntFactory(),
            new StandardConnectionFactory(),
            new FilteredChannelFactory(),
            new FilteredChannelEndFactory());

    private static final List<Object> INT_STORES = List.of(
            new BufferInt(3),
            new InfiniteBufferInt(),
            new OverFlowingBufferInt(2),
            new OverWriteOldestBufferInt(2),
            new OverWritingBufferInt(2));

    private Factories() {}

    static Object everyMethod() {
        var seen = new ArrayList<Object>();
        for (Object factory : ALL) {
            Stream.of((factory instanceof Class<?> type ? type : factory.getClass()).getMethods())
                    .filter(method -> method.getDeclaringClass() != Object.class)
                    .sorted(Comparator.comparing(Method::toString))
                    .forEach(method -> seen.add(Probe.outcome(() -> tryOut(call(factory, method)))));
        }
        return seen;
    }

    static Object intStores() {
        var seen = new ArrayList<Object>();
        for (Object store : INT_STORES) {
            One2OneChannelInt channel = Channel.one2oneInt((ChannelDataStoreInt) store, 0);
            IntStream.range(0, 3).forEach(channel.out()::write);
            seen.addAll(List.of(channel.in().read(), channel.in().startRead()));
            channel.out().write(9);
            channel.in().endRead();
            seen.add(channel.in().read());
            channel.out().write(10);
            channel.in().poison(1);
            seen.add(Probe.outcome(channel.in()::read));
        }
        return seen;
    }

    /** The kernel calls a store's methods, and a program may too. */
    static Object storesByThemselves() {
        ChannelDataStore<Integer> objects = (ChannelDataStore<Integer>) new ZeroBuffer<Integer>().clone();
        ChannelDataStoreInt ints = (ChannelDataStoreInt) ((ChannelDataStoreInt) new ZeroBufferInt()).clone();
        objects.put(1);
        ints.put(2);
        var seen = new ArrayList<Object>(
                List.of(objects.getState(), ints.getState(), objects.startGet(), ints.startGet()));
        objects.endGet();
        ints.endGet();
        objects.put(3);
        ints.put(4);
        seen.addAll(
                List.of(objects.get(), ints.get(), objects.clone().getClass().getSimpleName()));
        objects.removeAll();
        ints.removeAll();
        return seen;
    }

    private static Object call(Object receiver, Method method) {
        try {
            method.setAccessible(true);
            return method.invoke(
                    receiver,
                    Stream.of(method.getParameterTypes()).map(Factories::sample).toArray());
        } catch (InvocationTargetException e) {
            return e.getCause().getClass().getSimpleName();
        } catch (IllegalAccessException e) {
            throw new LinkageError(method.toString(), e);
        }
    }

    private static Object sample(Class<?> type) {
        if (type.isArray()) {
            Object array = java.lang.reflect.Array.newInstance(type.componentType(), 1);
            java.lang.reflect.Array.set(array, 0, sample(type.componentType()));
            return array;
        }
        return type == int.class
                ? (Object) 2
                : Stream.<Supplier<Object>>of(
                                () -> new Buffer<>(1),
                                () -> new BufferInt(1),
                                Channel::one2one,
                                Channel::any2one,
                                Channel::one2any,
                                Channel::any2any,
                                Channel::one2oneInt,
                                Channel::any2oneInt,
                                Channel::one2anyInt,
                                Channel::any2anyInt,
                                Connection::createOne2One,
                                Connection::createAny2One,
                                Connection::createOne2Any,
                                Connection::createAny2Any,
                                () -> Channel.one2one().in(),
                                () -> Channel.any2any().in(),
                                () -> Channel.any2any().out())
                        .map(Supplier::get)
                        .filter(type::isInstance)
                        .findFirst()
                        .orElseThrow();
    }

    private static Object tryOut(Object made) {
        if (made instanceof Object[] array) {
            return Stream.of(array).map(Factories::tryOut).toList();
        }
        var seen = new ArrayList<Object>(List.of(
                made instanceof String failure ? failure : made.getClass().getSimpleName()));
        Object in = part(made, "in");
        Object out = part(made, "out");
        if (in instanceof ChannelInput objects) {
            Probe.together(() -> ((ChannelOutput) out).write("v"), () -> seen.add(objects.read()));
        } else if (in instanceof ChannelInputInt ints) {
            Probe.together(() -> ((ChannelOutputInt) out).write(1), () -> seen.add(ints.read()));
        } else if (part(made, "client") instanceof ConnectionClient client
                && part(made, "server") instanceof ConnectionServer server) {
            client.request("q");
            server.replyAndClose(server.request());
            seen.add(client.reply());
        }
        if (in instanceof Poisonable end && !in.getClass().getName().contains("Symmetric")) {
            end.poison(1);
            end.poison(3);
            seen.add(
                    in instanceof AltingChannelInput guard
                            ? guard.pending()
                            : in instanceof AltingChannelInputInt ints && ints.pending());
        }
        return seen;
    }

    private static Object part(Object whole, String name) {
        return Stream.of(whole.getClass().getMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .map(method -> call(whole, method))
                .orElse("");
    }
}
