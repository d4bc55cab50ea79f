package dev.fourlink.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/**
 * {@link Stations} on SSJ's event simulator, with the statistics that we keep: the number there, the busy time, the wait and the response. It has the
 * benefit of a quick generator, one stream for all, and one event object a station.
 */
final class SsjSimulator {
    private final Stations model;
    private final Simulator simulator = new Simulator();
    private final RandomStream random = new LFSR113();
    private final List<Server> servers = new ArrayList<>();

    SsjSimulator(Stations model) {
        this.model = model;
        simulator.init();
        model.targets().forEach(targets -> servers.add(new Server(targets)));
    }

    /** Returns the number of services. */
    long run() {
        IntStream.range(0, servers.size())
                .forEach(station -> IntStream.range(0, model.jobs().applyAsInt(station))
                        .forEach(_ -> servers.get(station).arrive()));
        new Event(simulator) {
            @Override
            public void actions() {
                simulator.stop();
            }
        }.schedule(model.until());
        simulator.start();
        return servers.stream().mapToLong(server -> server.response.numberObs()).sum();
    }

    /** The utilization, mean number, mean wait and mean response of a station. */
    List<Double> statistics(int station) {
        Server server = servers.get(station);
        return List.of(
                server.busy.average(), server.number.average(), server.wait.average(), server.response.average());
    }

    private record Visit(double arrival) {}

    /** As an event, it is its own next departure. */
    private final class Server extends Event {
        final int[] targets;
        final ArrayDeque<Visit> visits = new ArrayDeque<>();
        final Accumulate number = new Accumulate(simulator);
        final Accumulate busy = new Accumulate(simulator);
        final Tally wait = new Tally();
        final Tally response = new Tally();

        Server(List<Integer> targets) {
            super(simulator);
            this.targets = targets.stream().mapToInt(Integer::intValue).toArray();
        }

        void arrive() {
            visits.add(new Visit(simulator.time()));
            number.update(visits.size());
            if (visits.size() == 1) {
                busy.update(1);
                serve();
            }
        }

        @Override
        public void actions() {
            response.add(simulator.time() - visits.remove().arrival);
            number.update(visits.size());
            if (visits.isEmpty()) {
                busy.update(0);
            } else {
                serve();
            }
            servers.get(targets[targets.length == 1 ? 0 : random.nextInt(0, targets.length - 1)])
                    .arrive();
        }

        private void serve() {
            wait.add(simulator.time() - visits.element().arrival);
            schedule(model.shift() - model.mean() * Math.log(random.nextDouble()));
        }
    }
}
