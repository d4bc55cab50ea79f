package dev.fourlink.model;

import dev.fourlink.BadInputException;
import dev.fourlink.internal.input.Names;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The words of Ciw, simmer, JMT, SimPy and the textbooks, and what a model file says in their place. */
final class OtherToolKeywords {
    /** Ours, and then theirs with no punctuation. One word can mean several, of which the first that fits is taken. */
    private static final String SYNONYMS = """
            constant: deterministic det fixed const d degenerate
            exponential: exp expo expon expovariate rexp negexp negativeexponential m markovian
            uniform: unif runif
            hyperexponential: hyperexp h2
            lognormal: lnorm rlnorm lognorm lognormvariate
            normal: norm rnorm gauss gaussian normalvariate truncatednormal
            pareto: paretovariate
            coxian: cox
            gamma: rgamma gammavariate
            weibull: rweibull weibullvariate
            triangular: tri triang rtri rtriangle
            empirical: pmf discrete choice choices sample
            sequence: sequential replay replayer trace cycle roundrobin
            server: queue resource station service servicecenter servicecentre servicestation facility seize
            source: generator arrival arrivals create randomsource
            sink: exit leave dispose terminate jobsink
            fork: router branch decide select
            split: clone duplicate copy
            match: synchronize synchronise sync assemble batch
            join: merge
            exit: leave out end sink done outside -1
            infinite: inf infinity infty unlimited unbounded ∞ -1 floatinf mathinf npinf
            until: maxtime maxsimulationtime simulationtime simtime duration horizon end endtime stop runtime runlength
            warmup: warmuptime warmupperiod burnin transient
            seed: randomseed rngseed
            nodes: stations queues resources network
            service: servicetime servicetimes servicedistribution servicedistributions timeout delay duration dist
            servers: numberofservers numservers nservers c channels
            discipline: servicediscipline servicedisciplines strategy policy
            patience: renege reneging renegingtimedistributions impatience
            becomes: classchange classchangematrices classswitch switch
            capacity: size systemcapacity
            fcfs: fifo
            lcfs: lifo
            random: siro rand
            ps: processorsharing sharing
            priority: hol nonpreemptive
            preemptive: preempt resume preemptiveresume
            drop: loss lose reject balk
            block: bas blocking wait
            every: interarrival interarrivaltime interarrivals interval arrival arrivals arrivaldistribution iat dist
            every: arrivaldistributions distribution
            at: times arrivaltimes schedule trace file
            limit: max maxarrivals count n
            class: customerclass jobclass
            jobs: population customers initial initialjobs
            to: routing next target targets destination route goto out
            type: kind
            value: mean time constant k
            values: file csv sequence observations data samples value
            probabilities: probs prob p
            continue: probabilities onward
            mean: scale average avg
            rate: lambda lambd mu
            rates: lambdas
            min: lower low a left minimum
            max: upper high b right maximum
            mode: c peak
            sd: std stdev stddev standarddeviation
            mu: meanlog
            sigma: sdlog
            k: numphases phases stages shape r
            shape: alpha k
            scale: theta
            shift: loc offset
            """;

    /** The kind of word, theirs, and what to do, where we have no one word for it. */
    private static final String ADVICE = """
            distribution poisson: Poisson arrivals have intervals that are 'exponential', with the same 'rate'
            type delay infiniteserver think timeout: a delay is a server with 'servers: infinite'
            type classswitch: a node of 'type: transfer' with 'becomes' changes a job's class
            key priority preemptive preempt: write 'discipline: priority' or 'discipline: preemptive', and list the \
            classes in 'priorities'
            key queuesize queuecapacity queuecapacities buffer buffersize: 'capacity' bounds a server's jobs, and \
            counts those in service too
            key servicerate: write 'service: {dist: exponential, rate: …}'
            key arrivalrate: give a source 'every: {dist: exponential, rate: …}'
            """;

    private OtherToolKeywords() {}

    /** As {@link Names#unknown}, but a word of another tool's is pointed to ours. */
    static String unknown(String kind, String word, Collection<String> known) {
        return ours(word, known)
                .map(Names::didYouMean)
                .or(() -> advice(kind, word))
                .map(hint -> Names.unknown(kind, word) + "; " + hint)
                .orElseGet(() -> Names.unknown(kind, word, known));
    }

    /** The one of these constants that the word spells, in any case. */
    static <E extends Enum<E>> E constant(List<E> constants, String kind, String word) {
        List<String> known = constants.stream().map(Names::keyword).toList();
        int index = known.indexOf(Names.fold(word));
        if (index < 0) {
            throw new BadInputException(unknown(kind, word, known));
        }
        return constants.get(index);
    }

    /** Which of these words of ours means the same, if one does. */
    static Optional<String> ours(String word, Collection<String> known) {
        return entries(SYNONYMS)
                .filter(entry -> known.contains(entry[0]) && has(entry[1], word))
                .map(entry -> entry[0])
                .findFirst();
    }

    private static Optional<String> advice(String kind, String word) {
        return entries(ADVICE)
                .filter(entry -> entry[0].startsWith(kind + " ") && has(entry[0].substring(kind.length() + 1), word))
                .map(entry -> entry[1])
                .findFirst();
    }

    private static Stream<String[]> entries(String table) {
        return table.lines().map(line -> line.split(": ", 2));
    }

    private static boolean has(String words, String word) {
        return List.of(words.split(" ")).contains(Names.fold(word).replaceAll("(?<!^)-|[_. ()'\"]", ""));
    }
}
