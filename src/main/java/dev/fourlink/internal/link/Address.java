package dev.fourlink.internal.link;

import dev.fourlink.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where an endpoint listens.
 *
 * @param name as the user wrote it
 * @param ip numeric
 */
public record Address(String name, String ip, int port) {
    public static final int DEFAULT_PORT = 7414;

    private static final int LAST_PORT = 65_535;
    private static final Pattern FORM = Pattern.compile("(\\[[^]]+]|[^:\\s]+)(?::(\\d{1,5}))?");

    /** A numeric address, no name at all, or one of the usual names for loopback. */
    private static final Pattern MEANT_AS_LOOPBACK =
            Pattern.compile("(?i)[\\d.]*|.*:.*|(ip6-)?(localhost|loopback)\\d?(\\..*)?");

    /** Reads {@code HOST} or {@code HOST:PORT}. */
    public static Address parse(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches()) {
            throw new BadInputException("'" + text + "' is not an address such as node1:" + DEFAULT_PORT);
        }
        return of(parts.group(1), parts.group(2) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(2)));
    }

    /** Port 0 is any free one. */
    public static Address of(String host, int port) {
        if (port < 0 || port > LAST_PORT) {
            throw new BadInputException("a port is from 0 to " + LAST_PORT + ", not " + port);
        }
        try {
            return new Address(host, InetAddress.getByName(host).getHostAddress(), port);
        } catch (UnknownHostException e) {
            throw new BadInputException("there is no host named '" + host + "'", e);
        }
    }

    public boolean isLoopback() {
        return InetAddress.ofLiteral(ip).isLoopbackAddress();
    }

    /**
     * Whether the name is this computer's own, and stands for loopback only here. Debian's {@code /etc/hosts} maps that
     * name to 127.0.1.1.
     */
    public boolean isOwnNameOnLoopback() {
        return isLoopback() && !MEANT_AS_LOOPBACK.matcher(name).matches();
    }

    /** The same name and port, at the address by which the other computer can reach this one. */
    public Address seenFrom(Address other) {
        return new Address(name, other.wayBack().ip, port);
    }

    /** Any free port on the interface by which this computer reaches that address. Nothing is sent. */
    public Address wayBack() {
        try (var probe = new DatagramSocket()) {
            probe.connect(new InetSocketAddress(InetAddress.ofLiteral(ip), port));
            return of(probe.getLocalAddress().getHostAddress(), 0);
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("there is no route to host " + this + ": " + e.getMessage(), e);
        }
    }

    Address withPort(int other) {
        return new Address(name, ip, other);
    }

    /** In the form that Aeron takes, and {@link #parse} too. */
    String numeric() {
        return (ip.contains(":") ? "[" + ip + "]" : ip) + ":" + port;
    }

    @Override
    public String toString() {
        return (name.contains(":") && !name.startsWith("[") ? "[" + name + "]" : name) + ":" + port;
    }
}
