package dev.fourlink.internal.remote;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.link.Address;
import dev.fourlink.internal.link.DriverFolder;
import dev.fourlink.internal.link.SharedKey;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The hosts of a run: ones that are serving already, or {@link LocalHosts}. */
public interface Hosts extends AutoCloseable {
    int MOST = 64;

    int size();

    SharedKey key();

    /** Where they listen. Any that are this run's own, and are not running, are started first. */
    List<Address> addresses(DriverFolder driverFolder);

    /** From now on the listener is told the number of a host that is known to have stopped, and how. */
    default void watch(BiConsumer<Integer, String> listener) {}

    /** Gives up on a host's JVM, if it is this run's own. Returns false if starting another would not help. */
    default boolean replace(int host) {
        return true;
    }

    @Override
    default void close() {}

    /** Hosts that somebody has started. */
    static Hosts at(List<Address> named, Optional<SharedKey> key) {
        // Each host is told the others' addresses, so none may be one that holds only on this computer.
        Optional<Address> outside =
                named.stream().filter(address -> !address.isLoopback()).findFirst();
        List<Address> addresses = named.stream()
                .map(address -> outside.filter(_ -> address.isOwnNameOnLoopback())
                        .map(address::seenFrom)
                        .orElse(address))
                .toList();
        if (addresses.stream()
                        .map(address -> address.ip() + " " + address.port())
                        .distinct()
                        .count()
                < addresses.size()) {
            throw new BadInputException("--hosts names one host twice");
        }
        if (addresses.stream().map(Address::isLoopback).distinct().count() > 1) {
            throw new BadInputException(
                    "--hosts mixes loopback with other computers, which could not reach it; give this computer's own name");
        }
        if (key.isEmpty() && !addresses.getFirst().isLoopback()) {
            throw new BadInputException("host " + addresses.getFirst()
                    + " is not on loopback, so it needs --key FILE, with the key that it was given");
        }
        return new Hosts() {
            @Override
            public int size() {
                return addresses.size();
            }

            @Override
            public SharedKey key() {
                return key.orElse(SharedKey.NONE);
            }

            @Override
            public List<Address> addresses(DriverFolder driverFolder) {
                return addresses;
            }
        };
    }
}
