package dev.fourlink.bench;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.rng.MRG32k3a;
import umontreal.ssj.rng.RandomStream;
import umontreal.ssj.simevents.Accumulate;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.stat.Tally;

/**
 * {@link Stations} on SSJ's event simulator, with the statistics that we keep: the number there, the busy time, the
 * wait and the response. Used the usual way, each server has its own MRG32k3a streams and an {@code ExponentialGen},
 * and each departure is a new event. <em>Tuned</em>, there is one quick generator for all, a bare logarithm and one
 * event a server.
 */
final class SsjSimulator {
    private final Stations model;
    private final Simulator simulator = new Simulator();
    private final boolean tuned;
    private final RandomStream quick = new LFSR113();
    private final List<Server> servers = new ArrayList<>();

    SsjSimulator(Stations model, boolean tuned) {
        this.tuned = tuned;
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
        final RandomStream routes = tuned ? quick : new MRG32k3a();
        final ExponentialGen services = new ExponentialGen(tuned ? quick : new MRG32k3a(), 1 / model.mean());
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
            servers.get(targets[targets.length == 1 ? 0 : routes.nextInt(0, targets.length - 1)])
                    .arrive();
        }

        private void serve() {
            wait.add(simulator.time() - visits.element().arrival);
            if (tuned) {
                schedule(model.shift() - model.mean() * Math.log(quick.nextDouble()));
                return;
            }
            new Event(simulator) {
                @Override
                public void actions() {
                    Server.this.actions();
                }
            }.schedule(model.shift() + services.nextDouble());
        }
    }
}
