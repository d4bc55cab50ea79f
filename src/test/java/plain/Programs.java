package plain;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Programs that know only JCSP. Each gives its output as a value, and {@code main} prints them all, a line each. */
public final class Programs {
    private static final int GENERATED = 120;

    private Programs() {}

    public static Map<String, Supplier<Object>> all() {
        var programs = new LinkedHashMap<String, Supplier<Object>>();
        programs.put("composites", Composites::all);
        programs.put("lossy buffers", Vocabulary::lossyBuffers);
        programs.put("poison", Vocabulary::poison);
        programs.put("poison through a chain", Vocabulary::poisonThroughAChain);
        programs.put("timers", Vocabulary::timers);
        programs.put("barrier", Vocabulary::barrierWithResignation);
        programs.put("alting barrier", Vocabulary::altingBarrier);
        programs.put("symmetric channels", Vocabulary::symmetricChannels);
        programs.put("bucket", Vocabulary::bucket);
        programs.put("crew", Vocabulary::crew);
        programs.put("call channels", Vocabulary::callChannels);
        programs.put("stopping", Vocabulary::stoppingAManagedProcess);
        for (int seed = 0; seed < GENERATED; seed++) {
            long own = seed * 7919L;
            programs.put("generated " + seed, () -> new Generated(own).run());
        }
        return programs;
    }

    public static void main(String[] arguments) {
        all().forEach((name, program) -> System.out.println(name + ": " + program.get()));
    }
}
