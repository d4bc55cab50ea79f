package dev.fourlink.simulation;

import java.util.OptionalDouble;

/**
 * What happened at one node between the warm-up and the end. An undefined mean is empty. Its other figures are in
 * {@link Result#figures}.
 *
 * @param arrived arrivals, the jobs there at time 0 included
 * @param departed departures
 * @param inside the jobs there at the end
 * @param throughput departures in a unit of time
 * @param utilization the fraction of the time that one server was busy; empty if they are infinite
 * @param meanNumber the jobs there on average, those in service included
 * @param meanWait from arrival to the start of service, for a visit that ended
 * @param meanResponse from arrival to departure, for a visit that ended
 */
public record NodeStatistics(
        long arrived,
        long departed,
        long inside,
        double throughput,
        OptionalDouble utilization,
        double meanNumber,
        OptionalDouble meanWait,
        OptionalDouble meanResponse) {}
