package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.EntryLimit;
import dev.fourlink.internal.input.Quantities;
import dev.fourlink.internal.input.TextFiles;
import dev.fourlink.internal.input.Yaml;
import dev.fourlink.internal.input.YamlValue;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** A JMT model that we can simulate exactly. */
public final class JmtModel {
    private static final Pattern NAME = Pattern.compile("(?is).*\\.jsim[gw]?");
    private static final int JOBS_IN_A_RUN = 100_000;

    /** What JMT's editor proposes. */
    public static final double USUAL_PRECISION = 0.03;

    private static final double USUAL_ALPHA = 0.01;

    private final Path file;
    private final Element root;
    private final Element sim;
    private final Remarks remarks = new Remarks();
    private final Translation translation;

    private JmtModel(Path file) {
        this.file = file;
        root = XmlReader.read(file);
        sim = Optional.of(root)
                .flatMap(top -> top.tag.equals("archive") ? top.first("sim") : Optional.of(top))
                .filter(found -> found.tag.equals("sim"))
                .orElseThrow(() -> root.error("it is not one of JMT's simulation models, as it has no <sim> at its root"
                        + " or in its <archive>"));
        translation = new Translation(file, sim, remarks);
    }

    /** Whether this is the name of a JMT model's file. */
    public static boolean isNamed(String file) {
        return NAME.matcher(file).matches();
    }

    /**
     * Reads a file.
     *
     * @throws BadInputException with the line, the node and the cause; or with every feature that we do not support
     */
    public static JmtModel read(Path file) {
        return new JmtModel(file);
    }

    /** Our model file for it, which ends at this time. */
    public String yaml(double until) {
        return text(until).toString();
    }

    /** The same, ending after its {@link #length}, as values whose errors name the lines of the JMT file. */
    public YamlValue tree(EntryLimit... limits) {
        ModelText text = text(length());
        return Yaml.translated(text.toString(), line -> file + ":" + text.originOf(line), limits);
    }

    /** Where it is not run quite as it would be in JMT, although its figures are the same. */
    public List<String> warnings() {
        return remarks.warnings();
    }

    /** The simulated time at which the file has JMT stop, if it is not done sooner. */
    public OptionalDouble longestRun() {
        double time = sim.number("maxSimulated", -1);
        return time > 0 ? OptionalDouble.of(time) : OptionalDouble.empty();
    }

    /** How many samples of a measure the file lets JMT take before it gives up its precision. */
    public double mostSamples() {
        return sim.number("maxSamples", 0);
    }

    /** A length for a run that is given none: the file's longest, or else about enough for 100,000 jobs. */
    public double length() {
        return longestRun().orElseGet(() -> {
            double time = JOBS_IN_A_RUN / jobRate();
            return Double.isFinite(time) && time > 0
                    ? BigDecimal.valueOf(time)
                            .round(new MathContext(1, RoundingMode.HALF_UP))
                            .doubleValue()
                    : JOBS_IN_A_RUN;
        });
    }

    /** What to tell a user who gave no length. */
    public Optional<String> lengthWarning() {
        return longestRun().isPresent()
                ? Optional.empty()
                : Optional.of(file + ": a JMT model has no end time, so this one runs until "
                        + Quantities.plain(length()) + ", for about " + Quantities.grouped(JOBS_IN_A_RUN)
                        + " jobs; set 'until' (--until) to choose another");
    }

    /** The measures that the file asks for, in its order, with any results that it holds. */
    public List<PerformanceIndex> measures() {
        Map<List<String>, SavedResult> saved = SavedResult.allIn(root);
        var system = new SystemFormulas(translation);
        var measures = new ArrayList<PerformanceIndex>();
        for (Element element : sim.all("measure")) {
            String type = element.required("type");
            String station = element.optional("referenceNode").orElse("");
            String jobClass = element.optional("referenceUserClass").orElse("");
            Formula formula = formula(element, system, type, station, jobClass);
            measures.add(new PerformanceIndex(
                    type,
                    station,
                    jobClass,
                    share(element, "precision", USUAL_PRECISION),
                    ModelText.complement(share(element, "alpha", USUAL_ALPHA)),
                    formula.value(),
                    formula.remark(),
                    Optional.ofNullable(saved.get(SavedResult.key(type, station, jobClass)))));
        }
        return measures;
    }

    private Formula formula(Element measure, SystemFormulas system, String type, String station, String className) {
        StationGraph graph = translation.graph;
        if (measure.optional("nodeType").equals(Optional.of("region"))) {
            return Formula.UNKNOWN;
        }
        Optional<CustomerClass> jobClass =
                className.isEmpty() ? Optional.empty() : Optional.of(graph.jobClass(measure, className));
        return station.isEmpty()
                ? system.of(type, jobClass)
                : new StationFormulas(translation, system, graph.station(measure, station), jobClass).of(type);
    }

    private static double share(Element measure, String attribute, double otherwise) {
        double share = measure.number(attribute, otherwise);
        if (share <= 0 || share >= 1) {
            throw measure.error(
                    "a measure's " + attribute + " must be between 0 and 1, not " + Quantities.plain(share));
        }
        return share;
    }

    /** The open classes' arrivals in a unit of time, and what each closed class's slowest station could serve. */
    private double jobRate() {
        double arrivals = 0;
        var slowest = new LinkedHashMap<CustomerClass, Double>();
        for (Station station : translation.graph.stations()) {
            if (station.kind != Station.Kind.SOURCE && !station.kind.serves()) {
                continue;
            }
            for (Map.Entry<CustomerClass, Times> times :
                    translation.servers.timesAt(station).entrySet()) {
                CustomerClass jobClass = times.getKey();
                double rate = 1 / times.getValue().mean();
                if (station.kind == Station.Kind.SOURCE) {
                    arrivals += rate;
                } else if (jobClass.population() > 0) {
                    int atOnce = station.kind == Station.Kind.DELAY
                            ? jobClass.population()
                            : Math.min(jobClass.population(), station.servers());
                    slowest.merge(jobClass, atOnce * rate, Math::min);
                }
            }
        }
        return arrivals + slowest.values().stream().mapToDouble(rate -> rate).sum();
    }

    private ModelText text(double until) {
        var text = new ModelText();
        text.put(sim, 0, "name", TextFiles.stem(file));
        text.put(sim, 0, "until", until);
        sim.optional("seed").ifPresent(seed -> text.put(sim, 0, "seed", sim.parse("seed", seed, Quantities::whole)));
        translation.write(text);
        return text;
    }
}
