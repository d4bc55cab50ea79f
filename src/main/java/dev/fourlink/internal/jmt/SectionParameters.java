package dev.fourlink.internal.jmt;

import dev.fourlink.internal.input.Excerpts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The parameters that each section may have. Any other is refused unless it is switched off. */
final class SectionParameters {
    private static final String SERVER = "maxJobs numberOfVisits ServiceStrategy classParallelism serverNames"
            + " serversPerServerType serverCompatibilities schedulingPolicy";

    private static final Map<String, String> KNOWN = Map.of(
            "RandomSource", "ServiceStrategy",
            "Queue", "size drop dropStrategies retrialDistributions QueueGetStrategy QueuePutStrategy Impatience",
            "Server", SERVER,
            "PreemptiveServer", SERVER,
            "PSServer", SERVER + " PSStrategy serviceWeights",
            "Delay", "ServiceStrategy",
            "ClassSwitch", "matrix",
            "Router", "RoutingStrategy",
            "Fork", "jobsPerLink block isSimplifiedFork ForkStrategy",
            "Join", "JoinStrategy");

    /** JMT's engine ignores names, so its releases and other writers differ in them. */
    private static final Map<String, String> SYNONYMS = Map.of(
            "ServerStrategy", "ServiceStrategy",
            "FCFSstrategy", "QueueGetStrategy",
            "LCFSstrategy", "QueueGetStrategy",
            "NetStrategy", "QueuePutStrategy");

    private static final Pattern EXTRA_TIME = Pattern.compile("(?i).*(switchover|setup|delayoff).*");

    private SectionParameters() {}

    static void read(Element section, Map<String, Parameter> into, Remarks remarks) {
        remarks.allowOnly(section, Set.of("className"), Set.of("parameter"));
        String className = section.required("className");
        if (className.equals("LogTunnel")) {
            return; // they say only what goes into the log
        }
        List<String> known = List.of(KNOWN.getOrDefault(className, "").split(" "));
        for (Element element : section.all("parameter")) {
            var parameter = new Parameter(element);
            String name = SYNONYMS.getOrDefault(parameter.name(), parameter.name());
            if (known.contains(name)) {
                if (into.put(name, parameter) != null) {
                    throw element.error("the parameter " + Excerpts.quoted(name) + " is repeated");
                }
            } else if (!isOff(name, parameter)) {
                remarks.refuse(element, "the parameter " + Excerpts.quoted(name) + " of its " + className + " section");
            }
        }
    }

    private static boolean isOff(String name, Parameter parameter) {
        if (parameter.element().first("value").isPresent()) {
            return parameter.isNull() || (name.equals("maxRunning") && parameter.number() == -1);
        }
        if (parameter.kind().equals("ZeroServiceTimeStrategy")) {
            return EXTRA_TIME.matcher(name).matches();
        }
        return parameter.element().optional("array").equals(Optional.of("true"))
                && parameter.parts().stream().allMatch(part -> isOff(name, part));
    }
}
