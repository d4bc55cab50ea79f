package dev.fourlink.internal.engine.process;

/**
 * Where a process sends its messages. It may wait, which a woven process cannot do in one of the JDK's interfaces.
 *
 * @param <T> the messages
 */
public interface Outlet<T> {
    void send(T message);
}
